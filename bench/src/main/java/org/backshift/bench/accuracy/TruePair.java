package org.backshift.bench.accuracy;

/**
 * How one input of a simulated plant moves one output. Both are counted from 0, and times are in
 * rows. The input is held between rows, so its first acting lag is the dead time plus 1.
 *
 * @param gain in the steady state; for an integrating pair, the slope per row
 * @param secondTimeConstant 0 if there is none
 */
record TruePair(
    int output,
    int input,
    double gain,
    double timeConstant,
    double secondTimeConstant,
    int deadTime,
    boolean integrating) {
  static TruePair firstOrder(
      int output, int input, double gain, double timeConstant, int deadTime) {
    return new TruePair(output, input, gain, timeConstant, 0, deadTime, false);
  }

  int delay() {
    return deadTime + 1;
  }

  /** The output's response to these values of the input, from rest at 0. */
  double[] response(double[] values) {
    double pole = Math.exp(-1 / timeConstant);
    double secondPole = secondTimeConstant > 0 ? Math.exp(-1 / secondTimeConstant) : 0;
    double[] response = new double[values.length];
    double first = 0;
    double second = 0;
    for (int row = delay(); row < values.length; row++) {
      first = pole * first + gain * (1 - pole) * values[row - delay()];
      second = secondPole * second + (1 - secondPole) * first;
      response[row] = second + (integrating ? response[row - 1] : 0);
    }
    return response;
  }
}
