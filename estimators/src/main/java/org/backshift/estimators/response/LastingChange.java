package org.backshift.estimators.response;

import java.util.OptionalInt;

/**
 * What becomes of an output after an input rose by 1 for good. Sizes are on the model's transformed
 * scale, and times are in rows. A figure that does not apply is NaN.
 *
 * @param firstLag the first lag at which the output moves, or nothing if it never does
 * @param gain where the output ends
 * @param slope by how much a ramp changes in each row
 * @param plateau where the output stands before it creeps on
 * @param timeConstant from the end of the dead time until 63% of the gain or the plateau is reached
 * @param settlingLag the lag from which the output stays within 2% of the gain
 */
public record LastingChange(
    int output,
    Source input,
    Kind kind,
    OptionalInt firstLag,
    Quantity gain,
    Quantity slope,
    Quantity plateau,
    double timeConstant,
    OptionalInt settlingLag) {

  /** The shape of the step response. */
  public enum Kind {
    NO_EFFECT,
    SETTLES,
    /** It integrates, or its time constant is longer than the record. */
    RAMPS,
    /** It nearly settles, and then moves on too slowly for the record to tell that from drift. */
    CREEPS,
    /** It grows ever faster, or swings for ever. */
    NEVER_SETTLES
  }

  /** The physical dead time, for an input that is held between rows: the first lag less 1. */
  public OptionalInt deadTime() {
    return firstLag.stream().map(lag -> Math.max(0, lag - 1)).findFirst();
  }
}
