package org.backshift.estimators.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.backshift.estimators.Effort;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.RandomCases;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.predict.PredictOptions.Kind;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.backshift.estimators.residuals.Residuals;
import org.junit.jupiter.api.Test;

/** Every kind of prediction against {@link DensePrediction}, on models and gaps of every shape. */
class PredictorPropertyTest {
  private static final int ROWS = 40;
  private static final int CASES = Effort.of(20, 60);
  private static final double VAGUE = 1e7;

  @Test
  void oneStepIsTheConditionalDistribution() {
    compareAll(PredictOptions.defaults(), 1, ROWS);
  }

  @Test
  void stepsAheadIsTheConditionalDistribution() {
    compareAll(PredictOptions.builder().kind(Kind.K_STEP).steps(4).build(), 4, ROWS);
  }

  @Test
  void freeRunAfterWarmUpIsTheConditionalDistribution() {
    compareAll(PredictOptions.builder().kind(Kind.FREE_RUN).warmUpRows(28).build(), 1, 28);
  }

  @Test
  void aFreeRunMissesByTheResponseToKnudsensExactResiduals() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(7919L * seed);
      ArmaxModel model = RandomCases.model(random);
      if (model.orders().nb() > 0) {
        assertMissIsNoiseResponse(model, Simulation.draw(model, ROWS, random));
      }
    }
  }

  private static void assertMissIsNoiseResponse(ArmaxModel model, Series series) {
    Prediction run =
        Predictor.predict(model, series, PredictOptions.builder().kind(Kind.FREE_RUN).build());
    Residuals noise = Residuals.of(model, series, Method.EXACT, Progress.NONE);
    int first = model.orders().longestLag();
    double[][] miss = new double[model.outputCount()][ROWS];
    for (int row = first; row < ROWS; row++) {
      for (Term term : model.terms()) {
        int earlier = row - term.lag();
        if (earlier >= first && (term.kind() == Term.Kind.AR || term.kind() == Term.Kind.MA)) {
          double[] source =
              term.kind() == Term.Kind.AR ? miss[term.source()] : noise.values(term.source());
          miss[term.output()][row] += model.value(term) * source[earlier];
        }
      }
      for (int output = 0; output < miss.length; output++) {
        miss[output][row] += noise.values(output)[row];
        assertThat(series.output(output)[row] - run.values(output)[row])
            .as("row %d of %s", row, model)
            .isCloseTo(miss[output][row], within(1e-5));
      }
    }
  }

  private static void compareAll(PredictOptions options, int steps, int observed) {
    int compared = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(7919L * seed);
      ArmaxModel model =
          RandomCases.model(random).toBuilder()
              .differencing(new Differencing(random.nextInt(2), 3 * random.nextInt(2)))
              .build();
      compared += compare(model, withGaps(model, random), options, steps, observed);
    }
    assertThat(compared).isGreaterThan(10 * CASES);
  }

  private static Series withGaps(ArmaxModel model, Random random) {
    Series series = Simulation.draw(model, ROWS, random);
    for (double[] output : series.outputs()) {
      random.ints(random.nextInt(6), 0, ROWS).forEach(row -> output[row] = Double.NaN);
      Arrays.fill(output, ROWS - 5, ROWS, Double.NaN);
    }
    if (model.inputCount() > 0 && random.nextBoolean()) {
      series.input(0)[random.nextInt(12)] = Double.NaN;
    }
    return series;
  }

  private static int compare(
      ArmaxModel model, Series series, PredictOptions options, int steps, int observed) {
    Prediction prediction = Predictor.predict(model, series, options);
    DensePrediction dense = new DensePrediction(model, series, VAGUE);
    int first =
        steps > 1
            ? Math.max(steps, model.orders().na() + model.differencing().lostRows() - 1 + steps)
            : observed % ROWS;
    int compared = 0;
    for (int row = 0; row < ROWS; row++) {
      if (row >= steps && row - steps < observed) {
        dense.observe(row - steps);
      }
      for (int output = 0; row >= first && output < model.outputCount(); output++) {
        double[] expected = dense.predict(row, output);
        double error = prediction.standardErrors(output)[row];
        String place = "row " + row + " of " + model;
        if (Double.isNaN(prediction.values(output)[row])) {
          double vaguer = vaguer(model, series, Math.min(row - steps + 1, observed), row, output);
          assertThat(vaguer).as("the prior matters in " + place).isGreaterThan(1.001 * expected[1]);
        } else {
          assertThat(error).as(place).isCloseTo(expected[1], within(1e-4 * error));
          assertThat(prediction.values(output)[row])
              .as(place)
              .isCloseTo(expected[0], within(1e-4 * error));
          compared++;
        }
      }
    }
    return compared;
  }

  private static double vaguer(ArmaxModel model, Series series, int observed, int row, int output) {
    DensePrediction dense = new DensePrediction(model, series, 1000 * VAGUE);
    for (int earlier = 0; earlier < observed; earlier++) {
      dense.observe(earlier);
    }
    return dense.predict(row, output)[1];
  }
}
