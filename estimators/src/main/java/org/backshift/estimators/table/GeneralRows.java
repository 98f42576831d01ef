package org.backshift.estimators.table;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.GeneralTerm.Kind;

/** Writes and reads the rows of a {@link GeneralModel}. Its effects are in {@link EffectRows}. */
final class GeneralRows {
  private GeneralRows() {}

  static List<ModelRow> write(
      GeneralModel model, boolean hasConstant, ToDoubleFunction<GeneralTerm> standardError) {
    String output = model.output();
    List<ModelRow> rows =
        new ArrayList<>(
            SettingRows.preparation(List.of(output), model.transform(), model.differencing()));
    if (model.startsAtRest()) {
      rows.add(ModelRow.fact(RowKind.AT_REST, output, "", 1));
    }
    if (model.firstStep() != 0) {
      rows.add(ModelRow.fact(RowKind.FIRST_STEP, output, "", model.firstStep()));
    }
    if (hasConstant || model.constant() != 0) {
      rows.add(
          new ModelRow(
              0,
              TermText.of(RowKind.MEAN),
              output,
              "",
              0,
              model.constant(),
              standardError.applyAsDouble(GeneralTerm.CONSTANT)));
    }
    rows.addAll(EffectRows.write(model, standardError));
    boolean severalSeasons = model.factors().stream().filter(each -> each.period() > 1).count() > 1;
    for (GeneralTerm term : model.terms()) {
      if (term.kind() == Kind.AR || term.kind() == Kind.MA) {
        double value = model.value(term);
        double error = standardError.applyAsDouble(term);
        // A seasonal factor keeps its zeros, since its first lag tells its period.
        if (value != 0 || error > 0 || term.part() > 1) {
          String detail = severalSeasons && term.part() > 1 ? String.valueOf(term.part()) : "";
          TermText text = new TermText(kindOf(term.kind(), term.part()), detail, 0);
          rows.add(new ModelRow(0, text, output, output, term.lag(), value, error));
        }
      }
    }
    rows.add(ModelRow.fact(RowKind.COVARIANCE, output, output, model.variance()));
    return rows;
  }

  private static RowKind kindOf(Kind kind, int period) {
    if (period == 1) {
      return kind == Kind.AR ? RowKind.AR : RowKind.MA;
    }
    return kind == Kind.AR ? RowKind.SEASONAL_AR : RowKind.SEASONAL_MA;
  }

  /** Reads the model, and puts the standard errors that its rows give into the map. */
  static GeneralModel read(RowSet rows, Map<GeneralTerm, Double> errors) {
    double variance = rows.single(RowKind.COVARIANCE).map(ModelRow::value).orElse(0.0);
    if (variance < 0) {
      throw rows.impossibleCovariance();
    }
    GeneralModel model =
        GeneralModel.builder(rows.outputs().get(0))
            .transform(rows.transform())
            .differencing(rows.differencing())
            .startsAtRest(rows.setting(RowKind.AT_REST, 1) == 1)
            .effects(EffectRows.read(rows, errors))
            .factors(factors(rows, errors))
            .variance(variance)
            .build();
    return model.toBuilder()
        .constant(constant(rows, model, errors))
        .build()
        .startingAt(
            rows.single(RowKind.FIRST_STEP)
                .map(row -> row.whole(-Limits.ROWS, Limits.ROWS))
                .orElse(0));
  }

  /** An intercept keeps its meaning as the constant of the noise's equation. */
  private static double constant(RowSet rows, GeneralModel model, Map<GeneralTerm, Double> errors) {
    Optional<ModelRow> mean = rows.single(RowKind.MEAN);
    Optional<ModelRow> intercept = rows.single(RowKind.INTERCEPT);
    if (intercept.isEmpty()) {
      mean.ifPresent(row -> errors.put(GeneralTerm.CONSTANT, row.standardError()));
      return mean.map(ModelRow::value).orElse(0.0);
    }
    double value = intercept.get().value();
    double constant = value == 0 ? 0 : value / model.arPolynomial().atOne();
    if (mean.isPresent() || !Double.isFinite(constant)) {
      throw intercept
          .get()
          .damaged(
              "gives an intercept to a model that has a 'mean' row, or no finite mean. Give it a 'mean' alone.");
    }
    return constant;
  }

  private static List<ArmaFactor> factors(RowSet rows, Map<GeneralTerm, Double> errors) {
    List<ModelRow> seasonal =
        rows.all()
            .filter(row -> row.kind() == RowKind.SEASONAL_AR || row.kind() == RowKind.SEASONAL_MA)
            .toList();
    int unnamedPeriod =
        seasonal.stream()
            .filter(row -> row.term().detail().isBlank())
            .map(row -> BigInteger.valueOf(row.lag()))
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .intValue();
    Map<Integer, List<ModelRow>> byPeriod = new TreeMap<>();
    rows.all()
        .filter(row -> row.kind() == RowKind.AR || row.kind() == RowKind.MA)
        .forEach(row -> byPeriod.computeIfAbsent(1, unused -> new ArrayList<>()).add(row));
    for (ModelRow row : seasonal) {
      byPeriod.computeIfAbsent(period(row, unnamedPeriod), unused -> new ArrayList<>()).add(row);
    }
    List<ArmaFactor> factors = new ArrayList<>();
    long reach = 0;
    for (Map.Entry<Integer, List<ModelRow>> factor : byPeriod.entrySet()) {
      int period = factor.getKey();
      double[] ar = coefficients(rows, factor.getValue(), Kind.AR, period, errors);
      double[] ma = coefficients(rows, factor.getValue(), Kind.MA, period, errors);
      reach += (long) period * Math.max(ar.length, ma.length);
      factors.add(new ArmaFactor(period, ar, ma));
    }
    rows.check(reach, Limits.SEASON + Limits.STATES, "lags of the factors, multiplied out,");
    return factors;
  }

  private static int period(ModelRow row, int unnamed) {
    double period = row.term().detail().isBlank() ? unnamed : NumberText.parse(row.term().detail());
    if (!(period > 1 && period == Math.rint(period) && row.lag() % period == 0)) {
      throw row.damaged(
          "has a lag that is no multiple of a season. Count seasonal lags in rows, such as 12 and 24; with two seasons write each one's period, as in 'seasonal_ar(12)'.");
    }
    return (int) period;
  }

  private static double[] coefficients(
      RowSet rows, List<ModelRow> factor, Kind kind, int period, Map<GeneralTerm, Double> errors) {
    List<ModelRow> own = factor.stream().filter(row -> row.kind() == kindOf(kind, period)).toList();
    own.forEach(row -> errors.put(new GeneralTerm(kind, period, row.lag()), row.standardError()));
    return byLag(rows, own, period, period, Limits.STATES);
  }

  /** The rows' values at the first lag and at each spacing after it, with zeros between them. */
  static double[] byLag(RowSet rows, List<ModelRow> own, int firstLag, int spacing, int most) {
    int count = own.stream().mapToInt(row -> (row.lag() - firstLag) / spacing + 1).max().orElse(0);
    rows.check(count, most, "coefficients of one polynomial, zeros included,");
    rows.spend(count);
    double[] values = new double[count];
    Map<Integer, ModelRow> seen = new HashMap<>();
    for (ModelRow row : own) {
      ModelRow earlier = seen.put(row.lag(), row);
      if (earlier != null) {
        throw row.repeats(earlier);
      }
      values[(row.lag() - firstLag) / spacing] = row.value();
    }
    return values;
  }
}
