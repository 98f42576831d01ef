package org.backshift.estimators.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.PredictOptions.Kind;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every expected value is that of {@link DenseGeneralModel}. */
class GeneralModelPropertyTest {
  private static final int ROWS = 80;

  @Test
  void theLikelihoodIsTheDenseOne() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      GeneralModel model = GeneralCases.model(random);
      Series series = GeneralCases.series(ROWS, random);
      double dense =
          IntStream.range(0, series.segmentCount())
              .mapToDouble(segment -> new DenseGeneralModel(model, series, segment).logLikelihood())
              .sum();

      assertThat(GeneralLikelihood.of(model, series, Progress.NONE).value())
          .as("trial %d: %s", trial, model)
          .isCloseTo(dense, within(1e-7 * Math.abs(dense)));
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void predictionsAndBoundsAreTheDenseOnes(Kind kind) {
    Random random = new Random(2);
    PredictOptions options = PredictOptions.builder().kind(kind).steps(4).warmUpRows(34).build();
    int compared = 0;
    for (int trial = 0; trial < 40; trial++) {
      GeneralModel model = GeneralCases.model(random);
      Series series = GeneralCases.series(ROWS, random);
      int row = 37;
      int usable = kind == Kind.ONE_STEP ? row : 34;
      int last = series.segmentCount() - 1;
      int place = series.segmentStart(last) + row;

      Prediction prediction = Predictor.predict(model, series, options, Progress.NONE);

      if (!Double.isNaN(prediction.values(0)[place])) {
        double[] dense = new DenseGeneralModel(model, series, last).predict(row, usable);
        double value = model.transform().undo(dense[0]);
        double upper = model.transform().undo(dense[0] + 1.959963984540054 * dense[1]);
        assertThat(prediction.values(0)[place])
            .as("trial %d: %s", trial, model)
            .isCloseTo(value, within(1e-6 * (1 + Math.abs(value))));
        assertThat(prediction.upper(0)[place])
            .isCloseTo(upper, within(1e-6 * (1 + Math.abs(upper))));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(35);
  }
}
