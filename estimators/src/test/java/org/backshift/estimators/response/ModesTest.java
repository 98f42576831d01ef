package org.backshift.estimators.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.junit.jupiter.api.Test;

/** The poles are built from the frequencies and dampings that should come back. */
class ModesTest {
  private static final LagPolynomial MODES = pair(0.04, 0.01).times(pair(0.11, 0.02));

  /** The sampled poles of a spring with that natural frequency, in cycles per row. */
  private static LagPolynomial pair(double frequency, double damping) {
    double speed = 2 * Math.PI * frequency;
    double radius = Math.exp(-damping * speed);
    double angle = speed * Math.sqrt(1 - damping * damping);
    return LagPolynomial.ofAr(new double[] {2 * radius * Math.cos(angle), -radius * radius}, 1);
  }

  private static Behaviour noise(LagPolynomial ar, LagPolynomial ma, int rows) {
    return new Behaviour(
        ArmaxModel.arma("y", 0, ar.asAr(), ma.asMa(), 1), Uncertainty.ofRows(rows));
  }

  private static double[] figures(Behaviour behaviour) {
    return behaviour.modes(Progress.NONE).stream()
        .flatMap(mode -> List.of(mode.frequency(), mode.damping()).stream())
        .mapToDouble(Quantity::value)
        .toArray();
  }

  @Test
  void polesThatAreCancelledWeakOrHeavilyDampedAreNoModes() {
    LagPolynomial cancelled = pair(0.3, 0.005);
    LagPolynomial chancePeak = pair(0.2, 0.0002);
    LagPolynomial ar = MODES.times(cancelled).times(chancePeak).times(pair(0.02, 0.7));
    LagPolynomial ma = pair(0.3, 0.006).times(pair(0.2, 0.0006));

    assertThat(figures(noise(ar, ma, 5000)))
        .containsExactly(new double[] {0.04, 0.01, 0.11, 0.02}, within(1e-7));
    // The same narrow peak is real if a long enough record shows it.
    assertThat(noise(ar, ma, 500_000).modes(Progress.NONE)).hasSize(3);
  }

  @Test
  void theRingOfPolesThatStandsInForAnMaTermHasNoMode() {
    // The first 20 terms of 1 / (1 - 0.9 B), whose roots lie evenly round a circle of radius 0.9.
    double[] ar = new double[20];
    Arrays.setAll(ar, lag -> -Math.pow(0.9, lag + 1));

    assertThat(figures(noise(LagPolynomial.ofAr(ar, 1), LagPolynomial.ONE, 10_000))).isEmpty();
  }

  @Test
  void anInputShowsAModeThatSensorNoiseCancels() {
    double[] ar = pair(0.05, 0.1).asAr();
    ArmaxModel model =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(2, 1, 2, List.of(200)))
            .coefficients(new double[] {0, ar[0], ar[1], 1, -ar[0], -ar[1]})
            .build();

    assertThat(new Behaviour(model, Uncertainty.ofRows(1000)).modes(Progress.NONE))
        .singleElement()
        .satisfies(mode -> assertThat(mode.driven()).isTrue())
        .satisfies(mode -> assertThat(mode.damping().value()).isCloseTo(0.1, within(1e-9)));
  }

  @Test
  void theShapeIsTheEigenvector() {
    // A rotation by 0.5 with the second output scaled by 3: it is a quarter turn behind the first.
    double cosine = 0.98 * Math.cos(0.5);
    double sine = 0.98 * Math.sin(0.5);
    ArmaxModel model =
        ArmaxModel.builder(List.of("a", "b"), List.of(), Orders.arma(1, 0))
            .coefficients(new double[] {0, cosine, -sine / 3, 0, 3 * sine, cosine})
            .covariance(new double[] {1, 0, 0, 1})
            .build();
    Mode mode = new Behaviour(model, Uncertainty.UNKNOWN).modes(Progress.NONE).get(0);

    assertThat(mode.shares().get(0)).isCloseTo(1 / 3.0, within(1e-8));
    assertThat(mode.phases().get(0)).isCloseTo(90, within(1e-6));
    assertThat(List.of(mode.shares().get(1), mode.phases().get(1))).containsExactly(1.0, 0.0);
    assertThat(mode.period()).isCloseTo(4 * Math.PI, within(1e-9));
  }

  @Test
  void theStabilisationPolesStayAtTheTruthUnderSensorNoise() {
    double[] ar = MODES.asAr();
    Random random = new Random(2);
    for (int nb = 0; nb <= 1; nb++) {
      ArmaxModel.Builder truth =
          ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(4, nb, 0, List.of(7)))
              .covariance(0, 0, 1);
      for (int lag = 1; lag <= ar.length; lag++) {
        truth.ar(lag, 0, 0, ar[lag - 1]);
      }
      ArmaxModel model = (nb == 0 ? truth : truth.input(7, 0, 0, 3)).build();
      Series series = Simulation.draw(model, 5000, random);
      double[] output = series.output(0);
      Arrays.setAll(output, row -> output[row] + 20 * random.nextGaussian());

      List<List<Root>> poles = StabilisationPoles.of(series, model.orders(), 8, Progress.NONE);

      assertThat(poles).hasSize(8);
      for (List<Root> order : poles.subList(3, 8)) {
        for (Root pole : model.arRoots()) {
          assertThat(order).anyMatch(found -> ModelRoots.distance(found, pole) < 0.01);
        }
      }
    }
  }

  /** For a lightly damped AR(2), decay and angle both have the variance decay / rows. */
  @Test
  void intervalsHaveTheirLargeSampleWidth() {
    ArmaxModel truth = ArmaxModel.arma("y", 0, pair(0.2, 0.01).asAr(), new double[0], 1);
    Fit fit =
        new Refinement(Simulation.draw(truth, 10_000, new Random(1)), true, false, Progress.NONE)
            .refine(truth);
    Mode mode = Behaviour.of(fit).modes(Progress.NONE).get(0);

    double speed = 2 * Math.PI * mode.frequency().value();
    double width = 2 * 1.96 * Math.sqrt(mode.damping().value() * speed / 10_000);
    assertThat(mode.frequency().upper() - mode.frequency().lower())
        .isCloseTo(width / (2 * Math.PI), withinPercentage(5));
    assertThat(mode.damping().upper() - mode.damping().lower())
        .isCloseTo(width / speed, withinPercentage(5));
  }

  @Test
  void aLongModelOfAShortRecordFindsNoModesInItsNoise() {
    for (int seed = 0; seed < 5; seed++) {
      Series series =
          Simulation.draw(
              ArmaxModel.arma("y", 0, new double[] {0.6}, new double[0], 1),
              260,
              new SplittableRandom(seed));
      ArmaxModel fitted =
          MultiStageArmax.fit(
                  series, MultiStageOptions.builder().na(40).nc(0).refine(false).build())
              .fit()
              .model();
      assertThat(figures(new Behaviour(fitted, Uncertainty.ofRows(260)))).isEmpty();
    }
  }
}
