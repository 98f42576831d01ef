package org.backshift.estimators.analysis.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.analysis.learning.Learners.automatic;
import static org.backshift.estimators.analysis.learning.Learners.coefficient;
import static org.backshift.estimators.analysis.learning.Learners.monthly;
import static org.backshift.estimators.analysis.learning.Learners.options;
import static org.backshift.estimators.analysis.learning.Learners.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreparationTest {
  private static final DataOptions LOG = options(LearnerOptions.builder().transform(Transform.LOG));
  private static final double[] LOGS =
      Arrays.stream(Tables.autoregression(0.6, 80, 1)).map(value -> 3 + 0.1 * value).toArray();
  private static final Table MEASURED = monthly(Arrays.stream(LOGS).map(Math::exp).toArray());
  private static final Table SEASONAL = monthly(Learners.seasonalWalk(240, 1));

  private static Table predictions(Result fitted, Table data) {
    return Tables.run(
            new PredictAnalysis(DataOptions.DEFAULT, PredictOptions.defaults()),
            fitted.table(Analysis.MODEL),
            data)
        .table("predictions");
  }

  private static void assertExponentiated(Table actual, Table logs) {
    for (String column : List.of("Prediction (y)", "Lower (y)", "Upper (y)")) {
      assertThat(actual.column(column).number(79))
          .isCloseTo(Math.exp(logs.column(column).number(79)), within(1e-4));
    }
  }

  @ParameterizedTest
  @EnumSource(Learners.class)
  void theLogarithmIsTheFitOfAColumnOfLogarithms(Learners learner) {
    Result result = Tables.run(learner.with(LOG), MEASURED);
    Result byHand = Tables.run(learner.with(DataOptions.DEFAULT), monthly(LOGS));

    assertThat(coefficient(result, "ar")).isCloseTo(coefficient(byHand, "ar"), within(1e-6));
    assertExponentiated(predictions(result, MEASURED), predictions(byHand, monthly(LOGS)));
    if (learner == Learners.ARMMAX) {
      assertExponentiated(result.table("predictions"), byHand.table("predictions"));
    }
  }

  @ParameterizedTest
  @EnumSource(Learners.class)
  void theLogarithmOfZeroIsRefused(Learners learner) {
    assertThatThrownBy(
            () -> Tables.run(learner.with(LOG), monthly(Tables.autoregression(0, 40, 1))))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("no logarithm");
  }

  @ParameterizedTest
  @EnumSource(Learners.class)
  void automaticDifferencesAreThoseThatWereSimulated(Learners learner) {
    Analysis analysis = learner.with(options(automatic()).withTime("month"));
    Result seasonal = Tables.run(analysis, SEASONAL);
    Result walk = Tables.run(analysis, monthly(Tables.autoregression(1, 240, 2)));
    Result level = Tables.run(analysis, MEASURED);

    assertThat(summary(seasonal, "season")).isEqualTo(12);
    assertThat(seasonal.reading()).contains("1 month suggests a season of 12 rows");
    assertThat(walk.variables())
        .containsEntry("backshift_difference", 1)
        .containsEntry("backshift_season", 0);
    assertThat(summary(level, "difference") + summary(level, "season")).isZero();
    assertThat(Tables.texts(level.table("summary"), "automatic_choices").get(0))
        .contains("No season", "keep to a level");
  }

  @Test
  void aLearnerServesAsAnEstimator() {
    ArAnalysis learner =
        new ArAnalysis(
            List.of("y"), options(automatic()), ExactArOptions.builder().order(1).build());
    Series walk = Series.of("y", Tables.autoregression(1, 240, 2));

    ArmaxModel model =
        (ArmaxModel) learner.asEstimator().estimate(walk, Progress.NONE).get(0).value().model();

    assertThat(model.differencing()).isEqualTo(new Differencing(1, 0));
    assertThat(model.ar(1, 0, 0))
        .isEqualTo(coefficient(Tables.run(learner, monthly(walk.output(0))), "ar"));
  }

  @Test
  void anArmmaxStateKeepsItsScaleAndItsChosenDifferences() {
    Analysis analysis =
        Learners.ARMMAX.with(options(automatic().transform(Transform.LOG)).withTime("month"));
    Table state =
        Tables.run(analysis, SEASONAL.select(IntStream.range(0, 237).toArray()))
            .table(Analysis.STATE);
    Map<String, Table> later =
        Map.of(Analysis.DATA, SEASONAL.select(237, 238, 239), Analysis.STATE, state);

    Result continued = analysis.run(later, Progress.NONE);

    assertThat(summary(continued, "season")).isEqualTo(12);
    assertThat(coefficient(continued, "ar"))
        .isCloseTo(coefficient(Tables.run(analysis, SEASONAL), "ar"), within(1e-9));
    assertThatThrownBy(
            () ->
                Learners.ARMMAX
                    .with(options(automatic()).withTime("month"))
                    .run(later, Progress.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("learnt with the logarithm");
  }

  @Test
  void anIgnoredInterceptAndAnUnusedPeriodAreSaid() {
    DataOptions twice = DataOptions.DEFAULT.withDifference(1).withSeason(12);

    assertThat(Tables.run(Learners.AR.with(twice), SEASONAL).reading())
        .contains(LearnerOptions.IGNORED_INTERCEPT);
    assertThat(
            Tables.run(Learners.AR.with(options(LearnerOptions.builder().period(12))), MEASURED)
                .reading())
        .contains("The period is not used")
        .doesNotContain(LearnerOptions.IGNORED_INTERCEPT);
  }
}
