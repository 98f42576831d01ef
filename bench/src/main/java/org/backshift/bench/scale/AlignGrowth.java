package org.backshift.bench.scale;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.bench.speed.Markdown;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.align.AlignAnalysis;
import org.backshift.estimators.analysis.align.AlignMethod;
import org.backshift.estimators.analysis.align.AlignOptions;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * Prints the table of docs/speed.md: the processor time and the memory that untidy tables take, at
 * two sizes that are ten times apart. Memory is all that a run allocates, which bounds what it
 * holds.
 */
final class AlignGrowth {
  private static final int ROWS = 100_000;
  private static final int TURNS = 2;
  private static final int TAGS = 10;
  private static final LocalDateTime START = LocalDateTime.of(2024, 4, 1, 0, 0);
  private static final DataOptions TIMED = DataOptions.DEFAULT.withTime("time").withThreads(1);
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private AlignGrowth() {}

  static void print() {
    Markdown.header(
        "job",
        Words.count(ROWS, "row"),
        Words.count(10 * ROWS, "row"),
        "time ratio",
        "memory ratio");
    AlignOptions.Builder tags = AlignOptions.builder().tag("tag").value("y");
    IntToDoubleFunction irregular = row -> row + new SplittableRandom(row).nextDouble();
    measure("ten tags, every default", new AlignAnalysis(TIMED, tags.build()), irregular, false);
    measure("the same, shuffled", new AlignAnalysis(TIMED, tags.build()), irregular, true);
    measure(
        "daily sums in a zone",
        new AlignAnalysis(
            TIMED, tags.step("1d").method(AlignMethod.SUM).zone("Europe/Berlin").build()),
        irregular,
        false);
    Analysis learner =
        new ArAnalysis(List.of("y"), TIMED, ExactArOptions.builder().order(1).build());
    measure(
        "AR(1) on late rows",
        learner,
        row -> 10 * row + 4 * new SplittableRandom(row).nextDouble(),
        false);
    measure("AR(1) on times without seconds", learner, row -> 60 * Math.floor(row / 30.0), false);
  }

  private static void measure(
      String job, Analysis analysis, IntToDoubleFunction seconds, boolean shuffled) {
    Map<String, Table> small = Map.of(Analysis.DATA, table(ROWS, seconds, shuffled));
    Map<String, Table> large = Map.of(Analysis.DATA, table(10 * ROWS, seconds, shuffled));
    double[] ofSmall = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    double[] ofLarge = ofSmall.clone();
    for (int turn = 0; turn < TURNS; turn++) {
      keepLeast(ofLarge, analysis, large, 1);
      keepLeast(ofSmall, analysis, small, 10);
    }
    Markdown.row(
        job,
        cost(ofSmall),
        cost(ofLarge),
        ratio(ofLarge[0] / ofSmall[0]),
        ratio(ofLarge[1] / ofSmall[1]));
  }

  /** Lowers the nanoseconds and the bytes of one run to what these runs take. */
  private static void keepLeast(
      double[] least, Analysis analysis, Map<String, Table> inputs, int runs) {
    long time = THREADS.getCurrentThreadCpuTime();
    long bytes = THREADS.getCurrentThreadAllocatedBytes();
    for (int run = 0; run < runs; run++) {
      analysis.run(inputs, Progress.NONE);
    }
    least[0] = Math.min(least[0], (double) (THREADS.getCurrentThreadCpuTime() - time) / runs);
    least[1] =
        Math.min(least[1], (double) (THREADS.getCurrentThreadAllocatedBytes() - bytes) / runs);
  }

  private static String cost(double[] least) {
    return Markdown.time(least[0] / 1e9) + ", " + Words.count(Math.round(least[1] / 1e6)) + " MB";
  }

  private static String ratio(double ratio) {
    return Words.decimals(ratio, 1);
  }

  private static Table table(int rows, IntToDoubleFunction seconds, boolean shuffled) {
    Random random = new Random(1);
    List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    if (shuffled) {
      Collections.shuffle(order, random);
    }
    Table.Builder table =
        Table.builder(
            TableSpec.of(
                new ColumnSpec("time", ColumnType.DATE_TIME),
                ColumnSpec.text("tag"),
                ColumnSpec.number("y")),
            rows);
    for (int row : order) {
      table.row(
          START.plus(Duration.ofMillis(Math.round(1000 * seconds.applyAsDouble(row)))),
          "tag" + random.nextInt(TAGS),
          random.nextGaussian());
    }
    return table.build();
  }
}
