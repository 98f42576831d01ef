package org.backshift.estimators.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * An estimated {@link GeneralModel}, with the facts of its estimation.
 *
 * @param hasConstant whether the constant was estimated rather than held at zero
 */
public record GeneralFit(
    GeneralModel model,
    Likelihood likelihood,
    int parameterCount,
    boolean hasConstant,
    boolean converged,
    int iterations,
    CoefficientSpread spread,
    List<String> warnings)
    implements Estimate {

  public GeneralFit {
    warnings = List.copyOf(warnings);
  }

  /** NaN if it is not known, and for a coefficient that was held fixed. */
  public double standardError(GeneralTerm term) {
    double error = standardError(moved -> moved.value(term));
    return error > 0 ? error : Double.NaN;
  }

  /** Of a smooth function of the model, such as a gain; NaN if it is not known. */
  public double standardError(ToDoubleFunction<GeneralModel> quantity) {
    return standardErrors(moved -> new double[] {quantity.applyAsDouble(moved)})[0];
  }

  /** Of several such functions at once, such as the points of a step response. */
  public double[] standardErrors(Function<GeneralModel, double[]> quantities) {
    return spread.standardErrors(model, quantities);
  }

  @Override
  public GeneralFit withWarnings(List<String> more) {
    return new GeneralFit(
        model,
        likelihood,
        parameterCount,
        hasConstant,
        converged,
        iterations,
        spread,
        Stream.concat(warnings.stream(), more.stream()).toList());
  }
}
