package org.backshift.estimators.analysis.learning;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;

/** Every learner of the column y, with at most one AR term, and series to try them on. */
enum Learners {
  ARMAX,
  AR,
  ORDER,
  ARMMAX,
  REGRESSION;

  Analysis with(DataOptions options) {
    List<String> y = List.of("y");
    MultiStageOptions orders = MultiStageOptions.builder().na(1).nc(0).build();
    return switch (this) {
      case ARMAX -> new ArmaxAnalysis(y, List.of(), options, orders);
      case AR -> new ArAnalysis(y, options, ExactArOptions.builder().order(1).build());
      case ORDER -> new OrderAnalysis(y, options, Ld2Options.builder().maxNa(1).maxNc(0).build());
      case ARMMAX ->
          new ArmmaxAnalysis(y, List.of(), options, ArmmaxOptions.builder().na(1).nc(0).build());
      case REGRESSION ->
          ArmaxAnalysis.of(
              y,
              List.of(),
              options,
              orders,
              StructureOptions.builder().structure(StructureOptions.Structure.REGRESSION).build());
    };
  }

  static DataOptions options(LearnerOptions.Builder learner) {
    return DataOptions.DEFAULT.withLearner(learner.build());
  }

  static LearnerOptions.Builder automatic() {
    return LearnerOptions.builder().automaticDifference(true).automaticSeason(true);
  }

  /** The columns month and y. */
  static Table monthly(double[] values) {
    return Table.of(
        Tables.column(
            "month", ColumnType.DATE, values.length, LocalDate.of(2000, 1, 1)::plusMonths),
        Column.numbers("y", values));
  }

  /** A walk around a yearly pattern whose strongest swing repeats every four months. */
  static double[] seasonalWalk(int rows, long seed) {
    double[] values = Tables.autoregression(1, rows, seed);
    Random random = new Random(-seed);
    for (int row = 0; row < rows; row++) {
      double angle = 2 * Math.PI * row / 12;
      values[row] +=
          100 + 12 * Math.sin(3 * angle) + 3 * Math.cos(angle) + 0.3 * random.nextGaussian();
    }
    return values;
  }

  static double coefficient(Result result, String term) {
    return Tables.first(Tables.where(result.table(Analysis.MODEL), "term", term), "value");
  }

  static double summary(Result result, String column) {
    return Tables.first(result.table("summary"), column);
  }
}
