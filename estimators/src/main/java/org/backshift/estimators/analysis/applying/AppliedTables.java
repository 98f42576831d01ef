package org.backshift.estimators.analysis.applying;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.estimators.analysis.data.CategoryFlags;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;

/**
 * The model table and the data of an analysis that applies models, read and fitted to each other.
 *
 * @param horizon the steps still to be added after each group's last row
 * @param carried how many leading columns of a result are those of a table that the user gave
 * @param categories the flags that were added to the data for the models' inputs of text
 */
public record AppliedTables(
    ModelTable models,
    Dataset data,
    ModelUseOptions use,
    int horizon,
    int carried,
    CategoryFlags categories) {

  /**
   * Reads both. With a horizon, the data may be absent or empty, and is then made of future rows.
   *
   * @throws InputException if a table is absent, damaged, or does not suit the options
   */
  public static AppliedTables of(
      Map<String, Table> tables,
      DataOptions chosen,
      ModelUseOptions use,
      int horizon,
      Progress progress) {
    Table modelTable = Roles.input(tables, Analysis.MODEL);
    Optional<CollectedModels> collected = CollectedModels.in(modelTable);
    ModelTable models = readModels(modelTable, progress);
    Optional<Table> given = Optional.ofNullable(tables.get(Analysis.DATA));
    boolean future =
        horizon > 0
            && given.map(Table::rows).orElse(0) == 0
            && collected.isEmpty()
            && use.continuation() != ModelUseOptions.Continuation.NO
            && FutureRows.arePossible(models);
    if (horizon > 0 && given.isEmpty() && !future) {
      throw new InputException(
          "There is no data table, and the model has no last rows of its training data to go on from. Give the rows that the forecast should follow.");
    }
    Table table =
        future
            ? FutureRows.of(modelTable, models, horizon, given.map(Table::spec))
            : Roles.input(tables, Analysis.DATA);
    DataOptions options = chosen;
    if (use.modelColumns() || future) {
      options =
          RememberedColumns.fill(options, models, name -> table.spec().find(name).isPresent());
      options =
          collected.isPresent()
              ? RememberedColumns.fillGroups(options, modelTable.spec(), table.spec())
              : options;
    }
    CategoryFlags categories =
        CategoryFlags.ofModels(
            table,
            models
                .all()
                .flatMap(stored -> stored.dynamicModel().inputNames().stream())
                .distinct()
                .toList());
    Dataset data = Dataset.of(categories.table(), options, progress);
    return new AppliedTables(
        collected.isPresent()
            ? ModelTable.read(collected.get().byGroup(data, progress), progress)
            : models,
        data,
        future
            ? use.toBuilder()
                .modelColumns(true)
                .continuation(ModelUseOptions.Continuation.YES)
                .build()
            : use,
        future ? 0 : horizon,
        given.map(own -> own.columns().size()).orElse(0),
        categories);
  }

  /** Reads a model table. One that a loop has collected gets a group for each run. */
  public static ModelTable readModels(Table table, Progress progress) {
    return ModelTable.read(
        CollectedModels.in(table).map(CollectedModels::byRun).orElse(table), progress);
  }

  /** Loads a job's rows for its model. */
  public PlacedSeries place(ModelAssignments assignments, Job job) {
    return PlacedSeries.of(
        assignments.model(job), data, job, horizon, use, assignments.isOwnModel(job));
  }

  /** The outputs of all groups, so that every part of a split job gets the same columns. */
  public Stream<String> outputs() {
    return models.all().flatMap(stored -> stored.dynamicModel().outputNames().stream());
  }
}
