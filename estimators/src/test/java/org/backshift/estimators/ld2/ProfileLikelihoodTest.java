package org.backshift.estimators.ld2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class ProfileLikelihoodTest {
  /** Lengths from one value up, some of them shared. */
  private static List<double[]> stretches(Arma process, SplittableRandom random) {
    List<double[]> stretches = new ArrayList<>();
    for (int length : new int[] {random.nextInt(1, 12), 15, 15, random.nextInt(20, 90)}) {
      stretches.add(
          Arrays.stream(Processes.draw(process, length, random.nextLong()))
              .map(value -> value + 0.7)
              .toArray());
    }
    return stretches;
  }

  /** The Gaussian density at the generalised least-squares mean and variance. */
  private static double dense(Arma model, List<double[]> stretches, boolean intercept) {
    RealMatrix products = MatrixUtils.createRealMatrix(2, 2);
    double logDeterminant = 0;
    int rows = 0;
    for (double[] stretch : stretches) {
      LUDecomposition covariance = new LUDecomposition(Processes.covariance(model, stretch.length));
      RealMatrix columns =
          MatrixUtils.createRealMatrix(
              Arrays.stream(stretch)
                  .mapToObj(value -> new double[] {value, 1})
                  .toArray(double[][]::new));
      products = products.add(columns.transposeMultiply(covariance.getSolver().solve(columns)));
      logDeterminant += Math.log(covariance.getDeterminant());
      rows += stretch.length;
    }
    double squares =
        products.getEntry(0, 0)
            - (intercept ? Math.pow(products.getEntry(0, 1), 2) / products.getEntry(1, 1) : 0);
    return -(rows * (1 + Math.log(2 * Math.PI * squares / rows)) + logDeterminant) / 2;
  }

  @Test
  void equalsTheDenseLikelihoodAndItsSlopeOnRandomCases() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 81; trial++) {
      Arma model = Processes.random(trial / 9, trial % 9, random);
      List<double[]> stretches = stretches(model, random);
      boolean intercept = random.nextBoolean();
      ProfileLikelihood likelihood = new ProfileLikelihood(stretches, intercept, Progress.NONE);
      // The dense solve loses digits as the process outgrows its noise.
      double rounding = 1e-7 * Processes.covariance(model, 1).getEntry(0, 0);
      assertThat(likelihood.evaluate(model).logLikelihood())
          .as("%s", model.order())
          .isCloseTo(dense(model, stretches, intercept), within(rounding));
      assertSlope(likelihood, model);
    }
  }

  private static void assertSlope(ProfileLikelihood likelihood, Arma model) {
    double[] gradient = new double[model.order().size()];
    likelihood.evaluate(model, gradient);
    for (int index = 0; index < gradient.length; index++) {
      double difference =
          (moved(likelihood, model, index, -1e-6) - moved(likelihood, model, index, 1e-6)) / 2e-6;
      assertThat(gradient[index])
          .as("%s", model.order())
          .isCloseTo(difference, within(1e-2 + 1e-3 * Math.abs(difference)));
    }
  }

  private static double moved(ProfileLikelihood likelihood, Arma model, int index, double step) {
    double[] point = model.point();
    point[index] += step;
    return likelihood.evaluate(Arma.at(point, model.ar.length)).logLikelihood();
  }

  @Test
  void equalsTheKalmanFilterOnALongRecordWithZerosOnEitherSideOfTheCircle() {
    for (double modulus : new double[] {0.3, 0.95, 1, 1.0005}) {
      Arma model = new Arma(Processes.EXAMPLE_2.ar, Processes.pairs(modulus, 70));
      double[] values = Processes.draw(model, 3000, 1);
      ProfileLikelihood likelihood = new ProfileLikelihood(List.of(values), true, Progress.NONE);
      CandidateFit fitted = likelihood.evaluate(model);
      assertThat(fitted.logLikelihood())
          .isCloseTo(
              Likelihood.of(fitted.toModel("y"), Series.of("y", values)).value(), within(1e-6));
      assertSlope(likelihood, model);
    }
  }

  @Test
  void anUnstableModelHasNone() {
    ProfileLikelihood likelihood =
        new ProfileLikelihood(List.of(new double[] {1, -1, 2, 0}), true, Progress.NONE);
    assertThat(likelihood.evaluate(new Arma(new double[] {-1}, new double[0])).logLikelihood())
        .isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void informationIsThatOfBoxAndJenkins() {
    // ARMA(1, 1): 1 / (1 - a²), -1 / (1 - a c) and 1 / (1 - c²).
    assertThat(
            DerivativeMoments.information(
                new Arma(new double[] {-0.8}, new double[] {0.5}), 1 - 1e-12))
        .containsExactly(new double[] {1 / 0.36, -1 / 1.4, -1 / 1.4, 1 / 0.75}, within(1e-9));
  }

  @Test
  void reductionTakesOutACommonFactor() {
    Arma truth = Processes.EXAMPLE_2;
    double[] factor = {0.7};
    Arma larger =
        new Arma(Polynomials.multiply(truth.ar, factor), Polynomials.multiply(truth.ma, factor));
    assertThat(DerivativeMoments.reduce(larger, truth.order()).point())
        .containsExactly(truth.point(), within(1e-9));
  }
}
