package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.table.ColumnSpec;

/** The orders that a general model has beyond na, nb and nc, as cells, variables and labels. */
public record GeneralOrders(GeneralModel model) {
  /** Those that {@link #cells} fills. */
  public static final List<ColumnSpec> COLUMNS =
      List.of(
          ColumnSpec.text("model"),
          ColumnSpec.integer("seasonal_na"),
          ColumnSpec.integer("seasonal_nc"),
          ColumnSpec.integer("period"),
          ColumnSpec.text("inputs"),
          ColumnSpec.text("nbs"),
          ColumnSpec.text("nfs"));

  public List<Object> cells() {
    return List.of(
        ModelReading.name(model),
        season().ar().length,
        season().ma().length,
        period(),
        String.join(", ", model.inputNames()),
        perInput(effect -> effect.numerator().length),
        perInput(effect -> effect.denominator().length));
  }

  /** In the form that the settings take. */
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("backshift_seasonal_na", season().ar().length);
    variables.put("backshift_seasonal_nc", season().ma().length);
    variables.put("backshift_period", period());
    variables.put("backshift_nbs", perInput(effect -> effect.numerator().length));
    variables.put("backshift_nfs", perInput(effect -> effect.denominator().length));
    return variables;
  }

  /** Its noise model's name, or for a model with inputs what sets it apart from the chosen one. */
  String labelBeside(GeneralOrders chosen) {
    if (model.effects().isEmpty() && chosen.model.effects().isEmpty()) {
      return noiseName();
    }
    List<String> parts = new ArrayList<>();
    if (!noiseName().equals(chosen.noiseName())) {
      parts.add(
          noiseName().endsWith(")") || noiseName().endsWith("]")
              ? noiseName() + " noise"
              : "white noise");
    }
    List<Effect> others = ModelShape.inputEffects(chosen.model);
    for (Effect effect : ModelShape.inputEffects(model)) {
      List<String> changed = new ArrayList<>(lags(effect));
      others.stream()
          .filter(other -> other.regressor().equals(effect.regressor()))
          .forEach(other -> changed.removeAll(lags(other)));
      if (!changed.isEmpty()) {
        parts.add(String.join(", ", changed) + " for " + effect.regressor().column().orElseThrow());
      }
    }
    return parts.isEmpty() ? "the same orders" : String.join("; ", parts);
  }

  private String noiseName() {
    return ModelReading.name(
        model.toBuilder().transform(Transform.NONE).effects(List.of()).build());
  }

  private static List<String> lags(Effect effect) {
    return List.of(
        "delay " + effect.delay(),
        "nb " + effect.numerator().length,
        "nf " + effect.denominator().length);
  }

  private ArmaFactor season() {
    return model.factors().stream()
        .filter(factor -> factor.period() > 1 && factor.ar().length + factor.ma().length > 0)
        .findFirst()
        .orElse(new ArmaFactor(1, new double[0], new double[0]));
  }

  private int period() {
    return season().period() > 1 ? season().period() : model.differencing().season();
  }

  private String perInput(ToIntFunction<Effect> order) {
    return ModelShape.inputEffects(model).stream()
        .map(effect -> String.valueOf(order.applyAsInt(effect)))
        .collect(Collectors.joining(","));
  }
}
