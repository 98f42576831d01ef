package org.backshift.bench.speed;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.backshift.bench.accuracy.KnudsenSystems;
import org.backshift.bench.accuracy.Ld2Examples;
import org.backshift.bench.accuracy.MimoSystems;
import org.backshift.estimators.Progress;
import org.backshift.estimators.armmax.Armmax;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.exactar.ExactAr;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.ld2.Ld2OrderSelect;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.TestResult;

/** The timed jobs. Each runs on one thread with its default settings, from series to result. */
public enum Workload {
  ARMAX("2x2 ARMAX(2,2,2), 1,000 rows", MimoSystems.MILD, 1000, 5),
  AR(
      "exact AR(10), 100,000 rows",
      ArmaxModel.arma(
          "y",
          1,
          new double[] {0.9, -0.5, 0.3, -0.2, 0.15, 0.1, -0.1, 0.05, 0.1, -0.2},
          new double[0],
          1),
      100_000,
      5),
  ORDER("orders p ≤ 8, q ≤ 6 on LD² example 2, 1,000 rows", Ld2Examples.SECOND, 1000, 100),
  ARMMAX(
      "ARMMAX-QB search, 2,000 rows",
      ArmaxModel.arma("y", 0, new double[] {1.5, -0.7}, new double[] {-0.8, 0.6}, 0.1),
      2000,
      20),
  RESIDUALS(
      "residuals and tests, 1,000,000 rows",
      KnudsenSystems.noiseOf(KnudsenSystems.RINGING),
      1_000_000,
      3);

  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // A model never changes.
  final ArmaxModel truth;

  final int rows;
  final int count;

  Workload(String title, ArmaxModel truth, int rows, int count) {
    this.title = title;
    this.truth = truth;
    this.rows = rows;
    this.count = count;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<Series> records() {
    return IntStream.range(0, count)
        .mapToObj(seed -> Simulation.draw(truth, rows, new SplittableRandom(seed)))
        .toList();
  }

  /** The work that is timed. */
  Object run(Series record) {
    return switch (this) {
      case ARMAX ->
          MultiStageArmax.fit(record, MimoSystems.trueOrders().build(), Progress.NONE)
              .fit()
              .model();
      case AR ->
          ExactAr.fit(record, ExactArOptions.builder().order(10).build(), Progress.NONE)
              .fit()
              .model();
      case ORDER ->
          Ld2OrderSelect.fit(record, Ld2Options.builder().maxNa(8).maxNc(6).build(), Progress.NONE)
              .fit()
              .model();
      case ARMMAX ->
          Armmax.fit(record, ArmmaxOptions.builder().na(2).nc(2).build()).state().model();
      case RESIDUALS -> ResidualCheck.of(truth, record, ResidualOptions.builder().lags(20).build());
    };
  }

  Answer answer(Series record) {
    Object result = run(record);
    if (result instanceof ResidualCheck check) {
      TestResult test =
          check.tests().stream()
              .filter(each -> each.kind() == TestResult.Kind.LJUNG_BOX)
              .findFirst()
              .orElseThrow();
      return new Answer(0, truth.orders().nc(), test.statistic());
    }
    return Answer.of((ArmaxModel) result, record);
  }

  List<Peer> peers() {
    return switch (this) {
      case ARMAX -> List.of(new Peer("statsmodels VARMAX", Peer.Program.PYTHON, "varmax", count));
      case AR ->
          List.of(
              new Peer("gretl arima", Peer.Program.GRETL, "ar", count),
              new Peer("R ar.mle", Peer.Program.R, "ar.mle", count));
      case ORDER ->
          List.of(
              new Peer("gretl, 63 fits", Peer.Program.GRETL, "order", count),
              new Peer("R auto.arima, full grid", Peer.Program.R, "auto.arima", 4));
      case ARMMAX -> List.of(new Peer("R arima", Peer.Program.R, "arima", count));
      case RESIDUALS -> List.of(new Peer("R filter and Box.test", Peer.Program.R, "box", count));
    };
  }
}
