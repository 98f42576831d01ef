package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Term.Kind;
import org.backshift.estimators.numerics.Matrices;

/** Writes and reads the rows of an {@link ArmaxModel}. */
final class ArmaxRows {
  /** How far the two halves of a typed covariance may differ, as a share of their size. */
  private static final double ASYMMETRY = 1e-9;

  private ArmaxRows() {}

  static List<ModelRow> write(
      ArmaxModel model, boolean hasIntercept, ToDoubleFunction<Term> standardError) {
    List<String> outputs = model.outputNames();
    List<ModelRow> rows = new ArrayList<>();
    rows.addAll(
        SettingRows.positions(outputs, model.orders().nb() == 0 ? List.of() : model.inputNames()));
    rows.addAll(SettingRows.preparation(outputs, model.transform(), model.differencing()));
    for (Term term : model.terms()) {
      if (hasIntercept || term.kind() != Kind.INTERCEPT) {
        rows.add(coefficient(model, term, standardError.applyAsDouble(term)));
      }
    }
    for (int output = 0; output < outputs.size(); output++) {
      for (int source = 0; source < outputs.size(); source++) {
        rows.add(
            ModelRow.fact(
                RowKind.COVARIANCE,
                outputs.get(output),
                outputs.get(source),
                model.covariance(output, source)));
      }
    }
    return rows;
  }

  private static ModelRow coefficient(ArmaxModel model, Term term, double standardError) {
    String source =
        switch (term.kind()) {
          case INTERCEPT -> "";
          case INPUT -> model.inputNames().get(term.source());
          case AR, MA -> model.outputNames().get(term.source());
        };
    return new ModelRow(
        0,
        TermText.of(RowKind.of(term.kind())),
        model.outputNames().get(term.output()),
        source,
        term.lag(),
        model.value(term),
        standardError);
  }

  static ModelAssembly.Assembled read(RowSet rows) {
    List<String> outputs = rows.outputs();
    List<String> inputs = rows.ordered(rows.of(RowKind.INPUT).map(ModelRow::source), true);
    rows.check(outputs.size(), Limits.OUTPUTS, "linked outputs");
    rows.check(inputs.size(), Limits.INPUTS, "inputs");
    Orders orders = orders(rows, inputs);
    long coefficients = (long) outputs.size() * orders.termsPerOutput(outputs.size());
    rows.check(coefficients, Limits.COEFFICIENTS, "coefficients, zeros included,");
    rows.check(
        (long) outputs.size() * Math.max(orders.na(), orders.nc()),
        Limits.STATES,
        "states (outputs times the longest AR or MA lag)");
    rows.spend(coefficients);
    ArmaxModel.Builder builder = ArmaxModel.builder(outputs, inputs, orders);
    Map<Term, Double> errors = new HashMap<>();
    for (Kind kind : Kind.values()) {
      for (ModelRow row : rows.of(RowKind.of(kind)).toList()) {
        Term term = term(kind, row, outputs, inputs);
        builder.set(term, row.value());
        errors.put(term, row.standardError());
      }
    }
    ArmaxModel model =
        builder
            .covariance(covariance(rows))
            .differencing(rows.differencing())
            .transform(rows.transform())
            .build();
    return new ModelAssembly.Assembled(
        model,
        model.terms().stream().mapToDouble(term -> errors.getOrDefault(term, Double.NaN)).toArray(),
        model.hasCovariance());
  }

  private static Orders orders(RowSet rows, List<String> inputs) {
    Map<String, IntSummaryStatistics> lags =
        rows.of(RowKind.INPUT)
            .collect(
                Collectors.groupingBy(ModelRow::source, Collectors.summarizingInt(ModelRow::lag)));
    return new Orders(
        rows.of(RowKind.AR).mapToInt(ModelRow::lag).max().orElse(0),
        lags.values().stream().mapToInt(span -> span.getMax() - span.getMin() + 1).max().orElse(0),
        rows.of(RowKind.MA).mapToInt(ModelRow::lag).max().orElse(0),
        inputs.stream().map(name -> Objects.requireNonNull(lags.get(name)).getMin()).toList());
  }

  private static Term term(Kind kind, ModelRow row, List<String> outputs, List<String> inputs) {
    boolean input = kind == Kind.INPUT;
    if (input && outputs.contains(row.source())) {
      throw row.hasOutputAsInput();
    }
    return new Term(
        kind,
        outputs.indexOf(row.output()),
        Math.max(0, (input ? inputs : outputs).indexOf(row.source())),
        row.lag());
  }

  private static double[] covariance(RowSet rows) {
    List<String> outputs = rows.outputs();
    int size = outputs.size();
    double[] matrix = new double[size * size];
    BitSet given = new BitSet();
    for (ModelRow row : rows.of(RowKind.COVARIANCE).toList()) {
      int entry = outputs.indexOf(row.output()) * size + outputs.indexOf(row.source());
      int mirror = (entry % size) * size + entry / size;
      if (given.get(mirror)
          && Math.abs(matrix[mirror] - row.value()) > ASYMMETRY * Math.abs(row.value())) {
        throw row.damaged(
            "gives the covariance of %s and %s a second, different value. Keep one of the two rows."
                .formatted(Names.quote(row.output()), Names.quote(row.source())));
      }
      given.set(entry);
      matrix[entry] = row.value();
      matrix[mirror] = row.value();
    }
    if (Arrays.stream(matrix).anyMatch(value -> value != 0)
        && Matrices.cholesky(matrix, size).isEmpty()) {
      throw rows.impossibleCovariance();
    }
    return matrix;
  }
}
