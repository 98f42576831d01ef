package org.backshift.estimators.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargeStateCovarianceTest {
  /** Expected values are the sum of the Lyapunov equation's series, by dense products. */
  @ParameterizedTest
  @CsvSource({"1, 4, 2", "3, 3, 0", "2, 1, 3", "3, 2, 2"})
  void equalsTheDenseSolution(int outputs, int na, int nc) {
    Random random = new Random(outputs + 10L * na);
    ArmaxModel.Builder builder =
        ArmaxModel.builder(
            IntStream.range(0, outputs).mapToObj(output -> "y" + output).toList(),
            List.of(),
            Orders.arma(na, nc));
    builder.build().terms().forEach(term -> builder.set(term, 0.3 * random.nextGaussian()));
    for (int entry = 0; entry < outputs * outputs; entry++) {
      builder.covariance(
          entry / outputs, entry % outputs, entry % (outputs + 1) == 0 ? 2 + entry : 0.5);
    }
    StateSpace space = new StateSpace(Admissible.withArRootsWithin(builder.build(), 0.9));
    assertThat(LargeStateCovariance.of(space, Progress.NONE).orElseThrow())
        .containsExactly(space.lyapunov(Progress.NONE).orElseThrow().solution(), within(1e-10));
  }
}
