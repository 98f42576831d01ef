package org.backshift.estimators.armmax;

import java.util.Arrays;

/**
 * Peterka's whitening filter (2) and (3), for MA roots anywhere. The factors L and D of the noise's
 * covariance are taken a column at a time, which makes it a Kalman filter and lets it pass over
 * gaps. Variances are in units of the variance of e(t).
 */
final class PeterkaFilter {
  /** Keeps the covariance positive despite rounding when a root on the circle is repeated. */
  private static final double NUGGET = 1e-14;

  private static final double SETTLED = 1e-15;

  private final int order;
  private final int width;
  private final int stride;
  private final double power;
  private final double[] ma;
  private final double[] column;
  private final double[] gain;

  /** Per step ahead, what the rows so far contribute to each entry of a data vector. */
  private final double[] carried;

  /** The covariance of the noise that is carried but not known. */
  private final double[] spread;

  /** How many steps ahead anything is carried: the MA order, and more just after a gap. */
  private int reach;

  private boolean settled;

  PeterkaFilter(MovingAverage part, Structure structure) {
    order = part.order();
    width = structure.width();
    stride = longestReach(structure) + 1;
    power = part.power();
    ma = Arrays.copyOf(part.toArray(), stride);
    column = new double[stride];
    gain = new double[stride];
    carried = new double[stride * width];
    spread = new double[stride * stride];
    restart();
  }

  private static int longestReach(Structure structure) {
    return Math.max(
        structure.orders().nc(), structure.bridgesGaps() ? structure.outputMemory() : 0);
  }

  /** Forgets all rows, as at the start of a segment. */
  void restart() {
    Arrays.fill(carried, 0);
    Arrays.fill(spread, 0);
    reach = order;
    for (int step = 0; step < order; step++) {
      skip();
    }
  }

  /** D(t) of the next row. */
  double variance() {
    return 1 + NUGGET * power + Math.max(0, spread[0]);
  }

  /** The variance of the noise before any filtering. */
  double power() {
    return power;
  }

  /** Delta(t) of (3): the part of the next output that earlier rows explain. */
  double carriedOutput() {
    return carried[width - 1];
  }

  void whiten(double[] vector, double[] filtered) {
    for (int entry = 0; entry < width; entry++) {
      filtered[entry] = vector[entry] - carried[entry];
    }
  }

  /** Moves past a row that was seen in full. */
  void observe(double[] filtered) {
    if (!settled) {
      double variance = readColumn();
      for (int step = 0; step < reach; step++) {
        gain[step] = column[step] / variance;
      }
      settled = moveSpread(variance) < SETTLED * power && reach == order;
    }
    moveCarried(filtered);
  }

  /**
   * Moves past a row whose output was imputed. Its error returns in later rows through the AR part.
   *
   * @param feedback the coefficients of the raw output at lags 1, 2, ...
   */
  void bridge(double[] filtered, double[] feedback) {
    reach = stride - 1;
    Arrays.fill(gain, 0);
    for (int step = 0; step < feedback.length; step++) {
      gain[step] = -feedback[step];
    }
    moveSpread(readColumn());
    moveCarried(filtered);
    settled = false;
  }

  /** Moves past a row of which nothing can be used. */
  void skip() {
    Arrays.fill(gain, 0);
    moveSpread(readColumn());
    moveCarried(new double[width]);
    settled = false;
  }

  /**
   * Takes the covariances of the next row's noise with that of later rows, and returns its
   * variance.
   */
  private double readColumn() {
    for (int step = 0; step < reach; step++) {
      column[step] = spread[step + 1] + ma[step];
    }
    return variance();
  }

  /** Joseph's update, which holds for any gain. Returns the largest change. */
  private double moveSpread(double variance) {
    double change = 0;
    for (int first = 0; first < reach; first++) {
      for (int second = first; second < reach; second++) {
        int index = first * stride + second;
        double next =
            spread[index + stride + 1]
                + ma[first] * ma[second]
                - column[first] * gain[second]
                + gain[first] * (variance * gain[second] - column[second]);
        change = Math.max(change, Math.abs(next - spread[index]));
        spread[index] = next;
      }
    }
    return change;
  }

  private void moveCarried(double[] filtered) {
    for (int step = 0, index = 0; step < reach; step++) {
      double share = gain[step];
      for (int entry = 0; entry < width; entry++, index++) {
        carried[index] = carried[index + width] + share * filtered[entry];
      }
    }
    if (reach > order && gain[reach - 1] == 0) {
      reach--;
    }
  }

  void save(SavedNumbers target, String name) {
    target.put(name + "_reach", reach);
    target.put(name + "_carried", Arrays.copyOf(carried, reach * width));
    target.putTriangle(name + "_spread", spread, reach, stride);
  }

  void load(SavedNumbers source, String name) {
    reach = (int) source.whole(name + "_reach", order, stride - 1);
    System.arraycopy(source.finite(name + "_carried", reach * width), 0, carried, 0, reach * width);
    source.readTriangle(name + "_spread", spread, reach, stride);
  }
}
