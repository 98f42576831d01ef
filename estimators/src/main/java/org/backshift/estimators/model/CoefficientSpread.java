package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The uncertainty of a fitted {@link GeneralModel}, as small moves of it along independent
 * directions. It gives the standard error of anything computed from the model, by the delta method.
 *
 * @param directions none if the uncertainty is not known
 */
public record CoefficientSpread(List<Direction> directions) {
  public static final CoefficientSpread UNKNOWN = new CoefficientSpread(List.of());

  /** Two models on either side of the estimate, which lie {@code width} standard errors apart. */
  public record Direction(GeneralModel below, GeneralModel above, double width) {}

  public CoefficientSpread {
    directions = List.copyOf(directions);
  }

  /** Of each of the quantities: NaN if it is not known, and 0 if nothing that was free moves it. */
  double[] standardErrors(GeneralModel model, Function<GeneralModel, double[]> quantities) {
    double[] errors = new double[quantities.apply(model).length];
    Arrays.fill(errors, directions.isEmpty() ? Double.NaN : 0);
    for (Direction direction : directions) {
      double[] below = quantities.apply(direction.below());
      double[] above = quantities.apply(direction.above());
      for (int index = 0; index < errors.length; index++) {
        errors[index] =
            Math.hypot(errors[index], (above[index] - below[index]) / direction.width());
      }
    }
    return errors;
  }
}
