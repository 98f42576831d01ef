package org.backshift.estimators.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;

/**
 * The recursion of proposition 4.1: one filter per fixed MA part, feeding one common ARX posterior.
 *
 * <p>A row is never weighed again, so a wrong component that wins the first rows bends the ARX part
 * its own way and goes on winning. With {@link Weighting#TRACKING} there is therefore at first a
 * further branch for each component, which takes it to be at work in the first rows. The branch
 * that has predicted best so far leads, and in the end stays alone.
 */
final class QuasiBayes {
  /** Sees the rows as the leading branch does. */
  interface Observer {
    Observer NONE = new Observer() {};

    /** Called before the output is used, for the rows that can be predicted. */
    default void predicted(int row, StudentMixture density) {}

    /** Called for a predicted row that has an output, before the weights change. */
    default void scored(
        int row, double logDensity, double[] componentLogDensities, double[] weights) {}

    /** Called for every row, last. */
    default void passed(int row, double[] probabilities) {}
  }

  /** Counted in predicted rows, as is the next. */
  private static final int HELD_ROWS = 20;

  private static final int BRANCHING_ROWS = 1000;

  /** A branch whose log score trails by this much is dropped early. */
  private static final double HOPELESS = 30;

  private static final int ROWS_BETWEEN_CHECKS = 16;
  private static final long MOST_ROWS = 1L << 53;

  private final Prior prior;
  private final Structure structure;
  private final PeterkaFilter[] filters;
  private final List<Branch> branches = new ArrayList<>();
  private final double[] differencing;
  private final double[] vector;
  private final double[][] filtered;
  private final double[] componentScores;
  private double logScore;
  private double logDeterminant;
  private long scoredRows;
  private long learntRows;

  QuasiBayes(Prior prior, List<MovingAverage> parts) {
    this(prior, parts, prior.posterior());
    if (structure.weighting() == Weighting.TRACKING && parts.size() > 1) {
      for (int component = 0; component < parts.size(); component++) {
        branches.add(newBranch(component));
      }
    }
  }

  /** One branch, which starts from the given posterior and updates it. */
  QuasiBayes(Prior prior, List<MovingAverage> parts, Posterior start) {
    this.prior = prior;
    structure = prior.structure();
    filters =
        parts.stream()
            .map(part -> new PeterkaFilter(part, structure))
            .toArray(PeterkaFilter[]::new);
    branches.add(new Branch(prior, parts.size(), start, Branch.FREE));
    differencing = structure.differencing().polynomial();
    vector = new double[structure.width()];
    filtered = new double[parts.size()][structure.width()];
    componentScores = new double[parts.size()];
  }

  private Branch newBranch(int held) {
    return new Branch(prior, filters.length, prior.posterior(), held);
  }

  /** Learns from the rows in turn, and fills their missing outputs where it can. */
  void run(DataVectors data, Observer observer, Progress progress) {
    for (int row = 0; row < data.rows(); row++) {
      if (row % ROWS_BETWEEN_CHECKS == 0 || branches.size() > ROWS_BETWEEN_CHECKS) {
        progress.checkCancelled();
      }
      if (data.startsSegment(row)) {
        restart();
      }
      for (Branch branch : branches) {
        branch.advance();
      }
      if (!data.fill(row, vector) || !use(data, row, observer)) {
        Arrays.stream(filters).forEach(PeterkaFilter::skip);
      }
      observer.passed(row, weights().probabilities());
    }
  }

  /** Starts a new segment. */
  void restart() {
    Arrays.stream(filters).forEach(PeterkaFilter::restart);
  }

  /** Takes a row whose regressors are known, and tells whether it has moved the filters on. */
  private boolean use(DataVectors data, int row, Observer observer) {
    whiten();
    boolean predicted = true;
    for (Branch branch : branches) {
      predicted &= branch.predict(filters, filtered);
    }
    if (predicted) {
      observer.predicted(row, leader().density());
    }
    double output = vector[vector.length - 1];
    if (!Double.isNaN(output)) {
      if (predicted) {
        weigh(row, output, observer);
      }
      learn();
      return true;
    }
    if (predicted && structure.bridgesGaps()) {
      bridge(data, row);
      return true;
    }
    return false;
  }

  private void whiten() {
    for (int component = 0; component < filters.length; component++) {
      filters[component].whiten(vector, filtered[component]);
    }
  }

