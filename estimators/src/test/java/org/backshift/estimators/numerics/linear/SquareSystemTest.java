package org.backshift.estimators.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.backshift.estimators.numerics.Matrices;
import org.junit.jupiter.api.Test;

class SquareSystemTest {
  private final Random random = new Random(1);

  @Test
  void refusesMatricesThatEjmlCallsSolved() {
    double[] singular = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};
    assertThat(SquareSystem.of(singular, 3)).isEmpty();
    assertThat(Matrices.solve(singular, new double[] {1, 0, 0})).isEmpty();
    assertThat(SquareSystem.of(new double[] {0}, 1)).isEmpty();
    assertThat(SquareSystem.of(new double[] {1, 0, 0, Double.NaN}, 2)).isEmpty();
  }

  @Test
  void tellsSingularFromRegularInAnyUnits() {
    for (int trial = 0; trial < 300; trial++) {
      int size = 2 + trial % 8;
      double[] regular = random.doubles((long) size * size, -1, 1).toArray();
      double[] singular = regular.clone();
      Arrays.fill(singular, 0, size, 0);
      for (int row = 1; row < size; row++) {
        Matrices.addTo(singular, 0, random.nextGaussian(), regular, row * size, size);
      }
      double[] units = random.doubles(size, -20, 20).map(Math::exp).toArray();
      for (int entry = 0; entry < regular.length; entry++) {
        regular[entry] *= units[entry / size] / units[entry % size];
        singular[entry] *= units[entry / size] / units[entry % size];
      }
      assertThat(SquareSystem.of(regular, size)).isPresent();
      assertThat(SquareSystem.of(singular, size)).as("trial %s", trial).isEmpty();
    }
  }

  @Test
  void solvesAndInverts() {
    double[] matrix = {4, 7, 2, 6};
    SquareSystem system = SquareSystem.of(matrix, 2).orElseThrow();
    double[] inverse = {0.6, -0.7, -0.2, 0.4};
    assertThat(system.inverse()).containsExactly(inverse, within(1e-14));
    assertThat(system.solve(Matrices.identity(2), 2)).containsExactly(inverse, within(1e-14));
    assertThat(matrix).containsExactly(4, 7, 2, 6);
  }
}
