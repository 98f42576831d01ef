package org.backshift.estimators.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.QuasiNewton;

/**
 * Climbs from a starting model to the maximum of its {@link Likelihood}. The MA part of the result
 * is always invertible. One instance standardises the series once, and serves any number of starts.
 */
public final class Refinement {
  /** The gain in log-likelihood that a final fit may leave. */
  public static final double FINAL_TOLERANCE = 1e-10;

  public static final int MOST_ITERATIONS = 500;

  /** A standardised noise variance below this is rounding, not noise. */
  private static final double NO_NOISE = 1e-13;

  /** Over the rows: about the distance from 1 at which an MA root is no longer estimated at 1. */
  private static final double TOLD_FROM_ONE = 12;

  /** A climb's end: a standardised model and its likelihood on the standardised series. */
  public record Summit(
      ArmaxModel model, Likelihood likelihood, boolean converged, int iterations) {}

  private final Series original;
  private final Scaling scaling;
  private final Series series;
  private final boolean intercept;
  private final boolean holdStable;
  private final Progress progress;

  /**
   * Prepares a series that is already differenced.
   *
   * @param intercept whether to estimate the intercept, or hold it at zero
   * @param holdStable whether to keep the AR roots inside the unit circle whatever the data say
   */
  public Refinement(Series series, boolean intercept, boolean holdStable, Progress progress) {
    this.original = series;
    this.scaling = Scaling.of(series, intercept);
    this.series = scaling.standardise(series);
    this.intercept = intercept;
    this.holdStable = holdStable;
    this.progress = progress;
  }

  public Scaling scaling() {
    return scaling;
  }

  public Series standardised() {
    return series;
  }

  /** The maximum next to a start that is given in the series' own units. */
  public Fit refine(ArmaxModel start) {
    return finish(climb(scaling.standardise(start)), true);
  }

  /**
   * Climbs from a standardised start on all the rows that its orders allow. Without inputs the
   * likelihood is exact, unless the data insist on an unstable model.
   */
  public Summit climb(ArmaxModel start) {
    Runs conditional = Runs.conditional(series, start.orders());
    if (start.orders().nb() > 0) {
      return climb(start, conditional, FINAL_TOLERANCE, MOST_ITERATIONS);
    }
    ArmaxModel stable = start;
    boolean enoughRows =
        conditional.rowsPresent(series) > start.orders().termsPerOutput(series.outputCount());
    if (!holdStable && !start.isStable() && enoughRows) {
      Summit free = climb(start, conditional, FINAL_TOLERANCE, MOST_ITERATIONS);
      if (!free.model().isStable() || isNoiseFree(free.model())) {
        return free;
      }
      stable = free.model();
    }
    return climb(stable, Runs.stationary(series), FINAL_TOLERANCE, MOST_ITERATIONS);
  }

  /** Climbs from a standardised start on the given runs, so that models can be compared on them. */
  public Summit climb(ArmaxModel start, Runs runs, double tolerance, int mostIterations) {
    Parameters parameters = new Parameters(start, intercept);
    LikelihoodObjective objective =
        new LikelihoodObjective(parameters, series, runs, holdStable, progress);
    ArmaxModel model = admissible(start, runs);
    QuasiNewton search = new QuasiNewton(objective, parameters.pointOf(model));
    // Beside the unit circle the stationary covariance can be too large to compute with.
    for (double limit = 0.99;
        !Double.isFinite(search.value()) && limit > 0.1;
        limit = Math.pow(limit, 3)) {
      search =
          new QuasiNewton(
              objective, parameters.pointOf(Admissible.withArRootsWithin(model, limit)));
    }
    boolean converged = search.minimise(tolerance, mostIterations, 2 + 0.02 * runs.length());
    ArmaxModel summit = Admissible.invertible(parameters.modelAt(search.point()));
    return new Summit(
        summit, Likelihood.on(summit, series, runs, progress), converged, search.iterations());
  }

