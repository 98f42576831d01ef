package org.backshift.estimators.screening;

import java.util.Arrays;

/**
 * Tells sizes that stand apart from those that a heavy tail explains.
 *
 * <p>In a Pareto tail with index g, k times the logarithm of the ratio of the kth largest size to
 * the next is exponential with mean g. Hill's estimate of g comes from the sizes below that gap.
 */
final class Tail {
  static final int FEWEST_SIZES = 6;

  /** The share of heavy-tailed records in which something may be found. */
  private static final double LEVEL = 0.005;

  /** The index is drawn towards this one, as if so many further sizes had shown it. */
  private static final double USUAL_INDEX = 0.25;

  private static final int USUAL_WEIGHT = 10;
  private static final int MOST_FOR_INDEX = 80;

  private final double[] rising;

  /** Takes positive sizes, at least {@link #FEWEST_SIZES} of them. */
  Tail(double[] sizes) {
    rising = sizes.clone();
    Arrays.sort(rising);
  }

  /** The size that nine in ten stay under, with the two largest always left out. */
  double ordinary() {
    return largest(Math.max(3, rising.length / 10 + 1));
  }

  /** The smallest size above the floor that stands apart; infinite if none does. */
  double threshold(double floor) {
    double threshold = Double.POSITIVE_INFINITY;
    for (int count = 1; count + 4 <= rising.length && largest(count) > floor; count++) {
      int rest = rising.length - count;
      int used = Math.min(rest - 1, Math.min(MOST_FOR_INDEX, Math.max(5, rest / 10)));
      double sum = USUAL_WEIGHT * USUAL_INDEX;
      for (int rank = count + 1; rank <= count + used; rank++) {
        sum += Math.log(largest(rank) / largest(count + used + 1));
      }
      double gap = count * Math.log(largest(count) / largest(count + 1));
      double chance = Math.pow(1 + gap / sum, -(used + USUAL_WEIGHT));
      if (chance < 2 * LEVEL / (count * (count + 1.0))) {
        threshold = largest(count);
      }
    }
    return threshold;
  }

  private double largest(int rank) {
    return rising[rising.length - rank];
  }
}
