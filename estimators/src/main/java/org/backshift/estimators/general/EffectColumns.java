package org.backshift.estimators.general;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Series;

/** What the parts of one effect add to the rows. A climb often leaves an effect as it is. */
final class EffectColumns {
  private final Series series;
  private final double[] regressor;
  private List<Effect> basis = List.of();
  private List<double[]> columns = List.of();

  EffectColumns(Effect shape, Series series, int firstStep) {
    this.series = series;
    regressor = EffectResponse.regressorValues(shape.regressor(), series, firstStep);
  }

  /** One for each part. They are shared: do not change them. */
  List<double[]> of(List<Effect> parts) {
    boolean same = parts.size() == basis.size();
    for (int part = 0; same && part < parts.size(); part++) {
      same = !differ(parts.get(part), basis.get(part));
    }
    if (!same) {
      basis = parts;
      columns = parts.stream().map(this::response).toList();
    }
    return columns;
  }

  double[] response(Effect effect) {
    return EffectResponse.of(effect, regressor, series);
  }

  static boolean differ(Effect first, Effect second) {
    return !Arrays.equals(first.denominator(), second.denominator())
        || !Arrays.equals(first.numerator(), second.numerator());
  }
}
