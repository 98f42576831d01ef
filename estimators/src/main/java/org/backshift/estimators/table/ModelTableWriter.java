package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.ModelAverage;
import org.hipparchus.special.Erf;

/** Collects models into a model table, on one thread. A group's name is empty without groups. */
public final class ModelTableWriter {
  /** The standard normal distribution's 97.5% point. */
  private static final double Z_95 = 1.959963984540054;

  private final Table.Builder table = Table.builder(ModelTable.SPEC);
  private final Map<TermText, String> labels = new HashMap<>();

  /** A group's rows wait, since its first row gives the newest format among them. */
  private final List<ModelRow> waiting = new ArrayList<>();

  private String group = "";

  /** Adds a fit. */
  public ModelTableWriter add(String groupName, Fit fit) {
    return add(groupName, fit, Optional.empty(), ModelMemory.NONE);
  }

  /** Adds a fit, and what lets the residual test recognise its rows. */
  public ModelTableWriter add(String groupName, Fit fit, Fingerprint fitted) {
    return add(groupName, fit, Optional.of(fitted), ModelMemory.NONE);
  }

  /** Adds an estimate of any kind, with its standard errors. */
  public ModelTableWriter add(
      String groupName, Estimate estimate, Optional<Fingerprint> fitted, ModelMemory memory) {
    List<ModelRow> rows =
        estimate instanceof Fit fit
            ? ArmaxRows.write(fit.model(), fit.hasIntercept(), fit::standardError)
            : rowsOf((GeneralFit) estimate);
    return add(groupName, rows, fitted, memory);
  }

  /** Adds a model of any kind, without standard errors. */
  public ModelTableWriter add(
      String groupName, DynamicModel model, Optional<Fingerprint> fitted, ModelMemory memory) {
    List<ModelRow> rows;
    if (model instanceof ArmaxModel armax) {
      rows = ArmaxRows.write(armax, true, term -> Double.NaN);
    } else if (model instanceof GeneralModel general) {
      rows = rowsOf(general, false, term -> Double.NaN);
    } else {
      rows = withPositions(model, AverageRows.write((ModelAverage) model));
    }
    return add(groupName, rows, fitted, memory);
  }

  private ModelTableWriter add(
      String groupName, List<ModelRow> rows, Optional<Fingerprint> fitted, ModelMemory memory) {
    if (!groupName.equals(group)) {
      writeWaiting();
      group = groupName;
    }
    String first = rows.get(0).output();
    List<ModelRow> remembered = MemoryRows.write(memory, first);
    // The counts lead, so that a file cut short is noticed.
    waiting.add(count(RowKind.TERMS, first, rows.stream().filter(ModelRow::isCounted).count()));
    if (!remembered.isEmpty()) {
      waiting.add(count(RowKind.REMEMBERED, first, remembered.size()));
    }
    if (fitted.isPresent()) {
      waiting.add(count(RowKind.FITTED_ROWS, first, fitted.get().rows()));
      waiting.add(count(RowKind.FINGERPRINT, first, fitted.get().hash()));
    }
    waiting.addAll(rows);
    waiting.addAll(remembered);
    return this;
  }

  public Table build() {
    writeWaiting();
    return table.build();
  }

  private static List<ModelRow> rowsOf(GeneralFit fit) {
    List<GeneralTerm> terms = fit.model().terms();
    double[] errors =
        fit.standardErrors(moved -> terms.stream().mapToDouble(moved::value).toArray());
    Map<GeneralTerm, Double> known = new HashMap<>();
    for (int index = 0; index < errors.length; index++) {
      if (errors[index] > 0 && Double.isFinite(errors[index])) {
        known.put(terms.get(index), errors[index]);
      }
    }
    return rowsOf(fit.model(), fit.hasConstant(), term -> known.getOrDefault(term, Double.NaN));
  }

  private static List<ModelRow> rowsOf(
      GeneralModel model, boolean hasConstant, ToDoubleFunction<GeneralTerm> standardError) {
    List<ModelRow> rows = GeneralRows.write(model, hasConstant, standardError);
    // A mean of zero marks the kind of a model that has no other general row.
    boolean marked = rows.stream().anyMatch(row -> row.kind().has(RowKind.Trait.GENERAL));
    return withPositions(model, marked ? rows : GeneralRows.write(model, true, standardError));
  }

  private static List<ModelRow> withPositions(DynamicModel model, List<ModelRow> rows) {
    List<ModelRow> all =
        new ArrayList<>(SettingRows.positions(model.outputNames(), model.inputNames()));
    all.addAll(rows);
    return all;
  }

  private static ModelRow count(RowKind kind, String output, long count) {
    return ModelRow.fact(kind, output, "", (double) count);
  }

  private void writeWaiting() {
    waiting.stream()
        .mapToInt(row -> row.kind().format())
        .max()
        .ifPresent(format -> write(count(RowKind.FORMAT, "", format)));
    waiting.forEach(this::write);
    waiting.clear();
  }

  private void write(ModelRow row) {
    double value = row.value();
    double error = row.standardError();
    double z = value / error;
    table.row(
        group,
        labels.computeIfAbsent(row.term(), TermText::toString),
        row.output(),
        row.source(),
        row.lag(),
        value,
        error,
        z,
        Double.isNaN(z) ? Double.NaN : Erf.erfc(Math.abs(z) / Math.sqrt(2)),
        value - Z_95 * error,
        value + Z_95 * error);
  }
}
