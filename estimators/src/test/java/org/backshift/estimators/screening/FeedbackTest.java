package org.backshift.estimators.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.backshift.estimators.screening.PlantRecords.lagged;
import static org.backshift.estimators.screening.PlantRecords.noisy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;

/** The simulations say whether the loop was closed. */
class FeedbackTest {
  private static Feedback only(Series series) {
    List<Feedback> loops = Feedback.in(series, Progress.NONE);
    assertThat(loops).hasSize(1);
    return loops.get(0);
  }

  private static double[] rounded(double[] values, double factor) {
    return Arrays.stream(values).map(value -> Math.rint(100 * factor * value) / 100).toArray();
  }

  @Test
  void aLoopWithSetPointChangesHoldsAnExperiment() {
    Feedback loop = only(PlantRecords.loop(1, 3000, 1));
    assertThat(loop.sameRow()).isTrue();
    assertThat(loop.determined()).isFalse();
  }

  @Test
  void aLoopAtAFixedSetPointHoldsNone() {
    Series exact = PlantRecords.loop(2, 400, 0);
    Series logged = PlantRecords.of(rounded(exact.output(0), 1), rounded(exact.input(0), 1));
    Series proportional =
        PlantRecords.of(rounded(exact.output(0), 1), rounded(exact.output(0), -1.7));
    for (Series series : List.of(exact, logged, proportional)) {
      assertThat(only(series).sameRow()).isTrue();
      assertThat(only(series).inWords(series)).contains("'u' is driven by 'y'", "set point");
    }
  }

  @Test
  void aControllerMayAnswerInTheNextRow() {
    Series series = PlantRecords.loop(3, 600, 0);
    Feedback loop =
        only(
            PlantRecords.of(
                Arrays.copyOfRange(series.output(0), 1, 600), Arrays.copyOf(series.input(0), 599)));
    assertThat(loop.sameRow()).isFalse();
    assertThat(loop.determined()).isTrue();
  }

  @Test
  void openLoopsAreLeftAloneEvenIfThePlantActsAtOnce() {
    Random random = new Random(4);
    for (int record = 0; record < 120; record++) {
      double[] input = lagged(noisy(random, new double[300], 0, 1), 1, 0.1 + record % 5 * 4, 0);
      double[] output = lagged(input, -2, 0.1 + record % 4 * 3, record % 3);
      Series series = PlantRecords.of(noisy(random, output, 5, record % 7 * 0.03 + 0.01), input);
      assertThat(Feedback.in(series, Progress.NONE)).isEmpty();
    }
  }
}
