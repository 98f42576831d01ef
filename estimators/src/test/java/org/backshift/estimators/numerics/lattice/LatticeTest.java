package org.backshift.estimators.numerics.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.junit.jupiter.api.Test;

class LatticeTest {
  private final Random random = new Random(1);

  @Test
  void stepDownGivesThePartialAutocorrelationsOfR() {
    // R: ARMAacf(ar = c(0.5, -0.3, 0.2), lag.max = 3, pacf = TRUE), with the sign turned.
    assertThat(Levinson.reflections(new double[] {-0.5, 0.3, -0.2}).orElseThrow())
        .containsExactly(new double[] {-0.37931034, 0.20833333, -0.2}, within(1e-8));
  }

  @Test
  void stepDownRefusesARootOnOrOutsideTheCircle() {
    assertThat(Levinson.reflections(new double[] {-1.5, 0.5})).isEmpty();
    assertThat(Levinson.reflections(new double[] {-1.7, 0.6})).isEmpty();
    assertThat(Levinson.reflections(new double[] {Double.NaN, 0.5})).isEmpty();
  }

  @Test
  void stepUpUndoesStepDownAndSolvesYuleWalker() {
    for (int order = 0; order < 9; order++) {
      double[] reflections = random.doubles(order, -0.9, 0.9).toArray();
      double[] polynomial = Levinson.polynomial(reflections);
      assertThat(Levinson.reflections(polynomial).orElseThrow())
          .containsExactly(reflections, within(1e-10));
      double[] filter = Levinson.filters(reflections)[order];
      assertThat(Arrays.copyOfRange(filter, 1, order + 1)).containsExactly(polynomial);
      double[] covariances = Levinson.autocovariances(reflections);
      for (int equation = 0; equation <= order; equation++) {
        double sum = 0;
        for (int lag = 0; lag <= order; lag++) {
          sum += filter[lag] * covariances[Math.abs(equation - lag)];
        }
        assertThat(sum).isCloseTo(equation == 0 ? 1 : 0, within(1e-9));
      }
    }
  }

  @Test
  void slopesAreTheChangesForAUnitStep() {
    // The polynomial is linear in each reflection coefficient.
    double[] reflections = random.doubles(7, -1, 1).toArray();
    double[] polynomial = Levinson.polynomial(reflections);
    for (int index = 0; index < reflections.length; index++) {
      double[] moved = reflections.clone();
      moved[index]++;
      double[] change = Levinson.polynomial(moved);
      Arrays.setAll(change, lag -> change[lag] - polynomial[lag]);
      assertThat(Levinson.slopes(reflections)[index]).containsExactly(change, within(1e-12));
    }
  }

  @Test
  void burgIsStableEvenWithoutNoise() {
    double[] reflections =
        Burg.reflections(List.of(new double[] {1, -1, 1, -1, 1}), 1, Progress.NONE);
    assertThat(reflections[0]).isLessThan(1).isCloseTo(1, within(1e-12));
  }
}
