package org.backshift.estimators.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Innovations;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.RandomCases;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.junit.jupiter.api.Test;

/** Each fast path gives what the engine's own filter gives. */
class FastPathsTest {
  @Test
  void chandrasekharsRecursionsWithGapsAsRegressors() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      GeneralModel model = GeneralCases.model(random);
      double[] values = random.doubles(120).toArray();
      double[] measured = values.clone();
      random.ints(trial % 5, 10, 119).forEach(row -> measured[row] = Double.NaN);
      SegmentWhitener whitener = new SegmentWhitener(measured, 0, 120, model.differencing());

      WhiteErrors fast =
          whitener
              .byFastPath(
                  model.arPolynomial(),
                  model.maPolynomial(),
                  new double[][] {values.clone()},
                  Progress.NONE)
              .orElseThrow()
              .get(0);
      WhiteErrors engine =
          whitener
              .byEngine(
                  model.arPolynomial(),
                  model.maPolynomial(),
                  new double[][] {values},
                  Progress.NONE)
              .orElseThrow()
              .get(0);

      assertThat(fast.rows()).isEqualTo(engine.rows());
      assertThat(fast.logDeterminant()).isCloseTo(engine.logDeterminant(), within(1e-8));
      assertThat(fast.sumOfSquares()).isCloseTo(engine.sumOfSquares(), within(1e-8));
    }
  }

  @Test
  void theArmaxFitsBlockFilter() {
    Random random = new Random(2);
    int compared = 0;
    for (int trial = 0; trial < 60; trial++) {
      ArmaxModel model = RandomCases.model(random);
      Series series = Simulation.draw(model, 60, random);
      series.output(0)[30 + trial % 20] = Double.NaN;

      Innovations fast = Innovations.of(model, series);
      Prediction engine = Predictor.predict(model, series, PredictOptions.defaults());

      for (int output = 0; output < model.outputCount(); output++) {
        for (int row = 0; row < series.rows(); row++) {
          if (!Double.isNaN(fast.errors(output)[row])) {
            assertThat(series.output(output)[row] - fast.errors(output)[row])
                .isCloseTo(engine.values(output)[row], within(1e-7));
            assertThat(Math.sqrt(fast.variances(output)[row]))
                .isCloseTo(engine.standardErrors(output)[row], within(1e-7));
            compared++;
          }
        }
      }
    }
    assertThat(compared).isGreaterThan(5000);
  }

  @Test
  void aLongSeasonInEitherKindOfModel() {
    GeneralModel model =
        GeneralModel.builder("y")
            .differencing(new Differencing(0, 48))
            .constant(0.1)
            .factors(
                List.of(
                    new ArmaFactor(1, new double[] {0.6}, new double[] {0.3}),
                    new ArmaFactor(48, new double[] {0.2}, new double[] {-0.9})))
            .variance(2)
            .build();
    Series series = Series.of("y", new Random(3).doubles(400).toArray());
    Prediction engine = Predictor.predict(model.noiseModel(), series, PredictOptions.defaults());
    double expected = 0;
    for (int row = 48; row < series.rows(); row++) {
      double deviation = engine.standardErrors(0)[row];
      double error = (series.output(0)[row] - engine.values(0)[row]) / deviation;
      expected -= Math.log(deviation) + (Math.log(2 * Math.PI) + error * error) / 2;
    }

    assertThat(GeneralLikelihood.of(model, series, Progress.NONE).value())
        .isCloseTo(expected, within(1e-8));
    assertThat(Likelihood.of(model.noiseModel(), series).value()).isCloseTo(expected, within(1e-8));
  }
}
