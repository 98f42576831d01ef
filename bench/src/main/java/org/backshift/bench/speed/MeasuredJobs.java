package org.backshift.bench.speed;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.backshift.bench.accuracy.TextTables;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Estimator;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.structured.StructuredArmax;

/** The jobs on public data, which lie in the folder that BENCH_FOLDER names. */
final class MeasuredJobs {
  private static final int MONTHLY_SERIES = 1428;
  private static final int PEER_EVERY = 68;
  private static final int LOAD_ROWS = 3000;
  private static final int TURNS = 30;

  private MeasuredJobs() {}

  private static Path folder() throws IOException {
    return Path.of(
        Optional.ofNullable(System.getenv("BENCH_FOLDER"))
            .orElseThrow(
                () ->
                    new IOException(
                        "Set BENCH_FOLDER to the public data, as docs/speed.md says.")));
  }

  static void forecast(Path data) throws IOException, InterruptedException {
    Path competitions = folder().resolve("competitions");
    try (InputStream packed =
        new GZIPInputStream(
            Files.newInputStream(competitions.resolve("m3-monthly-train.csv.gz")))) {
      Files.copy(packed, data, StandardCopyOption.REPLACE_EXISTING);
    }
    double ours =
        ProcessorTime.ofBackshift(
            "forecast --outputs value --group series --time time --horizon 18", data);
    double start = ProcessorTime.of(List.of("Rscript", "-e", "library(forecast)"), Map.of());
    double sample =
        ProcessorTime.of(
            List.of(
                "Rscript",
                "bench/peers/forecast.R",
                competitions.toString(),
                String.valueOf(data.getParent()),
                "m3-monthly",
                "12",
                String.valueOf(PEER_EVERY)),
            Map.of());
    Commands.row(
        "`forecast`, the 1,428 monthly series of M3",
        ours,
        "R auto.arima, stepwise, from " + MONTHLY_SERIES / PEER_EVERY + " series",
        start + (sample - start) * PEER_EVERY);
  }

  /** The fit alone, with standard errors, in this JVM once it is warm. */
  static void season(Path data) throws IOException, InterruptedException {
    double[] demand =
        TextTables.numbers(TextTables.read(folder().resolve("vic_electricity_2014.csv")), "demand");
    Series series = Series.of("y", Arrays.copyOf(demand, LOAD_ROWS));
    Estimator estimator =
        new StructuredArmax(
            StructureOptions.builder().seasonalOrders(0, 1).build(),
            MultiStageOptions.builder().na(2).nc(1).intercept(false).build(),
            Transform.NONE,
            new Differencing(0, 48),
            48);
    double[] seconds = new double[TURNS];
    double logLikelihood = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      logLikelihood = estimator.estimate(series, Progress.NONE).get(0).value().likelihood().value();
      seconds[turn] = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }
    Speed.write(List.of(series), data);
    Peer.Outcome peer =
        new Peer("R arima", Peer.Program.R, "seasonal arima", 1)
            .run(Workload.ARMAX, List.of(series), data);
    Commands.row(
        "(2,0,1)(0,1,1)[48] on 3,000 rows of load, warm",
        Arrays.stream(seconds, TURNS - 10, TURNS).average().orElseThrow(),
        String.format(
            Locale.ROOT,
            "R arima, with a log-likelihood %.3f lower",
            logLikelihood - peer.answers().get(0).value()),
        peer.seconds());
  }
}
