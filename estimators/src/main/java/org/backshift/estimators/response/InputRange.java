package org.backshift.estimators.response;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Regressor;

/** The values of an input over which a model is linear in it: all of them, unless it has bends. */
record InputRange(String column, double from, double to) {
  /** In the order of the model's inputs, and rising within each. */
  static List<InputRange> of(DynamicModel model) {
    List<InputRange> ranges = new ArrayList<>();
    for (String column : model.inputNames()) {
      double from = Double.NEGATIVE_INFINITY;
      for (double threshold : thresholds(model, column)) {
        ranges.add(new InputRange(column, from, threshold));
        from = threshold;
      }
      ranges.add(new InputRange(column, from, Double.POSITIVE_INFINITY));
    }
    return ranges;
  }

  private static double[] thresholds(DynamicModel model, String column) {
    return Members.of(model).stream()
        .flatMap(member -> member.value().effects().stream())
        .map(Effect::regressor)
        .filter(each -> each instanceof Regressor.Bend bend && bend.name().equals(column))
        .mapToDouble(bend -> ((Regressor.Bend) bend).threshold())
        .sorted()
        .distinct()
        .toArray();
  }

  /** Whether a change of the input within this range moves the effect. */
  boolean drives(Effect effect) {
    return effect.regressor().column().filter(column::equals).isPresent()
        // Over a whole season such an effect comes to nothing.
        && !(effect.regressor() instanceof Regressor.TimesWave)
        && !(effect.regressor() instanceof Regressor.Bend bend && bend.threshold() > from);
  }

  /** Such as "temperature" or "temperature (above 18)". */
  String name() {
    if (Double.isInfinite(from)) {
      return Double.isInfinite(to) ? column : column + " (below " + text(to) + ")";
    }
    return Double.isInfinite(to)
        ? column + " (above " + text(from) + ")"
        : column + " (" + text(from) + " to " + text(to) + ")";
  }

  private static String text(double value) {
    return new BigDecimal(value, MathContext.DECIMAL32).stripTrailingZeros().toPlainString();
  }
}
