package org.backshift.bench.scale;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.backshift.bench.accuracy.Ld2Examples;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.model.Admissible;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;

/** One large job in a Java process of its own. It prints the seconds, then what came of it. */
public final class LargeJob {
  static final int SIGNALS = 4;
  static final int LONG_ROWS = 1_000_000;
  static final int FLEET_GROUPS = 10_000;
  static final int FLEET_ROWS = 1000;

  private LargeJob() {}

  /** Takes "long", or "fleet" and a number of threads. */
  public static void main(String[] arguments) {
    if (arguments[0].equals("long")) {
      longRecord();
    } else {
      fleet(Integer.parseInt(arguments[1]));
    }
  }

  private static void longRecord() {
    ArmaxModel truth = plant();
    MultiStageOptions orders =
        MultiStageOptions.builder().na(3).nb(3).nc(3).delays(List.of(1)).build();
    Result result =
        timed(
            new ArmaxAnalysis(truth.outputNames(), truth.inputNames(), DataOptions.DEFAULT, orders),
            Records.table(truth, 1, LONG_ROWS));
    ArmaxModel fitted =
        ModelTable.read(result.table(Analysis.MODEL), Progress.NONE).models("").get(0).model();
    double squares =
        truth.terms().stream()
            .mapToDouble(term -> Math.pow(fitted.value(term) - truth.value(term), 2))
            .average()
            .orElseThrow();
    System.out.println(
        Records.statuses(result) + "; coefficient RMSE " + Words.number(Math.sqrt(squares), 2));
  }

  /** Random coefficients, with AR roots up to 0.9 and MA roots up to 0.8. */
  private static ArmaxModel plant() {
    Orders orders = new Orders(3, 3, 3, Collections.nCopies(SIGNALS, 1));
    ArmaxModel drawn =
        ArmaxModel.builder(List.of("y1", "y2", "y3", "y4"), List.of("u1", "u2", "u3", "u4"), orders)
            .coefficients(
                new SplittableRandom(1)
                    .doubles((long) SIGNALS * orders.termsPerOutput(SIGNALS), -0.7, 0.7)
                    .toArray())
            .covariance(Matrices.identity(SIGNALS))
            .build();
    return Admissible.withMaRootsWithin(Admissible.withArRootsWithin(drawn, 0.9), 0.8);
  }

  private static void fleet(int threads) {
    ArmaxModel truth = Ld2Examples.SECOND;
    DataOptions options = DataOptions.DEFAULT.withGroup(Records.GROUP).withThreads(threads);
    Result result =
        timed(
            new OrderAnalysis(truth.outputNames(), options, Ld2Options.defaults()),
            Records.table(truth, FLEET_GROUPS, FLEET_ROWS));
    Column na = result.table("summary").column("na");
    Column nc = result.table("summary").column("nc");
    long right =
        IntStream.range(0, na.size())
            .filter(
                row ->
                    na.number(row) == truth.orders().na() && nc.number(row) == truth.orders().nc())
            .count();
    System.out.println(Records.statuses(result) + "; right orders in " + Words.count(right));
  }

  /** From a cold start, with the report that a node stores. */
  private static Result timed(Analysis analysis, Table data) {
    long start = System.nanoTime();
    Result result = analysis.run(Map.of(Analysis.DATA, data), Progress.NONE);
    result.report().toBytes();
    System.out.println((System.nanoTime() - start) / 1e9);
    return result;
  }
}
