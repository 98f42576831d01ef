package org.backshift.estimators.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are those of Hipparchus's Student distribution. */
class StudentMixtureTest {
  @ParameterizedTest
  @ValueSource(doubles = {3, 7.5, 60, 300, 301, 5000, 1e5})
  void boundsLeaveTheAskedProbabilityInEachTail(double degrees) {
    TDistribution student = new TDistribution(degrees);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double weight = trial % 4 == 0 ? 1 : random.nextDouble();
      double location = trial % 8 == 0 ? 0 : 10 * random.nextGaussian();
      double scale = trial % 8 == 0 ? 1 : Math.exp(random.nextGaussian());
      double tail = Math.pow(10, -random.nextDouble(0.7, 4.3));
      StudentMixture mixture = new StudentMixture(new double[] {weight, 1 - weight});
      mixture.setDegrees(degrees);
      mixture.setComponent(0, 0, 1);
      mixture.setComponent(1, location, scale);

      for (int side : new int[] {-1, 1}) {
        double bound = mixture.bound(tail, side);
        double beyond =
            weight * student.cumulativeProbability(-side * bound)
                + (1 - weight) * student.cumulativeProbability(-side * (bound - location) / scale);
        assertThat(beyond / tail).isCloseTo(1, within(1e-7));
      }
      assertThat(mixture.logDensity(1, 2))
          .isCloseTo(student.logDensity((2 - location) / scale) - Math.log(scale), within(1e-8));
    }
  }
}
