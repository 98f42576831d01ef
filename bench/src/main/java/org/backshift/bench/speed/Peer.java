package org.backshift.bench.speed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;

/**
 * Another program's take on a job, by a script in bench/peers.
 *
 * <p>The script reads BENCH_DATA (a CSV file, record after record side by side), BENCH_TASK,
 * BENCH_RECORDS and BENCH_MA from its environment. It prints "version NAME", and for each record
 * "result SECONDS NA NC VALUE". If its likelihood is not defined as ours is, VALUE is NaN and the
 * coefficients and covariance follow.
 *
 * @param count how many of the records it is given
 */
record Peer(String name, Program program, String task, int count) {
  enum Program {
    GRETL,
    PYTHON,
    R;

    List<String> command() {
      return switch (this) {
        case GRETL ->
            List.of(
                "gretlcli",
                "--english",
                "--tool",
                Path.of("bench/peers/peers.inp").toAbsolutePath().toString());
        // Debian's statsmodels belongs to the system's Python, which need not be first on the PATH.
        case PYTHON ->
            List.of(
                Objects.requireNonNullElse(System.getenv("PYTHON"), "/usr/bin/python3"),
                "bench/peers/peers.py");
        case R -> List.of("Rscript", "bench/peers/peers.R");
      };
    }
  }

  /** The time is the mean per record, without start-up and reading. */
  record Outcome(String version, double seconds, List<Answer> answers) {}

  /** Throws {@link IOException} with the script's output unless every record got its result. */
  Outcome run(Workload job, List<Series> records, Path data)
      throws IOException, InterruptedException {
    Path errors = Files.createTempFile("backshift-bench", ".log");
    errors.toFile().deleteOnExit();
    ProcessBuilder builder = new ProcessBuilder(program.command()).redirectError(errors.toFile());
    String ma =
        IntStream.rangeClosed(1, job.truth.orders().nc())
            .mapToObj(lag -> String.valueOf(job.truth.ma(lag, 0, 0)))
            .collect(Collectors.joining(" "));
    builder.environment().putAll(environment(data, count, ma));
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    List<double[]> results =
        after("result ", output)
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    if (process.waitFor() != 0 || results.size() != count) {
      throw new IOException(output + Files.readString(errors));
    }
    return new Outcome(
        after("version ", output).findFirst().orElse(name),
        results.stream().mapToDouble(result -> result[0]).average().orElseThrow(),
        IntStream.range(0, count)
            .mapToObj(index -> answer(results.get(index), job.truth, records.get(index)))
            .toList());
  }

  Map<String, String> environment(Path data, int records, String ma) {
    return Map.of(
        "BENCH_DATA",
        data.toString(),
        "BENCH_TASK",
        task,
        "BENCH_RECORDS",
        String.valueOf(records),
        "BENCH_MA",
        ma,
        "OMP_NUM_THREADS",
        "1",
        "OPENBLAS_NUM_THREADS",
        "1");
  }

  private static Stream<String> after(String prefix, String output) {
    return output
        .lines()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()).strip());
  }

  private static Answer answer(double[] result, ArmaxModel layout, Series record) {
    if (!Double.isNaN(result[3])) {
      return new Answer((int) result[1], (int) result[2], result[3]);
    }
    int end = 4 + layout.coefficients().length;
    return Answer.of(
        layout.toBuilder()
            .coefficients(Arrays.copyOfRange(result, 4, end))
            .covariance(Arrays.copyOfRange(result, end, result.length))
            .build(),
        record);
  }
}
