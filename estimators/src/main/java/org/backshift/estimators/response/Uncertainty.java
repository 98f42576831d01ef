package org.backshift.estimators.response;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralFit;

/**
 * How well a model is known. The length of its record decides what is said of it, such as whether a
 * very slow pole is a ramp. The spread of its coefficients only adds intervals, so a stored model
 * reads the same as the fit that it came from.
 */
public final class Uncertainty {
  /** That of a typed model, which is taken at its word. */
  public static final Uncertainty UNKNOWN = new Uncertainty(OptionalInt.empty(), Optional.empty());

  private final OptionalInt rows;
  private final Optional<Estimate> estimate;
  private final Optional<ArmaxSpread> armax;

  private Uncertainty(OptionalInt rows, Optional<Estimate> estimate) {
    this.rows = rows;
    this.estimate = estimate;
    armax = estimate.filter(Fit.class::isInstance).map(fit -> new ArmaxSpread((Fit) fit));
  }

  /** That of an estimate, with intervals. */
  public static Uncertainty of(Estimate estimate) {
    return ofRows(estimate.likelihood().rows()).withSpreadOf(estimate);
  }

  /** That of a model fitted to so many rows, without intervals. */
  public static Uncertainty ofRows(int rows) {
    return rows > 0 ? new Uncertainty(OptionalInt.of(rows), Optional.empty()) : UNKNOWN;
  }

  /** With intervals from an estimate that has the model's structure and about its values. */
  public Uncertainty withSpreadOf(Estimate other) {
    return new Uncertainty(rows, Optional.of(other));
  }

  /** The rows that the model was fitted to, if they are known. */
  public OptionalInt rows() {
    return rows;
  }

  /** Whether any interval can be given. */
  public boolean hasSpread() {
    return estimate.orElse(null) instanceof GeneralFit general
        ? !general.spread().directions().isEmpty()
        : armax.filter(ArmaxSpread::isKnown).isPresent();
  }

  /** About how many models {@link #standardErrors} evaluates. */
  int cost() {
    return 2 * estimate.map(Estimate::parameterCount).orElse(0);
  }

  /** Of so many smooth functions of the model, by the delta method; NaN where it is not known. */
  double[] standardErrors(int count, Function<DynamicModel, double[]> quantities) {
    if (count > 0 && armax.isPresent()) {
      return armax.get().standardErrors(count, quantities::apply);
    }
    if (count > 0 && estimate.orElse(null) instanceof GeneralFit general) {
      return general.standardErrors(quantities::apply);
    }
    return unknown(count);
  }

  static double[] unknown(int count) {
    double[] errors = new double[count];
    Arrays.fill(errors, Double.NaN);
    return errors;
  }
}
