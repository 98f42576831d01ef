package org.backshift.bench.speed;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.bench.accuracy.Ld2Examples;
import org.backshift.bench.speed.Peer.Program;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.report.Words;

/**
 * Whole commands on many series beside their peers, in the processor time of the whole process. The
 * arguments name the jobs, and BACKSHIFT may name another launcher. The peers are slow, so each
 * fits a sample, and its time is scaled up.
 */
public final class Commands {
  private static final Pattern SHELL_TIME = Pattern.compile("(\\d+)m([\\d.]+)s");

  private record Job(
      String name,
      String command,
      IntFunction<ArmaxModel> truth,
      int count,
      int rows,
      List<Peer> peers) {
    Series draw(int seed) {
      return Simulation.draw(truth.apply(seed), rows, new SplittableRandom(seed));
    }
  }

  private static final List<Job> JOBS =
      List.of(
          new Job(
              "ar",
              "ar",
              Commands::random,
              10_000,
              100,
              List.of(new Peer("R ar.mle", Program.R, "ar.mle search", 100))),
          new Job(
              "order",
              "order",
              Commands::random,
              10_000,
              100,
              List.of(new Peer("R auto.arima, stepwise", Program.R, "auto.arima stepwise", 100))),
          new Job(
              "example",
              "order",
              seed -> Ld2Examples.SECOND,
              500,
              1000,
              List.of(
                  new Peer("gretl, 63 fits", Program.GRETL, "order", 20),
                  new Peer(
                      "R auto.arima, stepwise, BIC", Program.R, "auto.arima stepwise BIC", 10))));

  private Commands() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> names = JOBS.stream().map(Job::name).toList();
    if (!names.containsAll(List.of(arguments))) {
      System.err.println("The arguments can be: " + String.join(" ", names));
      System.exit(2);
    }
    String launcher = Objects.requireNonNullElse(System.getenv("BACKSHIFT"), "./backshift");
    // The first call may build the command line.
    processorSeconds(List.of(launcher, "--version"), Map.of());
    System.out.println(Markdown.machine());
    Markdown.header("job", "Backshift", "peer", "its sample", "peer's time", "times faster");
    Path folder = Files.createTempDirectory("backshift-bench");
    try {
      for (Job job : JOBS) {
        if (arguments.length == 0 || List.of(arguments).contains(job.name)) {
          compare(job, launcher, folder);
        }
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static ArmaxModel random(int seed) {
    return Ld2Examples.random(new SplittableRandom(seed).split());
  }

  private static void compare(Job job, String launcher, Path folder)
      throws IOException, InterruptedException {
    Path data = folder.resolve("data.csv");
    writeGroups(job, data);
    String out = folder.resolve(job.name).toString();
    double ours =
        processorSeconds(
            List.of(
                launcher,
                job.command,
                data.toString(),
                "--outputs",
                "y",
                "--group",
                "series",
                "--out",
                out),
            Map.of());
    for (Peer peer : job.peers) {
      compare(job, ours, peer, data);
    }
  }

  private static void compare(Job job, double ours, Peer peer, Path data)
      throws IOException, InterruptedException {
    Speed.write(IntStream.range(0, peer.count()).mapToObj(job::draw).toList(), data);
    double one = processorSeconds(peer.program().command(), peer.environment(data, 1, ""));
    double sample =
        processorSeconds(peer.program().command(), peer.environment(data, peer.count(), ""));
    double theirs = one + (sample - one) * (job.count - 1) / (peer.count() - 1);
    Markdown.row(
        String.format(
            Locale.ROOT, "`%s`, %,d series of %,d rows", job.command, job.count, job.rows),
        Markdown.time(ours),
        peer.name(),
        String.valueOf(peer.count()),
        Markdown.time(theirs),
        Words.number(theirs / ours, 3));
  }

  private static void writeGroups(Job job, Path file) throws IOException {
    try (Writer csv = Files.newBufferedWriter(file)) {
      csv.write("series,y\n");
      for (int seed = 0; seed < job.count; seed++) {
        for (double value : job.draw(seed).output(0)) {
          csv.write(seed + "," + value + "\n");
        }
      }
    }
  }

  /** User and system time of all threads, from the shell's {@code times}. */
  private static double processorSeconds(List<String> command, Map<String, String> environment)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("sh", "-c", "\"$@\" 2>&1 && times", "sh"));
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.get(0) + " failed; docs/speed.md names the peers.\n" + output);
    }
    String children = output.strip().substring(output.strip().lastIndexOf('\n') + 1);
    return SHELL_TIME
        .matcher(children)
        .results()
        .mapToDouble(
            time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
        .sum();
  }
}
