package org.backshift.estimators.analysis.shared;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.applying.AppliedTables;
import org.backshift.estimators.analysis.applying.ModelAssignments;
import org.backshift.estimators.analysis.applying.RememberedColumns;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * An analysis that applies a model table to data. Its first table is the data with columns added.
 */
public abstract class ModelApplier<F extends Finding> implements Analysis {
  private final String title;
  private final DataOptions options;
  private final ModelUseOptions use;
  private final int horizon;

  /** Takes the steps to add after each group's last row. */
  protected ModelApplier(String title, DataOptions options, int horizon) {
    this(title, options, ModelUseOptions.defaults(), horizon);
  }

  protected ModelApplier(String title, DataOptions options, ModelUseOptions use, int horizon) {
    this.use = use;
    this.title = title;
    this.options = options;
    this.horizon = horizon;
  }

  protected abstract String rowTableName();

  /** The names of the columns that are added for an output, the same number for each. */
  protected abstract List<String> addedColumns(String output);

  /**
   * Applies one model. It is called from several threads.
   *
   * @throws FitException if this series gives no result
   */
  protected abstract F apply(Application application, Progress progress);

  /** The tables after the first, in order. */
  protected abstract Map<String, TableSpec> otherSpecs();

  /** Adds those tables and the analysis' own flow variables. */
  protected abstract void finish(Batch<F> batch, Result.Builder result);

  /**
   * Whether the data may lack a model's outputs, given its inputs or future times. It then reads as
   * all gaps.
   */
  protected boolean outputsOptional() {
    return false;
  }

  @Override
  public Map<String, Object> variables() {
    return Batch.VARIABLES;
  }

  @Override
  public final Map<String, TableSpec> outputSpecs(Map<String, TableSpec> specs) {
    TableSpec model = Roles.input(specs, MODEL);
    ModelTable.check(model);
    if (horizon > 0 && !specs.containsKey(DATA)) {
      // The rows to come have the columns that the model remembers, and a spec does not show those.
      return model.columns().size() > ModelTable.SPEC.columns().size() ? Map.of() : otherSpecs();
    }
    if (outputsOptional() && !specs.containsKey(DATA)) {
      throw new InputException(
          "There is no data table. Give one, or say how many rows to forecast (--horizon).");
    }
    TableSpec data = Roles.input(specs, DATA);
    Roles roles =
        Roles.check(
            data,
            use.modelColumns() ? RememberedColumns.fillGroups(options, model, data) : options);
    Map<String, TableSpec> tables = new LinkedHashMap<>();
    List<String> outputs = model.require("output", "model").values();
    if (!outputs.isEmpty()) {
      tables.put(
          rowTableName(),
          AddedColumns.spec(data, columnsOf(inColumnOrder(outputs.stream(), data))));
    }
    tables.putAll(otherSpecs());
    return roles.withGroupColumns(tables);
  }

  @Override
  public final Result run(Map<String, Table> tables, Progress progress) {
    AppliedTables given = AppliedTables.of(tables, options, use, horizon, progress);
    Dataset data = given.data();
    ModelAssignments assignments =
        new ModelAssignments(given.models(), data, outputsOptional(), progress);
    data.requireRows();
    List<String> outputs = inColumnOrder(given.outputs(), data.table().spec());
    AddedColumns added = new AddedColumns(data, columnsOf(outputs), given.horizon());
    Batch<F> batch =
        Batch.run(
            assignments.jobs(),
            options,
            progress,
            (job, own) -> {
              Application application = new Application(() -> given.place(assignments, job));
              F finding = apply(application, own);
              application.writeTo(
                  added, output -> outputs.indexOf(output) * addedColumns(output).size());
              return finding;
            });
    Result.Builder result = batch.result(title).table(rowTableName(), added.toTable());
    result.warnings(given.categories().unknownCategories());
    finish(batch, result);
    return data.withGroupColumns(result.build())
        .withTables(
            (name, table) ->
                name.equals(rowTableName())
                    ? Table.carrying(given.carried(), given.categories().withoutFlags(table))
                    : table);
  }

  /** As the data spells and orders them, so that the model table's own order does not matter. */
  private static List<String> inColumnOrder(Stream<String> outputs, TableSpec data) {
    List<String> names = data.names();
    return outputs
        .filter(name -> !name.isBlank())
        .distinct()
        .map(name -> Names.find(name, names).orElse(name))
        .distinct()
        .sorted(
            Comparator.comparingInt(
                    (String name) -> names.contains(name) ? names.indexOf(name) : names.size())
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  private List<String> columnsOf(List<String> outputs) {
    return outputs.stream().flatMap(output -> addedColumns(output).stream()).toList();
  }
}
