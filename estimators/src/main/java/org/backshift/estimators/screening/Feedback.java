package org.backshift.estimators.screening;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;

/**
 * An input that follows an output, as a controller's does.
 *
 * @param sameRow whether it opposes the output within the row in which that moved, so that a term
 *     at lag 0 would describe the controller and not the plant
 * @param share how much of what the input's own past leaves open the output explains
 * @param determined whether the input does next to nothing else, so that the record holds no
 *     experiment on the plant
 */
public record Feedback(int input, int output, boolean sameRow, double share, boolean determined) {
  /** Below this share a common cause, such as the time of day, is as likely as a controller. */
  private static final double CLEAR_SHARE = 0.5;

  /**
   * At most one per input. An input that is mostly held, such as a flag or a test signal, is taken
   * to be set from outside.
   */
  public static List<Feedback> in(Series series, Progress progress) {
    return FeedbackSearch.run(series, progress);
  }

  /** For each input 1 if it answers in the same row, else 0. */
  public static List<Integer> shortestDelays(List<Feedback> loops, int inputs) {
    List<Integer> answering =
        loops.stream().filter(Feedback::sameRow).map(Feedback::input).toList();
    return IntStream.range(0, inputs)
        .mapToObj(input -> Collections.frequency(answering, input))
        .toList();
  }

  /** Whether this is surely a loop, and calls for a warning. */
  public boolean isClear() {
    return sameRow || determined || share > CLEAR_SHARE;
  }

  /** What this means for a model of the plant, and which experiment would mend it. */
  public String inWords(Series series) {
    String follower = "'" + series.inputNames().get(input) + "'";
    String leader = "'" + series.outputNames().get(output) + "'";
    if (determined) {
      return "%s is driven by %s, as under feedback control at a fixed set point, and does next to nothing else. Such data cannot show how the plant answers, so do not trust the gain or the delay. Record some changes of the set point, or put the controller in manual and step %s."
          .formatted(follower, leader, follower);
    }
    if (isClear()) {
      return "%s follows %s, as under feedback control. It also moves for other reasons, so the plant can be fitted, but its gain depends on the model of the noise, so intervals and bands may be too narrow. To confirm it, put the controller in manual and step %s."
          .formatted(follower, leader, follower);
    }
    return "Earlier values of %s help to predict %s, through feedback or a common cause, so a change that you make to %s may act differently."
        .formatted(leader, follower, follower);
  }
}
