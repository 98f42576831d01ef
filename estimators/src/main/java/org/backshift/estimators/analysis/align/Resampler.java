package org.backshift.estimators.analysis.align;

/** The arithmetic of each method: one signal's value for one step, or NaN. */
final class Resampler {
  private final double[] positions;
  private final double[] values;
  private final double[] expiries;
  private final int[] firsts;
  private final AlignedSteps steps;
  private final Silences silences;

  Resampler(LoggedSignal signal, AlignedSteps steps, Silences silences) {
    this.steps = steps;
    this.silences = silences;
    positions = signal.positions();
    values = signal.values();
    expiries = silences.expiries(signal);
    firsts = steps.firstIndexes(positions);
  }

  /** How many values and status words lie in the step. */
  int entries(int step) {
    return firsts[step + 1] - firsts[step];
  }

  int numbers(int step) {
    int count = 0;
    for (int index = firsts[step]; index < firsts[step + 1]; index++) {
      count += Double.isNaN(values[index]) ? 0 : 1;
    }
    return count;
  }

  boolean hasBegun(int step) {
    return firsts[step + 1] > 0;
  }

  private double total(int step) {
    double total = 0;
    for (int index = firsts[step]; index < firsts[step + 1]; index++) {
      total += Double.isNaN(values[index]) ? 0 : values[index];
    }
    return total;
  }

  double average(int step) {
    return total(step) / numbers(step);
  }

  /**
   * With {@code emptyIsZero}, a step in which nothing happened has the sum 0, outside a silence.
   */
  double sum(int step, boolean emptyIsZero) {
    if (numbers(step) > 0) {
      return total(step);
    }
    return emptyIsZero && entries(step) == 0 && !Double.isNaN(held(step)) ? 0 : Double.NaN;
  }

  /** A value from within the step always counts, and an older one until it expires. */
  double held(int step) {
    int latest = firsts[step + 1] - 1;
    boolean valid =
        entries(step) > 0
            || (latest >= 0 && holdsAt(latest, steps.moment(step)) && !isOutage(step));
    return valid ? values[latest] : Double.NaN;
  }

  private boolean holdsAt(int index, double position) {
    return position <= expiries[index] + steps.rounding();
  }

  private boolean isOutage(int step) {
    return silences.cover(steps.start(step), steps.end(step));
  }

  double timeAverage(int step) {
    if (entries(step) == 0) {
      return held(step);
    }
    double area = 0;
    double covered = 0;
    for (int index = Math.max(0, firsts[step] - 1); index < firsts[step + 1]; index++) {
      double next = index + 1 < firsts[step + 1] ? positions[index + 1] : steps.end(step);
      double length =
          Math.min(next, expiries[index]) - Math.max(positions[index], steps.start(step));
      if (length > steps.rounding() && !Double.isNaN(values[index])) {
        area += length * values[index];
        covered += length;
      }
    }
    return covered > 0 ? area / covered : held(step);
  }

  double interpolated(int step) {
    double moment = steps.moment(step);
    int after = firsts[step];
    while (after < positions.length && positions[after] <= moment + steps.rounding()) {
      after++;
    }
    int before = after - 1;
    if (before >= 0 && positions[before] >= moment - steps.rounding()) {
      return values[before];
    } else if (before < 0
        || after == positions.length
        || !holdsAt(before, positions[after])
        || (entries(step) == 0 && isOutage(step))) {
      return Double.NaN;
    }
    double share = (moment - positions[before]) / (positions[after] - positions[before]);
    return values[before] + share * (values[after] - values[before]);
  }
}
