package org.backshift.bench.scale;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.backshift.bench.speed.Markdown;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.Table;

/** Times each analysis, from table to tables, at two sizes that are ten times apart. */
final class Growth {
  static final List<String> ANALYSES =
      List.of("armax", "ar", "order", "armmax", "residuals", "predict", "response");

  private static final int ROWS = 50_000;
  private static final int GROUPS = 20;
  private static final int GROUP_ROWS = 1000;
  private static final double WARM_UP_SECONDS = 2;
  private static final double MEASURING_SECONDS = 2.5;
  private static final List<String> OUTPUT = List.of("y");
  private static final List<String> INPUT = List.of("u");

  /** Orders and delay: 2, 2, 2 and 1. */
  private static final ArmaxModel PLANT =
      ArmaxModel.builder(OUTPUT, INPUT, new Orders(2, 2, 2, List.of(1)))
          .coefficients(new double[] {0, 1.5, -0.7, 1, 0.5, -0.8, 0.6})
          .covariance(0, 0, 1)
          .build();

  private final LongSupplier nanoseconds;

  Growth(LongSupplier nanoseconds) {
    this.nanoseconds = nanoseconds;
  }

  static void header() {
    Markdown.header(
        "analysis",
        Words.count(ROWS, "row"),
        Words.count(10 * ROWS, "row"),
        "ratio",
        Words.count(GROUPS, "group"),
        Words.count(10 * GROUPS, "group"),
        "ratio");
  }

  void measure(String name) {
    List<String> cells = new ArrayList<>(List.of(name));
    cells.addAll(compare(task(name, 1, ROWS), task(name, 1, 10 * ROWS)));
    cells.addAll(compare(task(name, GROUPS, GROUP_ROWS), task(name, 10 * GROUPS, GROUP_ROWS)));
    Markdown.row(cells.toArray(String[]::new));
  }

  /**
   * Takes turns between one large run and ten small ones. A single small run would often escape the
   * collector and the scheduler, which a large one cannot.
   */
  private List<String> compare(Runnable small, Runnable large) {
    for (double spent = 0; spent < WARM_UP_SECONDS; ) {
      spent += seconds(small, 1);
    }
    double bestSmall = Double.POSITIVE_INFINITY;
    double bestLarge = Double.POSITIVE_INFINITY;
    for (double spent = 0; spent < MEASURING_SECONDS; ) {
      double time = seconds(large, 1);
      spent += time;
      bestLarge = Math.min(bestLarge, time);
      bestSmall = Math.min(bestSmall, seconds(small, 10) / 10);
    }
    double ratio = bestLarge / bestSmall;
    return List.of(Markdown.time(bestSmall), Markdown.time(bestLarge), Words.decimals(ratio, 1));
  }

  private double seconds(Runnable task, int runs) {
    long start = nanoseconds.getAsLong();
    for (int run = 0; run < runs; run++) {
      task.run();
    }
    return (nanoseconds.getAsLong() - start) / 1e9;
  }

  private static Runnable task(String name, int groups, int rows) {
    DataOptions options = DataOptions.DEFAULT.withGroup(Records.GROUP).withThreads(1);
    Analysis analysis =
        switch (name) {
          case "armax" -> new ArmaxAnalysis(OUTPUT, INPUT, options, MultiStageOptions.defaults());
          case "ar" -> new ArAnalysis(OUTPUT, options, ExactArOptions.defaults());
          case "order" -> new OrderAnalysis(OUTPUT, options, Ld2Options.defaults());
          case "armmax" ->
              new ArmmaxAnalysis(OUTPUT, INPUT, options, ArmmaxOptions.builder().build());
          case "residuals" -> new ResidualAnalysis(options, ResidualOptions.defaults());
          case "predict" -> new PredictAnalysis(options, PredictOptions.defaults());
          // It reads no data, so its rows are the lags that it writes.
          default -> new ResponseAnalysis(ResponseOptions.builder().horizon(rows).build());
        };
    Map<String, Table> inputs = new HashMap<>();
    if (!name.equals("response")) {
      inputs.put(Analysis.DATA, Records.table(PLANT, groups, rows));
    }
    if (ANALYSES.indexOf(name) >= ANALYSES.indexOf("residuals")) {
      inputs.put(Analysis.MODEL, models(options, groups));
    }
    return () -> {
      Result result = analysis.run(inputs, Progress.NONE);
      if (!Integer.valueOf(groups).equals(result.variables().get("backshift_succeeded"))) {
        throw new IllegalStateException(name + " failed: " + result.warnings());
      }
    };
  }

  private static Table models(DataOptions options, int groups) {
    MultiStageOptions orders =
        MultiStageOptions.builder().na(2).nb(2).nc(2).delays(List.of(1)).build();
    return new ArmaxAnalysis(OUTPUT, INPUT, options, orders)
        .run(
            Map.of(
                Analysis.DATA, Records.table(PLANT, groups, groups == 1 ? 10 * ROWS : GROUP_ROWS)),
            Progress.NONE)
        .table(Analysis.MODEL);
  }
}
