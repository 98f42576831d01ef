package org.backshift.estimators.season;

/**
 * A pattern that repeats.
 *
 * @param period in rows; a year of days or weeks is not a whole number of them
 * @param fromCalendar whether the time step suggested it, rather than the data alone
 */
public record Season(double period, boolean fromCalendar) {
  /** The nearest whole period, for a seasonal lag. */
  public int rows() {
    return (int) Math.round(period);
  }

  public boolean isWhole() {
    return period == rows();
  }
}
