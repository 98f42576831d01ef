package org.backshift.estimators.exactar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;

class QuickSearchTest {
  /**
   * Expected values are the fits of each order alone, which are tested against the dense
   * likelihood.
   */
  @Test
  void everyCandidateOfASearchIsAtItsMaximum() {
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      int[] lengths = trial % 2 == 0 ? new int[] {80} : new int[] {30, 50, 20};
      Series series =
          ArCases.segments(
              ArCases.stableCoefficients(1 + trial % 4, 0.95, random), random, lengths);
      boolean intercept = trial % 3 > 0;
      ExactArOptions options = ExactArOptions.builder().maxOrder(10).intercept(intercept).build();
      List<ArCandidate> candidates = ExactAr.fit(series, options, Progress.NONE).candidates();
      assertThat(candidates).hasSize(11);
      for (ArCandidate candidate : candidates) {
        assertThat(candidate.likelihood().value())
            .as("trial %d, order %d", trial, candidate.order())
            .isCloseTo(
                ArCases.fit(series, candidate.order(), intercept, ExactArOptions.Solver.AUTOMATIC)
                    .fit()
                    .likelihood()
                    .value(),
                within(1e-6));
      }
    }
  }
}