  /** The standardised model from which a climb on these runs would set out. */
  public ArmaxModel admissible(ArmaxModel start, Runs runs) {
    if (!Matrices.isFinite(start.coefficients())) {
      throw new FitException(
          "No starting model could be found for "
              + String.join(", ", series.outputNames())
              + ". Lower the orders, or use more rows.");
    }
    ArmaxModel model = start;
    if (Matrices.cholesky(model.covariance(), model.outputCount()).isEmpty()) {
      model =
          model.toBuilder()
              .covariance(Admissible.positive(model.covariance(), model.outputCount()))
              .build();
    }
    if ((holdStable || runs.stationary()) && !model.isStable()) {
      model = Admissible.withArRootsWithin(model, 0.995);
    }
    return Admissible.invertible(model);
  }

  /**
   * Adds standard errors and returns to the series' own units.
   *
   * @param atMaximum whether the model maximises the likelihood, so that its Hessian may be used
   */
  public Fit finish(Summit summit, boolean atMaximum) {
    ArmaxModel model = summit.model();
    Runs runs =
        summit.likelihood().exact()
            ? Runs.stationary(series)
            : Runs.conditional(series, model.orders());
    Parameters parameters = new Parameters(summit.model(), intercept);
    LikelihoodObjective objective =
        new LikelihoodObjective(parameters, series, runs, holdStable, progress);
    double[] point = parameters.pointOf(forStandardErrors(summit));
    Optional<double[]> observed =
        atMaximum && needsObservedInformation(model, runs)
            ? CoefficientCovariance.observed(objective, parameters, point)
            : Optional.empty();
    return finish(
        summit,
        observed.orElseGet(() -> CoefficientCovariance.expected(objective, parameters, point)));
  }

  /** The same with the covariance of the standardised coefficients, for a caller that has it. */
  public Fit finish(Summit summit, double[] covariance) {
    ArmaxModel model = scaling.restore(summit.model());
    Likelihood likelihood = Likelihood.of(model, original, progress);
    boolean noiseFree = isNoiseFree(summit.model());
    List<String> warnings = noiseFree ? List.of(noiseFreeWarning(summit.model())) : List.of();
    return new Fit(
        model,
        scaling.restoreCovariance(model, covariance),
        likelihood,
        intercept,
        summit.converged() || noiseFree,
        summit.iterations(),
        warnings);
  }

  /**
   * The likelihood of a plant with sensor noise often peaks with an MA root on the circle. There
   * the noise has no slow part, and the gain looks far surer than it is. So the information is
   * taken where the record can just tell the root from 1.
   */
  private static ArmaxModel forStandardErrors(Summit summit) {
    ArmaxModel model = summit.model();
    int rows = summit.likelihood().rows();
    return model.orders().nb() > 0 && model.largestMaRoot() > Math.max(0.99, 1 - 3.0 / rows)
        ? Admissible.withMaRootsWithin(model, Math.max(0.95, 1 - TOLD_FROM_ONE / rows))
        : model;
  }

  /** The Gauss-Newton information costs far less, but miscounts gaps and short segments. */
  private boolean needsObservedInformation(ArmaxModel model, Runs runs) {
    boolean broken = series.hasGaps() || series.segmentCount() > 1;
    return model.outputCount() == 1
        || (broken && Runs.complete(series, model.orders()).length() < 0.97 * runs.length());
  }

  private static boolean isNoiseFree(ArmaxModel model) {
    return !noiseFreeOutputs(model).isEmpty();
  }

  private static List<String> noiseFreeOutputs(ArmaxModel model) {
    int outputs = model.outputCount();
    double[] factor = Matrices.cholesky(model.covariance(), outputs).orElseThrow();
    List<String> names = new ArrayList<>();
    for (int output = 0; output < outputs; output++) {
      double deviation = factor[output * (outputs + 1)];
      if (deviation * deviation
          < Math.max(
              NO_NOISE, 100 * Parameters.CORRELATION_MARGIN * model.covariance(output, output))) {
        names.add(model.outputNames().get(output));
      }
    }
    return names;
  }

  private static String noiseFreeWarning(ArmaxModel model) {
    return "The model predicts "
        + String.join(", ", noiseFreeOutputs(model))
        + " almost without error, so its likelihood, standard errors and intervals mean little. Check whether the column is computed rather than measured.";
  }
}
