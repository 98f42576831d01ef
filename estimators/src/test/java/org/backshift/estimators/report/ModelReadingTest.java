package org.backshift.estimators.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.LastingChange;
import org.junit.jupiter.api.Test;

class ModelReadingTest {
  private static final double[] NONE = {};

  /** Independent coefficients, each with this standard error. */
  private static Fit fit(ArmaxModel model, double standardError) {
    int terms = model.terms().size();
    double[] covariance =
        Samples.values(
            terms * terms, entry -> entry % (terms + 1) == 0 ? standardError * standardError : 0);
    return new Fit(model, covariance, new Likelihood(-50, 100, true), true, true, 1, List.of());
  }

  private static ArmaxModel heater(double gain) {
    return ArmaxModel.builder(List.of("heat"), List.of("power"), new Orders(1, 1, 0, List.of(3)))
        .ar(1, 0, 0, 0.75)
        .input(3, 0, 0, gain)
        .covariance(0, 0, 4)
        .build();
  }

  /**
   * Gain -2 / (1 - 0.75) = -8, margin 1.96 * 0.01 * hypot(4, 32), time constant -1 / ln 0.75,
   * half-life ln 0.5 / ln 0.75, and 0.75^14 is under 2%.
   */
  @Test
  void readsDelayGainErrorAndMemory() {
    assertThat(ModelReading.of(fit(heater(-2), 0.01)).lines())
        .containsExactly(
            "The model predicts heat from its own last value, and from power. One row ahead, its typical error is 2.",
            "When power rises by 1 and stays there, heat ends 8 lower (95% interval 7.37 to 8.63). It starts to move 3 rows later, so the dead time is 2 rows. Its time constant, to 63% of the change, is 3.48 rows. It is within 2% of its end 16 rows after the step.",
            "A disturbance dies away: its slowest part halves about every 2.4 rows.");
  }

  @Test
  void claimsNoEffectThatTheDataDoNotShow() {
    assertThat(ModelReading.of(fit(heater(0.01), 0.1)))
        .contains("heat shows no clear lasting change");
  }

  /** R's AR(2) for the yearly sunspots has its poles at the angle 2 pi / 10.8. */
  @Test
  void findsTheCycleOfTheSunspots() {
    ArmaxModel model =
        ArmaxModel.arma("sunspots", 15, new double[] {1.388630, -0.690629}, NONE, 273);

    assertThat(ModelReading.of(fit(model, 0.1))).contains("swings that repeat every 10.8 rows");
  }

  @Test
  void anUnstableModelHasNeitherGainNorMemory() {
    assertThat(ModelReading.of(fit(heater(1).toBuilder().ar(1, 0, 0, 1.01).build(), 0.1)))
        .contains("3 rows later", "never settles", "a disturbance grows")
        .doesNotContain("higher", "dies away");
  }

  @Test
  void namesWhatADifferencedModelDescribes() {
    Fit fit =
        fit(ArmaxModel.arma("sales", 0, NONE, NONE, 1), 0.1)
            .withDifferencing(new Differencing(1, 12));

    assertThat(ModelReading.of(fit))
        .contains(
            "changes in sales: the row-to-row change of the change over 12 rows. It treats these as pure noise");
  }

  /**
   * The expected values come from running the equation until it settles, and finite differences.
   */
  @Test
  void gainsOfSeveralOutputsMatchASettledStepResponse() {
    ArmaxModel model = Samples.plant("y");
    List<LastingChange> changes = Behaviour.of(fit(model, 0.01)).lastingChanges(Progress.NONE);

    for (int output = 0; output < 2; output++) {
      double gain = settledStep(model)[output];
      double squares = 0;
      for (int index = 0; index < model.terms().size(); index++) {
        double[] moved = model.coefficients();
        moved[index] += 1e-7;
        squares +=
            Math.pow(
                (settledStep(model.toBuilder().coefficients(moved).build())[output] - gain) / 1e-7,
                2);
      }
      assertThat(changes.get(output).gain().value()).isCloseTo(gain, within(1e-9));
      assertThat(changes.get(output).gain().upper() - gain)
          .isCloseTo(1.96 * 0.01 * Math.sqrt(squares), within(1e-4));
    }
  }

  private static double[] settledStep(ArmaxModel model) {
    double[] level = new double[2];
    for (int row = 0; row < 500; row++) {
      double[] last = level.clone();
      Arrays.setAll(
          level,
          output ->
              model.ar(1, output, 0) * last[0]
                  + model.ar(1, output, 1) * last[1]
                  + model.input(2, output, 0)
                  + model.input(3, output, 0));
    }
    return level;
  }

  @Test
  void writesAnEquationPerOutput() {
    Equation equation = (Equation) ModelBlocks.equation(Samples.plant("y"));

    assertThat(equation.lines().stream().map(ModelReadingTest::text))
        .containsExactly(
            "−3+0.8y(t−1)−0.3y2(t−1)+1.5yu(t−2)+ey(t)+0.5ey(t−1)",
            "0.6y2(t−1)+0.25y(t−1)−0.4yu(t−3)+ey2(t)−0.3ey2(t−1)");
  }

  private static String text(Equation.Line line) {
    return line.parts().stream()
        .flatMap(part -> part.summands().stream())
        .map(term -> term.sign() + term.factor() + term.symbol() + term.subscript() + term.time())
        .collect(Collectors.joining());
  }

  @Test
  void aLearnersSectionCanBeCancelled() {
    Fit fit = fit(ArmaxModel.arma("y", 0, NONE, NONE, 1), 0.1);
    Series series = Series.of("y", new double[] {10, 12, 11, 15});
    Progress cancelled =
        new Progress() {
          @Override
          public void checkCancelled() {
            throw new CancelledException();
          }

          @Override
          public void report(double fraction, String message) {}
        };

    assertThatThrownBy(() -> LearnerSection.of(fit, series, Domain.rows(), cancelled))
        .isInstanceOf(CancelledException.class);
  }

  /** After the first row, a random walk's prediction is the last value. */
  @Test
  void predictionsOfADifferencedModelAreInTheMeasuredUnits() {
    Fit walk =
        fit(ArmaxModel.arma("y", 0, NONE, NONE, 1), 0.1).withDifferencing(new Differencing(1, 0));
    Section section =
        LearnerSection.of(walk, Series.of("y", new double[] {10, 12, 11, 15}), Domain.rows())
            .build();

    assertThat(
            section.blocks().stream()
                .filter(Curves.class::isInstance)
                .flatMap(block -> ((Curves) block).traces().stream())
                .filter(trace -> trace.name().equals("Predicted"))
                .map(Curves.Trace::y))
        .containsExactly(Values.exact(Double.NaN, 10, 12, 11));
  }
}
