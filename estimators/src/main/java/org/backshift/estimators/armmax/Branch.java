package org.backshift.estimators.armmax;

import org.backshift.estimators.numerics.Matrices;

/**
 * One quasi-Bayes estimate of proposition 4.1: the common ARX posterior and the components'
 * weights. It may be held to one component for its first rows.
 */
final class Branch {
  /** The value of {@code held} for a branch that weighs all components from the first row. */
  static final int FREE = -1;

  /** With fewer, the predictor has no variance. */
  static final int LEAST_DEGREES = 3;

  /**
   * A row with more variance than this, in units of the noise's, is predicted by the ridge alone.
   */
  private static final double UNKNOWN = 1e8;

  private final Posterior posterior;
  private final ComponentWeights weights;
  private final StudentMixture density;
  private final double[] logDensities;
  private final double[] densities;
  private final double[][] block;
  private int held;
  private double logScore;

  /** Takes the counts from the prior, and updates the given posterior in place. */
  Branch(Prior prior, int components, Posterior start, int held) {
    this.held = held;
    posterior = start;
    weights = new ComponentWeights(components, prior);
    density = new StudentMixture(weights.probabilities());
    logDensities = new double[components];
    densities = new double[components];
    block = new double[prior.structure().width()][components];
  }

  /** Moves on to the next row. */
  void advance() {
    if (held == FREE) {
      weights.advance();
    } else {
      weights.hold(held);
    }
  }

  void release() {
    held = FREE;
  }

  /** Sets each component's density for the row, and tells whether enough is known for that. */
  boolean predict(PeterkaFilter[] filters, double[][] filtered) {
    double degrees = posterior.degrees();
    boolean known = degrees >= LEAST_DEGREES;
    double variance = posterior.remainder() / degrees;
    for (int component = 0; component < filters.length; component++) {
      PeterkaFilter filter = filters[component];
      double location = filter.carriedOutput() + posterior.regress(filtered[component]);
      double spread = filter.variance() + posterior.leverage();
      double scale = Math.sqrt(variance * spread);
      known &=
          spread < UNKNOWN * filter.power()
              && scale > 0
              && Double.isFinite(location * location + scale);
      density.setComponent(component, location, scale);
    }
    if (known) {
      density.setDegrees(degrees);
    }
    return known;
  }

  /** Returns the log density of the predicted row's output. */
  double score(double output) {
    double[] probabilities = weights.probabilities();
    double highest = Double.NEGATIVE_INFINITY;
    for (int component = 0; component < densities.length; component++) {
      logDensities[component] = density.logDensity(component, output);
      highest = probabilities[component] > 0 ? Math.max(highest, logDensities[component]) : highest;
    }
    for (int component = 0; component < densities.length; component++) {
      densities[component] =
          logDensities[component] >= highest ? 1 : Math.exp(logDensities[component] - highest);
    }
    double logDensity = highest + Math.log(Matrices.dot(densities, probabilities));
    logScore += logDensity;
    return logDensity;
  }

  /** Turns the components' probabilities into w(p) of the row that was scored. */
  void weigh() {
    weights.observe(densities);
  }

  void learn(double[] vector, PeterkaFilter[] filters, double[][] filtered, double forgetting) {
    if (forgetting < 1) {
      posterior.forget(forgetting);
    }
    posterior.widenPrior(vector);
    for (int component = 0; component < filters.length; component++) {
      double share = Math.sqrt(weights.probabilities()[component] / filters[component].variance());
      for (int entry = 0; entry < vector.length; entry++) {
        block[entry][component] = share * filtered[component][entry];
      }
    }
    posterior.absorb(block, filters.length, 1);
    if (held == FREE) {
      weights.count(forgetting);
    }
  }

  Posterior posterior() {
    return posterior;
  }

  ComponentWeights weights() {
    return weights;
  }

  StudentMixture density() {
    return density;
  }

  /** Of each component at the row that was scored. The array is live. */
  double[] logDensities() {
    return logDensities;
  }

  /** The log-likelihood (20). */
  double logScore() {
    return logScore;
  }

  void save(SavedNumbers target, String name) {
    target.put(name + "_held", held + 1);
    target.put(name + "_log_score", logScore);
    posterior.save(target, name);
    weights.save(target, name);
  }

  void load(SavedNumbers source, String name) {
    held = (int) source.whole(name + "_held", 0, densities.length) - 1;
    logScore = source.finite(name + "_log_score", 1)[0];
    posterior.load(source, name);
    weights.load(source, name);
  }
}
