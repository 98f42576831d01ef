package org.backshift.estimators.armmax;

import java.util.Arrays;

/**
 * Which component is at work. The Dirichlet counts of proposition 4.1 give the long-run weights.
 * With {@link Weighting#TRACKING} a row keeps the component of the row before with some
 * probability, the persistence, and otherwise draws one by those weights. The persistence is
 * unknown too, so the joint probabilities of a few values of it and the components are kept. The
 * paper's model is persistence 0.
 */
final class ComponentWeights {
  private static final double[] PERSISTENCES = {0, 0.9, 0.99, 0.999};

  /** The chance per row that the persistence itself changes, so that none is ruled out for good. */
  private static final double RENEWAL = 1e-6;

  /** What forgetting takes a count back to. */
  private static final double RESTING_COUNT = 1;

  private final int components;
  private final int persistences;
  private final double[] counts;
  private final double[] joint;
  private final double[] probabilities;

  ComponentWeights(int components, Prior prior) {
    Weighting weighting = prior.structure().weighting();
    this.components = components;
    persistences = weighting == Weighting.TRACKING && components > 1 ? PERSISTENCES.length : 1;
    counts = new double[components];
    joint = new double[persistences * components];
    probabilities = new double[components];
    Arrays.setAll(counts, prior::count);
    Arrays.setAll(joint, index -> counts[index % components]);
    normalise();
  }

  /** Moves on to the next row, before its output is known. */
  void advance() {
    if (components == 1) {
      return;
    }
    double share = 1 / sum(counts, 0);
    for (int level = 0; level < persistences; level++) {
      double stay = PERSISTENCES[level];
      double drawn = share * ((1 - stay) * sum(joint, level * components) + RENEWAL);
      for (int component = 0; component < components; component++) {
        int index = level * components + component;
        joint[index] = stay * joint[index] + drawn * counts[component];
      }
    }
    normalise();
  }

  /** Takes the component to be at work in the next row. */
  void hold(int component) {
    Arrays.setAll(joint, index -> index % components == component ? 1 : 0);
    normalise();
  }

  /** Bayes' rule, given each component's density at the row's output up to a common factor. */
  void observe(double[] densities) {
    for (int index = 0; index < joint.length; index++) {
      joint[index] *= densities[index % components];
    }
    normalise();
  }

  /** Adds the row's probabilities to the counts. */
  void count(double forgetting) {
    for (int component = 0; component < components; component++) {
      counts[component] =
          forgetting * counts[component]
              + (1 - forgetting) * RESTING_COUNT
              + probabilities[component];
    }
  }

  private void normalise() {
    double total = 0;
    for (double value : joint) {
      total += value;
    }
    double inverse = 1 / total;
    Arrays.fill(probabilities, 0);
    for (int index = 0; index < joint.length; ) {
      for (int component = 0; component < components; component++, index++) {
        joint[index] *= inverse;
        probabilities[component] += joint[index];
      }
    }
  }

  private double sum(double[] values, int from) {
    double sum = 0;
    for (int component = 0; component < components; component++) {
      sum += values[from + component];
    }
    return sum;
  }

  /** Of each component at the current row. The array is live, and not to be changed. */
  double[] probabilities() {
    return probabilities;
  }

  /** The posterior mean of the component's long-run weight. */
  double weight(int component) {
    return counts[component] / sum(counts, 0);
  }

  void save(SavedNumbers target, String name) {
    target.put(name + "_counts", counts);
    target.put(name + "_probabilities", joint);
  }

  void load(SavedNumbers source, String name) {
    System.arraycopy(
        source.atLeast(name + "_counts", components, RESTING_COUNT / 2), 0, counts, 0, components);
    System.arraycopy(
        source.atLeast(name + "_probabilities", joint.length, 0), 0, joint, 0, joint.length);
    SavedNumbers.require(Double.isFinite(sum(counts, 0)), name + "_counts");
    SavedNumbers.require(Math.abs(Arrays.stream(joint).sum() - 1) < 1e-3, name + "_probabilities");
    normalise();
  }
}
