package org.backshift.estimators.armmax;

import java.util.List;
import org.backshift.estimators.FitException;

/** The prior of one structure, written as made-up rows that a posterior learns first. */
record Prior(Structure structure, PriorOptions options) {
  /** Throws {@link FitException} if a list does not match the structure's coefficients. */
  Prior {
    int coefficients = structure.regressors() - structure.firstAr();
    for (List<Double> values : List.of(options.means(), options.deviations())) {
      if (values.size() > 1 && values.size() != coefficients) {
        throw new FitException(
            "The model of '%s' has %s AR and input coefficients, but the prior lists %s. Give one value for all or one for each, and set the orders yourself (--na, --nb)."
                .formatted(structure.output(), coefficients, values.size()));
      }
    }
  }

  static Prior flat(Structure structure) {
    return new Prior(structure, PriorOptions.defaults());
  }

  /** The same prior for the paper's constant weights. */
  Prior withConstantWeights() {
    return new Prior(structure.withWeighting(Weighting.CONSTANT), options);
  }

  /** A new posterior that knows only the prior. */
  Posterior posterior() {
    Posterior posterior = new Posterior(structure.width());
    if (options.variance().isEmpty()) {
      return posterior;
    }
    double noise = Math.sqrt(options.variance().getAsDouble());
    int output = structure.regressors();
    int known = options.deviations().isEmpty() ? 0 : output - structure.firstAr();
    double[][] block = new double[structure.width()][known + 1];
    for (int index = 0; index < known; index++) {
      double weight = noise / entry(options.deviations(), index);
      block[structure.firstAr() + index][index] = weight;
      block[output][index] = weight * entry(options.means(), index);
    }
    block[output][known] = noise * Math.sqrt(options.rows());
    posterior.absorb(block, known + 1, known + options.rows());
    return posterior;
  }

  /** Kappa(0) of a component. A simplex repeats the parts of a mixture, and so their counts. */
  double count(int component) {
    return entry(options.counts(), component);
  }

  private static double entry(List<Double> values, int index) {
    return values.isEmpty() ? 0 : values.get(index % values.size());
  }
}