  private void weigh(int row, double output, Observer observer) {
    double logDensity = leader().score(output);
    observer.scored(row, logDensity, leader().logDensities(), weights().probabilities());
    Matrices.addTo(componentScores, 1, leader().logDensities());
    logScore += logDensity;
    scoredRows++;
    leader().weigh();
    for (int rival = 1; rival < branches.size(); rival++) {
      branches.get(rival).score(output);
      branches.get(rival).weigh();
    }
  }

  private void learn() {
    for (Branch branch : branches) {
      branch.learn(vector, filters, filtered, structure.forgetting());
    }
    logDeterminant += filters.length == 1 ? Math.log(filters[0].variance()) : 0;
    for (int component = 0; component < filters.length; component++) {
      filters[component].observe(filtered[component]);
    }
    learntRows++;
    if (branches.size() > 1 && scoredRows >= HELD_ROWS) {
      rankBranches();
    }
  }

  private void rankBranches() {
    branches.forEach(Branch::release);
    branches.sort((first, second) -> Double.compare(second.logScore(), first.logScore()));
    while (branches.size() > 1
        && (scoredRows >= BRANCHING_ROWS
            || branches.get(branches.size() - 1).logScore() < leader().logScore() - HOPELESS)) {
      branches.remove(branches.size() - 1);
    }
  }

  private void bridge(DataVectors data, int row) {
    vector[vector.length - 1] = leader().density().mean();
    data.impute(row, vector[vector.length - 1]);
    whiten();
    double[] feedback = feedback();
    for (int component = 0; component < filters.length; component++) {
      filters[component].bridge(filtered[component], feedback);
    }
  }

  /**
   * The AR coefficients of the raw output as now estimated, with the differencing multiplied in.
   */
  private double[] feedback() {
    double[] means = posterior().means();
    double[] product = Arrays.copyOf(differencing, structure.outputMemory() + 1);
    for (int lag = 1; lag <= structure.orders().na(); lag++) {
      for (int shift = 0; shift < differencing.length; shift++) {
        product[lag + shift] -= means[structure.firstAr() + lag - 1] * differencing[shift];
      }
    }
    return Arrays.stream(product).skip(1).map(value -> -value).toArray();
  }

  private Branch leader() {
    return branches.get(0);
  }

  Posterior posterior() {
    return leader().posterior();
  }

  ComponentWeights weights() {
    return leader().weights();
  }

  long learntRows() {
    return learntRows;
  }

  /** The log density of the predictions that were made, per predicted row; NaN before the first. */
  double meanLogScore() {
    return logScore / (double) scoredRows;
  }

  double meanLogScore(int component) {
    return componentScores[component] / (double) scoredRows;
  }

  /** The same for the branch that leads now, which unlike that is continuous in the MA parts. */
  double meanLogScoreOfLeader() {
    return leader().logScore() / (double) scoredRows;
  }

  /** Equation (8), which has a closed form for one component without forgetting; otherwise NaN. */
  double logMarginalLikelihood() {
    return filters.length == 1 && structure.forgetting() == 1
        ? posterior().logMarginalLikelihood(logDeterminant)
        : Double.NaN;
  }

  void save(SavedNumbers target) {
    target.put("learnt_rows", (double) learntRows);
    target.put("scored_rows", (double) scoredRows);
    target.put("log_score", logScore);
    target.put("component_log_scores", componentScores);
    target.put("log_determinant", logDeterminant);
    target.put("branches", branches.size());
    for (int branch = 0; branch < branches.size(); branch++) {
      branches.get(branch).save(target, "branch" + (branch + 1));
    }
    for (int component = 0; component < filters.length; component++) {
      filters[component].save(target, "filter" + (component + 1));
    }
  }

  void load(SavedNumbers source) {
    learntRows = source.whole("learnt_rows", 0, MOST_ROWS);
    scoredRows = source.whole("scored_rows", 0, learntRows);
    logScore = source.finite("log_score", 1)[0];
    System.arraycopy(
        source.finite("component_log_scores", filters.length),
        0,
        componentScores,
        0,
        filters.length);
    logDeterminant = source.finite("log_determinant", 1)[0];
    long count = source.whole("branches", 1, filters.length + 1L);
    branches.clear();
    while (branches.size() < count) {
      Branch branch = newBranch(Branch.FREE);
      branches.add(branch);
      branch.load(source, "branch" + branches.size());
    }
    for (int component = 0; component < filters.length; component++) {
      filters[component].load(source, "filter" + (component + 1));
    }
  }
}
