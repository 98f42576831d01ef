package org.backshift.estimators.analysis;

import java.util.List;
import java.util.Random;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.MovingAverage;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.response.ResponseOptions;

/**
 * Every analysis, with settings drawn at random. Mostly the orders are small and fixed, for speed.
 */
record RandomAnalyses(AwkwardTable data, Random random) {
  List<Analysis> learners() {
    return List.of(
        new ArmaxAnalysis(data.outputs(), data.inputs(), data.options(), armax()),
        new ArAnalysis(data.outputs(), data.options(), exactAr()),
        new OrderAnalysis(data.outputs(), data.options(), ld2()),
        new ArmmaxAnalysis(data.outputs(), data.inputs(), data.options(), armmax()));
  }

  List<Analysis> modelUsers() {
    return List.of(
        new PredictAnalysis(
            data.options(),
            PredictOptions.builder()
                .kind(any(PredictOptions.Kind.values()))
                .horizon(sometimes(2) ? 0 : sometimes(50) ? 1200 : 3)
                .holdInputs(sometimes(2))
                .build()),
        new ResidualAnalysis(
            data.options(),
            sometimes(2)
                ? ResidualOptions.defaults()
                : ResidualOptions.builder().method(any(ResidualOptions.Method.values())).build()),
        new ResponseAnalysis(
            sometimes(20)
                ? ResponseOptions.defaults()
                : ResponseOptions.builder().horizon(10).frequencies(5).build()));
  }

  private MultiStageOptions armax() {
    MultiStageOptions.Builder options = MultiStageOptions.builder().intercept(!sometimes(8));
    if (!sometimes(12)) {
      options
          .na(random.nextInt(3))
          .nb(1 + random.nextInt(2))
          .nc(random.nextInt(2))
          .delays(List.of(random.nextInt(3)));
    }
    if (sometimes(6)) {
      return options
          .refine(false)
          .form(any(MultiStageOptions.Form.values()))
          .stageIterations(random.nextInt(3))
          .build();
    }
    return options.holdStable(sometimes(6)).build();
  }

  private ExactArOptions exactAr() {
    ExactArOptions.Builder options = ExactArOptions.builder().intercept(!sometimes(8));
    if (sometimes(100)) {
      return options.build();
    }
    if (sometimes(4)) {
      return options.maxOrder(3).criterion(any(ExactArOptions.Criterion.values())).build();
    }
    ExactArOptions.Solver solver = any(ExactArOptions.Solver.values());
    // The exact arithmetic of the algebraic solver takes seconds at order 3.
    return options
        .order(random.nextInt(solver == ExactArOptions.Solver.ALGEBRAIC ? 3 : 4))
        .solver(solver)
        .build();
  }

  private Ld2Options ld2() {
    Ld2Options.Builder options = Ld2Options.builder().intercept(!sometimes(8));
    if (!sometimes(25)) {
      options.maxNa(random.nextInt(3)).maxNc(random.nextInt(2));
    }
    return sometimes(3)
        ? options.rule(Ld2Options.Rule.THRESHOLD).refine(sometimes(2)).build()
        : options.build();
  }

  private ArmmaxOptions armmax() {
    ArmmaxOptions.Builder options = ArmmaxOptions.builder().forgetting(sometimes(6) ? 0.9 : 1);
    if (sometimes(25)) {
      return options.build();
    }
    options.na(random.nextInt(3)).nb(1).delays(List.of(random.nextInt(2)));
    return sometimes(3)
        ? options.nc(1).mixtureSize(sometimes(10) ? 2 : 1).build()
        : options.components(MovingAverage.parseAll(sometimes(2) ? "0.5" : "-1; 2, 0.5")).build();
  }

  private boolean sometimes(int oneIn) {
    return AwkwardTable.sometimes(oneIn, random);
  }

  private <T> T any(T[] values) {
    return values[random.nextInt(values.length)];
  }
}
