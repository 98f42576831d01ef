package org.backshift.estimators.process;

/**
 * How one input moves one output. Times are in rows.
 *
 * @param gain the lasting change per unit of the input; for an integrating pair, the slope per row
 * @param timeConstant the longer one; for an oscillation, one over the natural angular frequency
 * @param secondTimeConstant the shorter one of a second order that does not oscillate
 * @param damping of a second order; under 1 it oscillates
 * @param zeroTime Tz of the factor (Tz s + 1), or NaN
 * @param deadTime the physical one, for an input that is held between rows
 * @param actsInOwnRow whether the output moves in the very row in which the input does
 */
public record ProcessPair(
    String input,
    ProcessForm form,
    Estimated gain,
    Estimated timeConstant,
    Estimated secondTimeConstant,
    Estimated damping,
    double zeroTime,
    Estimated deadTime,
    boolean actsInOwnRow) {

  public boolean oscillates() {
    return damping.value() < 1;
  }

  /** The time in which the slowest part of the response falls to 37%; 0 if it has no lag. */
  public double fadingTime() {
    return form.lags() == 0 ? 0 : timeConstant.value() / (oscillates() ? damping.value() : 1);
  }

  /** This pair with its times, and an integrator's slope, in units of which a row has so many. */
  public ProcessPair inUnits(double step) {
    return new ProcessPair(
        input,
        form,
        form.isIntegrating() ? gain.times(1 / step) : gain,
        timeConstant.times(step),
        secondTimeConstant.times(step),
        damping,
        zeroTime * step,
        deadTime.times(step),
        actsInOwnRow);
  }
}
