package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.GeneralTerm.Kind;
import org.backshift.estimators.model.Regressor;

/** Writes and reads the effects of a general model. */
final class EffectRows {
  /** Tells a regressor's second effect from its first, such as a smoothed from a prompt one. */
  private static final Pattern PART =
      Pattern.compile("\\s*part ([1-9]\\d{0,5})\\b ?(.*)", Pattern.DOTALL);

  private record Key(Regressor regressor, int part) {}

  private EffectRows() {}

  static List<ModelRow> write(GeneralModel model, ToDoubleFunction<GeneralTerm> standardError) {
    List<ModelRow> rows = new ArrayList<>();
    Map<Regressor, Integer> parts = new HashMap<>();
    String output = model.output();
    for (int index = 0; index < model.effects().size(); index++) {
      Effect effect = model.effects().get(index);
      int part = parts.merge(effect.regressor(), 1, Integer::sum);
      String words = RegressorText.of(effect.regressor());
      String detail = part == 1 ? words : "part " + part + (words.isEmpty() ? "" : " " + words);
      String source = effect.regressor().column().orElse("");
      List<GeneralTerm> terms = new ArrayList<>();
      for (int lag = effect.delay(); lag <= effect.longestLag(); lag++) {
        terms.add(new GeneralTerm(Kind.NUMERATOR, index, lag));
      }
      for (int lag = 1; lag <= effect.denominator().length; lag++) {
        terms.add(new GeneralTerm(Kind.DENOMINATOR, index, lag));
      }
      for (GeneralTerm term : terms) {
        RowKind kind = term.kind() == Kind.NUMERATOR ? RowKind.EFFECT : RowKind.DENOMINATOR;
        rows.add(
            new ModelRow(
                0,
                new TermText(kind, detail, 0),
                output,
                source,
                term.lag(),
                model.value(term),
                standardError.applyAsDouble(term)));
      }
      if (effect.isIntegrating()) {
        TermText text = new TermText(RowKind.INTEGRATING, detail, 0);
        rows.add(new ModelRow(0, text, output, source, 0, 1, Double.NaN));
      }
    }
    return rows;
  }

  /** In an order that the rows' own does not change: the inputs' first, then those of time. */
  static List<Effect> read(RowSet rows, Map<GeneralTerm, Double> errors) {
    List<ModelRow> own =
        rows.all()
            .filter(
                row ->
                    row.kind() == RowKind.EFFECT
                        || row.kind() == RowKind.DENOMINATOR
                        || row.kind() == RowKind.INTEGRATING)
            .toList();
    List<String> inputs = rows.ordered(own.stream().map(ModelRow::source), true);
    rows.check(inputs.size(), Limits.INPUTS, "inputs");
    Map<Key, List<ModelRow>> byEffect =
        new TreeMap<>(
            Comparator.comparingInt(
                    (Key key) -> key.regressor.column().map(inputs::indexOf).orElse(inputs.size()))
                .thenComparing(key -> RegressorText.of(key.regressor))
                .thenComparingInt(Key::part));
    for (ModelRow row : own) {
      if (rows.outputs().contains(row.source())) {
        throw row.hasOutputAsInput();
      }
      byEffect.computeIfAbsent(key(row), unused -> new ArrayList<>()).add(row);
    }
    rows.check(byEffect.size(), Limits.COEFFICIENTS, "effects");
    List<Effect> effects = new ArrayList<>();
    byEffect.forEach(
        (key, its) -> {
          for (ModelRow row : its) {
            if (row.kind().hasLag()) {
              Kind kind = row.kind() == RowKind.EFFECT ? Kind.NUMERATOR : Kind.DENOMINATOR;
              errors.put(new GeneralTerm(kind, effects.size(), row.lag()), row.standardError());
            }
          }
          effects.add(effect(key.regressor, rows.with(its)));
        });
    return effects;
  }

  private static Key key(ModelRow row) {
    Matcher part = PART.matcher(row.term().detail());
    boolean numbered = part.matches();
    return new Key(
        RegressorText.parse(numbered ? part.group(2) : row.term().detail(), row),
        numbered ? Integer.parseInt(part.group(1)) : 1);
  }

  private static Effect effect(Regressor regressor, RowSet rows) {
    List<ModelRow> weights = rows.of(RowKind.EFFECT).toList();
    if (weights.isEmpty()) {
      throw rows.all()
          .findFirst()
          .orElseThrow()
          .damaged("belongs to no effect. Add an 'effect' row with the same source, or remove it.");
    }
    int delay = weights.stream().mapToInt(ModelRow::lag).min().orElseThrow();
    return new Effect(
        regressor,
        delay,
        GeneralRows.byLag(rows, weights, delay, 1, Limits.COEFFICIENTS),
        GeneralRows.byLag(rows, rows.of(RowKind.DENOMINATOR).toList(), 1, 1, Limits.STATES),
        rows.setting(RowKind.INTEGRATING, 1) == 1);
  }
}
