package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.backshift.estimators.screening.CrossProducts;
import org.backshift.estimators.screening.DelayScan;

/**
 * Looks at the lags that the correlation tests do not reach, as far as the learners' delay scan
 * does. The strongest counts, at the price of having tried them all.
 */
final class FarLags {
  /** A longer record is read in its last rows, which hold four times the longest delay. */
  private static final int MOST_ROWS = 4 * DelayScan.LONGEST;

  private static final int ROWS_FOR_A_SEASON = 6400;

  /** An effect shows in an input's changes, in the input itself, or after a lag. */
  private static final double[] POLES = {0, 1, 0.9};

  /** Residuals are cut back to so many spreads, lest one of them and one pulse make an effect. */
  private static final double LARGEST_RESIDUAL = 3;

  /** The median size of a standard normal value. */
  private static final double MEDIAN_SIZE = 0.6745;

  /**
   * The strongest lag.
   *
   * @param score chi-square with one degree of freedom, for a lag that was chosen beforehand
   * @param tried how many scores it is the largest of
   */
  record StrongestLag(int output, int source, int lag, double score, int tried) {
    double pValue() {
      return Verdict.amongMany(TestResult.chiSquareTail(score, 1), tried);
    }

    /** What is left of the score after paying for the search. */
    double netScore() {
      return score - 2 * Math.log(tried);
    }
  }

  private final TestedSignals tested;
  private final TestedLags lags;
  private final int from;
  private final int longest;

  FarLags(TestedSignals tested, TestedLags lags) {
    this(tested, lags, MOST_ROWS);
  }

  private FarLags(TestedSignals tested, TestedLags lags, int mostRows) {
    this.tested = tested;
    this.lags = lags;
    from = Math.max(0, tested.complete.end() - mostRows);
    longest = Math.min(mostRows / 4, DelayScan.usualLimit(tested.series));
  }

  /** Nothing if the input is constant, or the correlation test covers all its lags. */
  Optional<StrongestLag> ofInput(int output, int input) {
    int[] far =
        IntStream.rangeClosed(lags.earliestOf(input), longest)
            .filter(lag -> lag < lags.firstOf(input) || lag > lags.lastOf(input))
            .toArray();
    return Arrays.stream(POLES)
        .filter(pole -> far.length > 0)
        .mapToObj(pole -> shaped(input, pole))
        .flatMap(signal -> strongest(output, input, signal, far, POLES.length).stream())
        .max(Comparator.comparingDouble(StrongestLag::score));
  }

  /** The residuals against their own past, in the last rows: a season shows anywhere. */
  static Optional<StrongestLag> ofOwnPast(TestedSignals tested, TestedLags lags, int output) {
    FarLags scan = new FarLags(tested, lags, ROWS_FOR_A_SEASON);
    int[] far = IntStream.rangeClosed(lags.own() + 1, scan.longest).toArray();
    return far.length == 0
        ? Optional.empty()
        : scan.strongest(output, output, scan.target(output), far, 1);
  }

  private double[] target(int output) {
    double[] values = excerpt(tested.residuals[output].values);
    Arrays.setAll(
        values, row -> Math.max(-LARGEST_RESIDUAL, Math.min(LARGEST_RESIDUAL, values[row])));
    return values;
  }

  private double[] excerpt(double[] column) {
    return Arrays.copyOfRange(column, from, tested.complete.end());
  }

  /** The input's changes for pole 0, the input for pole 1, and else the input after that lag. */
  private double[] shaped(int input, double pole) {
    double[] values = excerpt(tested.inputs[input].values);
    if (pole == 0) {
      double[] given = tested.series.input(input);
      for (int row = values.length - 1; row >= 0; row--) {
        boolean known = row > 0 && !Double.isNaN(given[from + row] + given[from + row - 1]);
        values[row] = known ? values[row] - values[row - 1] : 0;
      }
    } else if (pole < 1) {
      LagPolynomial.ofAr(new double[] {pole}, 1).divide(values);
    }
    return values;
  }

  private Optional<StrongestLag> strongest(
      int output, int source, double[] signal, int[] far, int shapes) {
    double[] target = target(output);
    double[] products = CrossProducts.of(target, signal, longest);
    double variance = Matrices.dot(target, target) / target.length;
    double[] energies = new double[signal.length + 1];
    for (int row = 0; row < signal.length; row++) {
      energies[row + 1] = energies[row] + signal[row] * signal[row];
    }
    double[] sizes = new double[far.length];
    int best = 0;
    for (int index = 0; index < far.length; index++) {
      double energy = energies[Math.max(0, signal.length - far[index])];
      boolean moves = energy > 1e-12 * energies[signal.length];
      sizes[index] = moves ? Math.abs(products[far[index]]) / Math.sqrt(variance * energy) : 0;
      best = sizes[index] > sizes[best] ? index : best;
    }
    double largest = sizes[best];
    if (!(largest > 0)) {
      return Optional.empty();
    }
    // Residuals that are not white raise all lags alike, which shows no delay.
    Arrays.sort(sizes);
    double size = largest / Math.max(1, sizes[sizes.length / 2] / MEDIAN_SIZE);
    return Optional.of(
        new StrongestLag(output, source, far[best], size * size, shapes * far.length));
  }
}
