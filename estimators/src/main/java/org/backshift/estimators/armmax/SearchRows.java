package org.backshift.estimators.armmax;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;

/** The rows of a first run, ready for the many passes of a search. */
final class SearchRows {
  private static final int BLOCK_ROWS = 256;

  private final Prior prior;
  private final Structure structure;
  private final Series series;
  private final Progress progress;
  private final double[] centres;
  private final double[] largest;
  private final DataVectors data;
  private final double[][] block;
  private final boolean bridged;
  private int completeRows;

  SearchRows(Prior prior, Series series, Progress progress) {
    this.prior = prior;
    structure = prior.structure();
    this.series = series;
    this.progress = progress;
    centres = new double[structure.width()];
    largest = new double[structure.width()];
    block = new double[structure.width()][BLOCK_ROWS];
    // The vectors read the centres live, so those found in the first complete row hold from there
    // on.
    data = vectors();
    double[] vector = new double[structure.width()];
    boolean gaps = false;
    for (int row = 0; row < data.rows(); row++) {
      if (data.fillComplete(row, vector)) {
        measure(vector);
      } else {
        gaps |= completeRows > 0 && Double.isNaN(series.output(0)[row]);
      }
    }
    bridged = gaps && structure.bridgesGaps();
  }

  /** The first complete row serves as the centre: no mean would be known yet in a shorter run. */
  private void measure(double[] vector) {
    if (completeRows++ == 0 && structure.intercept()) {
      System.arraycopy(vector, 1, centres, 1, vector.length - 1);
      Arrays.fill(vector, 1, vector.length, 0);
    }
    for (int column = 0; column < vector.length; column++) {
      largest[column] = Math.max(largest[column], Math.abs(vector[column]));
    }
  }

  /** A fresh copy, since a pass fills gaps in. */
  DataVectors vectors() {
    return new DataVectors(structure, DataVectors.noHistory(structure), centres, series);
  }

  Prior prior() {
    return prior;
  }

  Structure structure() {
    return structure;
  }

  Progress progress() {
    return progress;
  }

  double[] centres() {
    return centres.clone();
  }

  int completeRows() {
    return completeRows;
  }

  boolean outputMoves() {
    return largest[largest.length - 1] > 0;
  }

  /** A pass with fixed MA parts: their log-likelihood up to a constant, and the ARX posterior. */
  record Outcome(double score, Posterior posterior) {}

  Outcome evaluate(List<MovingAverage> parts) {
    if (parts.size() == 1 && structure.forgetting() == 1 && !bridged) {
      return evaluateCompleteRows(parts.get(0));
    }
    QuasiBayes recursion = new QuasiBayes(prior, parts);
    recursion.run(vectors(), QuasiBayes.Observer.NONE, progress);
    double closedForm = recursion.logMarginalLikelihood();
    return new Outcome(
        Double.isNaN(closedForm) ? recursion.meanLogScoreOfLeader() * completeRows : closedForm,
        recursion.posterior());
  }

  /** The marginal likelihood (8) with no prediction on the way, so that rows go in by blocks. */
  Outcome evaluateCompleteRows(MovingAverage part) {
    Posterior posterior = prior.posterior();
    posterior.widenPrior(largest);
    PeterkaFilter filter = new PeterkaFilter(part, structure);
    double logDeterminant = 0;
    for (int from = 0; from < data.rows(); from += BLOCK_ROWS) {
      progress.checkCancelled();
      logDeterminant += absorb(filter, posterior, from, Math.min(data.rows(), from + BLOCK_ROWS));
    }
    return new Outcome(posterior.logMarginalLikelihood(logDeterminant), posterior);
  }

  /** Returns the sum of log D(t) over the block. */
  private double absorb(PeterkaFilter filter, Posterior posterior, int from, int to) {
    double[] vector = new double[block.length];
    double variance = 1;
    double share = 1;
    double logVariance = 0;
    double logDeterminant = 0;
    int length = 0;
    for (int row = from; row < to; row++) {
      if (data.startsSegment(row)) {
        filter.restart();
      }
      if (!data.fillComplete(row, vector)) {
        filter.skip();
        continue;
      }
      if (filter.variance() != variance) {
        variance = filter.variance();
        share = 1 / Math.sqrt(variance);
        logVariance = Math.log(variance);
      }
      filter.whiten(vector, vector);
      filter.observe(vector);
      for (int column = 0; column < vector.length; column++) {
        block[column][length] = share * vector[column];
      }
      logDeterminant += logVariance;
      length++;
    }
    posterior.absorb(block, length, length);
    return logDeterminant;
  }
}
