package org.backshift.estimators.process;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the search may do with one pair. Times are in rows.
 *
 * @param form the user's, if there is one
 * @param deadTime likewise
 * @param shortestDelay 1 if a controller answers in the same row, else 0
 * @param controlled whether the input follows the output, as it would not if it had no effect
 * @param rows of the longest segment
 * @param guesses what the delay scan and the multi-stage estimate make of the pair
 */
record PairFreedom(
    String input,
    Optional<ProcessForm> form,
    OptionalDouble deadTime,
    int shortestDelay,
    int longestDelay,
    boolean controlled,
    int rows,
    List<Dynamics> guesses) {

  boolean allows(ProcessChoice choice) {
    if (form.orElse(choice.form()) != choice.form()) {
      return false;
    }
    return choice.form() == ProcessForm.NONE
        ? !controlled
        : choice.delay() >= shortestDelay
            && (deadTime.isPresent() || choice.delay() <= longestDelay + 1);
  }
}
