package org.backshift.estimators.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.backshift.estimators.numerics.Matrices;

/** An estimated model with the facts of its estimation. */
public final class Fit implements Estimate {
  private static final double ON_THE_CIRCLE = 0.9999;
  private static final double NEAR_A_POLE = 0.2;

  private final ArmaxModel model;
  private final Covariance covariance;
  private final Likelihood likelihood;
  private final boolean intercept;
  private final boolean converged;
  private final int iterations;
  private final List<String> ownWarnings;

  /**
   * Collects the facts.
   *
   * @param covariance of the coefficients in the order of {@link ArmaxModel#terms()}, row by row;
   *     NaN where it is not known, and 0 for a coefficient that was held fixed
   * @param intercept whether the intercept was estimated rather than held at zero
   * @param warnings the method's own; {@link #warnings()} adds those that the other facts call for
   */
  public Fit(
      ArmaxModel model,
      double[] covariance,
      Likelihood likelihood,
      boolean intercept,
      boolean converged,
      int iterations,
      List<String> warnings) {
    this(
        model,
        new Covariance(new double[] {1}, 1, covariance.clone(), model.coefficients().length),
        likelihood,
        intercept,
        converged,
        iterations,
        warnings);
    if (covariance.length != Math.pow(model.coefficients().length, 2)) {
      throw new IllegalArgumentException("The covariance needs a row and a column for each term.");
    }
  }

  /**
   * A least-squares fit, whose equations share their regressors. It never stores the covariance of
   * all its coefficients.
   *
   * @param inverseMoments of one equation's regressors, in the order of its terms
   */
  public static Fit ofLeastSquares(
      ArmaxModel model, double[] inverseMoments, Likelihood likelihood, boolean intercept) {
    int outputs = model.outputCount();
    Covariance covariance =
        new Covariance(
            model.covariance(),
            outputs,
            inverseMoments.clone(),
            model.orders().termsPerOutput(outputs));
    return new Fit(model, covariance, likelihood, intercept, true, 0, List.of());
  }

  /** A Kronecker product. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Covariance(double[] outer, int outerSize, double[] inner, int innerSize) {
    double diagonal(int index) {
      return outer[index / innerSize * (outerSize + 1)]
          * inner[index % innerSize * (innerSize + 1)];
    }
  }

  private Fit(
      ArmaxModel model,
      Covariance covariance,
      Likelihood likelihood,
      boolean intercept,
      boolean converged,
      int iterations,
      List<String> warnings) {
    this.model = model;
    this.covariance = covariance;
    this.likelihood = likelihood;
    this.intercept = intercept;
    this.converged = converged;
    this.iterations = iterations;
    this.ownWarnings = List.copyOf(warnings);
  }

  @Override
  public ArmaxModel model() {
    return model;
  }

  @Override
  public Likelihood likelihood() {
    return likelihood;
  }

  public boolean hasIntercept() {
    return intercept;
  }

  @Override
  public boolean converged() {
    return converged;
  }

  @Override
  public int iterations() {
    return iterations;
  }

  /** The covariance of the coefficients, as given to the constructor. */
  public double[] coefficientCovariance() {
    return Matrices.kronecker(
        covariance.outer, covariance.outerSize, covariance.inner, covariance.innerSize);
  }

  /** NaN if it is not known, and for a coefficient that was held fixed. */
  public double standardError(Term term) {
    double variance = variance(term);
    return isEstimated(term) && variance > 0 && Double.isFinite(variance)
        ? Math.sqrt(variance)
        : Double.NaN;
  }

  /** In the order of {@link ArmaxModel#terms()}. */
  public double[] standardErrors() {
    return model.terms().stream().mapToDouble(this::standardError).toArray();
  }

  private double variance(Term term) {
    return covariance.diagonal(model.indexOf(term));
  }

  private boolean isEstimated(Term term) {
    return variance(term) != 0 && (intercept || term.kind() != Term.Kind.INTERCEPT);
  }

  /** The estimated coefficients and entries of the noise covariance, as R counts them. */
  @Override
  public int parameterCount() {
    return parameterCount(model.orders(), model.outputCount(), intercept);
  }

  public static int parameterCount(Orders orders, int outputs, boolean intercept) {
    return outputs * (orders.termsPerOutput(outputs) - (intercept ? 0 : 1))
        + outputs * (outputs + 1) / 2;
  }

  /** What an analyst should know before using the model, each with its remedy. */
  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(ownWarnings);
    String subject = "The model of " + String.join(", ", model.outputNames());
    if (!model.isStable()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s is unstable (largest AR root %.5g): its forecasts and free runs do not settle. Multi-Stage MIMO ARMAX can hold the fit stable (--stable).",
              subject,
              model.largestArRoot()));
    }
    if (!converged) {
      warnings.add(
          subject
              + " did not converge, so its coefficients may be off. Lower the orders, or use more rows.");
    }
    double maRoot = model.largestMaRoot();
    if (maRoot > ON_THE_CIRCLE && !showsSensorNoise()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s has an MA root %s the unit circle (modulus %.5g), so its standard errors are rough. %s",
              subject,
              maRoot > 1 / ON_THE_CIRCLE ? "outside" : "on",
              maRoot,
              model.differencing().isNone()
                  ? "This often means too high an order: try a lower MA order."
                  : "This often means too much differencing: take fewer differences (--difference, --season)."));
    }
    if (model.terms().stream()
        .anyMatch(term -> isEstimated(term) && Double.isNaN(standardError(term)))) {
      warnings.add(
          subject
              + " has coefficients that the data cannot tell apart, so standard errors are left empty. Lower the orders, or leave out an input.");
    }
    return List.copyOf(warnings);
  }

  /**
   * Noise in the sensor of a slow plant puts an MA root on each of its poles, and the estimate of
   * such a root often reaches the circle.
   */
  private boolean showsSensorNoise() {
    if (model.orders().nb() == 0
        || !model.differencing().isNone()
        || model.largestMaRoot() > 1 / ON_THE_CIRCLE) {
      return false;
    }
    List<Root> poles = model.arRoots();
    return model.maRoots().stream()
        .filter(zero -> zero.modulus() > ON_THE_CIRCLE)
        .allMatch(zero -> poles.stream().anyMatch(pole -> distance(pole, zero) < NEAR_A_POLE));
  }

  private static double distance(Root first, Root second) {
    return Math.hypot(first.real() - second.real(), first.imaginary() - second.imaginary());
  }

  @Override
  public Fit withWarnings(List<String> more) {
    List<String> all = new ArrayList<>(ownWarnings);
    all.addAll(more);
    return new Fit(model, covariance, likelihood, intercept, converged, iterations, all);
  }

  /** The same estimate, scored on other rows than those that it was fitted to. */
  public Fit withLikelihood(Likelihood other) {
    return new Fit(model, covariance, other, intercept, converged, iterations, ownWarnings);
  }

  /** Records that the model was fitted to the differences of the user's series. */
  public Fit withDifferencing(Differencing differencing) {
    return withModel(model.toBuilder().differencing(differencing).build());
  }

  /** Records that the model was fitted to the user's outputs on this scale. */
  public Fit withTransform(Transform transform) {
    return withModel(model.toBuilder().transform(transform).build());
  }

  private Fit withModel(ArmaxModel other) {
    return new Fit(other, covariance, likelihood, intercept, converged, iterations, ownWarnings);
  }
}
