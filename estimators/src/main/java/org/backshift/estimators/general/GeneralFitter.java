package org.backshift.estimators.general;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.general.GeneralObjective.Profile;
import org.backshift.estimators.model.CoefficientSpread;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.QuasiNewton;
import org.jspecify.annotations.Nullable;

/**
 * Climbs from a structure's start to the nearest maximum of its exact likelihood. A search takes
 * {@link #roughFit} for each candidate, and {@link #fit} for the one that it keeps.
 */
public final class GeneralFitter {
  /** A gain in log-likelihood that moves no coefficient by a thousandth of its standard error. */
  private static final double TOLERANCE = 1e-9;

  /** A gain in log-likelihood that decides no comparison. */
  private static final double ROUGH_TOLERANCE = 5e-3;

  private static final int MOST_ITERATIONS = 200;
  private static final int MOST_ROUGH_ITERATIONS = 30;

  /** Bounds the work where rounding makes most steps fail, as on a series without noise. */
  private static final int TRIALS_PER_ITERATION = 3;

  /** After a step that gains more than this, the Gauss-Newton curvature is taken afresh. */
  private static final double RENEWAL_GAIN = 2;

  private final GeneralStructure structure;
  private final GeneralObjective objective;
  private Profile best;
  private boolean converged = true;
  private int iterations;
  private @Nullable SpreadEstimate spreadEstimate;

  /**
   * Evaluates the start. Picks the structure's columns from the series by name.
   *
   * @throws FitException if the rows are too few, or do not allow the transform
   */
  public GeneralFitter(GeneralStructure structure, Series series, Progress progress) {
    this.structure = structure;
    objective = new GeneralObjective(structure, series, progress);
    best = profile(objective.layout.start());
    int rows = best.solution.errors().rows();
    if (rows < parameterCount()) {
      throw new FitException(
          "Column '%s' has too few rows for this model: %s can be used, where at least %s are needed. Use more rows, or fewer inputs, lags or differences."
              .formatted(output(), rows, Math.max(2, parameterCount())));
    }
  }

  /** The maximum, with standard errors. It fails as the constructor does. */
  public static GeneralFit fit(GeneralStructure structure, Series series, Progress progress) {
    return new GeneralFitter(structure, series, progress).finish();
  }

  /** Near enough to the maximum to compare models, with no standard errors. It fails likewise. */
  public static GeneralFit roughFit(GeneralStructure structure, Series series, Progress progress) {
    return new GeneralFitter(structure, series, progress).climbRoughly();
  }

  /** The fit where the climb stands, with no standard errors: at first, that of the start. */
  public GeneralFit current() {
    return result(CoefficientSpread.UNKNOWN, List.of());
  }

  /** See {@link #roughFit}. */
  public GeneralFit climbRoughly() {
    climb(ROUGH_TOLERANCE, MOST_ROUGH_ITERATIONS);
    return current();
  }

  /** The same, until a step gains less log-likelihood than this. */
  public GeneralFit climbRoughly(double tolerance) {
    climb(tolerance, MOST_ROUGH_ITERATIONS);
    return current();
  }

  /** Goes on to the maximum, and finds the standard errors. */
  public GeneralFit finish() {
    climb(TOLERANCE, MOST_ITERATIONS);
    CoefficientSpread spread = spreadEstimate().spread();
    return result(spread, warnings(spread));
  }

  /** How many weights are held at 0 because their columns repeat others. */
  public int repeatedWeights() {
    return best.solution.coefficients().length - best.solution.columns().kept();
  }

  /** The parameters that one {@link EffectStructure} has where the climb stands. */
  public double[] effectParameters(int effect) {
    return objective.layout.effectParameters(best.point, effect);
  }

  /** Of a smooth function of those parameters; NaN if it is not known. */
  public double standardError(int effect, ToDoubleFunction<double[]> quantity) {
    return spreadEstimate()
        .standardError(
            point -> quantity.applyAsDouble(objective.layout.effectParameters(point, effect)));
  }

  private SpreadEstimate spreadEstimate() {
    if (spreadEstimate == null) {
      spreadEstimate = new SpreadEstimate(objective, best);
    }
    return spreadEstimate;
  }

  private void climb(double tolerance, int mostIterations) {
    if (best.point.length > 0) {
      objective.allow(TRIALS_PER_ITERATION * mostIterations);
      QuasiNewton search = new QuasiNewton(objective, best.point);
      converged = search.minimise(tolerance, mostIterations, RENEWAL_GAIN);
      iterations += search.iterations();
      spreadEstimate = null;
      best = profile(objective.canonical(search.point()));
    }
  }

  private Profile profile(double[] point) {
    Profile profile = objective.profile(point);
    if (profile == null) {
      throw new FitException(
          "The model of %s has no finite likelihood on these rows. Lower its orders, or rescale columns with huge values."
              .formatted(output()));
    }
    return profile;
  }

  private String output() {
    return structure.template().output();
  }

  private int parameterCount() {
    return best.point.length + best.solution.columns().kept() + best.solution.transientCount() + 1;
  }

  private GeneralFit result(CoefficientSpread spread, List<String> warnings) {
    return new GeneralFit(
        best.fitted(),
        new Likelihood(
            best.logLikelihood(),
            best.solution.errors().rows(),
            best.solution.transientCount() == 0),
        parameterCount(),
        structure.freeConstant() && best.solution.columns().isKept(0),
        converged,
        iterations,
        spread,
        warnings);
  }

  private List<String> warnings(CoefficientSpread spread) {
    List<String> warnings = new ArrayList<>();
    Set<String> repeated = repeatedInputs();
    if (!repeated.isEmpty()) {
      warnings.add(
          "In the model of %s, the data cannot tell %s from the constant and the other inputs, so a weight is held at 0. Leave out an input that the others determine."
              .formatted(
                  output(),
                  repeated.stream()
                      .map(name -> "'" + name + "'")
                      .collect(Collectors.joining(", "))));
    }
    if (!converged) {
      warnings.add(
          "The model of %s did not converge, so its coefficients may be off. Lower the orders, or use more rows."
              .formatted(output()));
    }
    if (spread.directions().isEmpty()) {
      warnings.add(
          "The model of %s has coefficients that the data cannot tell apart, so standard errors are left empty. Lower the orders, or leave out an input."
              .formatted(output()));
    }
    return warnings;
  }

  private Set<String> repeatedInputs() {
    Set<String> repeated = new LinkedHashSet<>();
    int place = structure.freeConstant() ? 1 : 0;
    List<List<Effect>> bases = objective.layout.bases(best.point, best.model);
    for (int effect = 0; effect < bases.size(); effect++) {
      for (Effect part : bases.get(effect)) {
        if (!structure.effects().get(effect).isFixed()
            && !best.solution.columns().isKept(place++)) {
          part.regressor().column().ifPresent(repeated::add);
        }
      }
    }
    return repeated;
  }
}
