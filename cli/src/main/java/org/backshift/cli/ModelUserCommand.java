package org.backshift.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backshift.cli.csv.CsvInput;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.estimators.analysis.applying.AppliedTables;
import org.backshift.estimators.analysis.applying.RememberedColumns;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.StoredModel;
import org.backshift.estimators.table.Table;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that applies a model table to data. */
abstract class ModelUserCommand extends DataCommand {
  @Mixin private ModelFile model = new ModelFile();

  @Option(
      names = "--ignore-model-columns",
      order = COLUMNS,
      description = "Do not use the learner's time, group and segment columns, nor its time step.")
  private boolean ignoreModelColumns;

  final ModelUseOptions.Builder modelUse() {
    return ModelUseOptions.builder().modelColumns(!ignoreModelColumns);
  }

  /** False if the model alone gives a result. */
  boolean needsData() {
    return true;
  }

  @Override
  final Map<String, Table> read(Analysis analysis, CsvInput csv) {
    Table table = readModel(model.path, csv);
    if (!needsData() && !hasDataFile()) {
      return Map.of(Analysis.MODEL, table);
    }
    ModelTable models = AppliedTables.readModels(table, Progress.NONE);
    DataOptions columns =
        ignoreModelColumns
            ? dataOptions()
            : RememberedColumns.fill(dataOptions(), models, name -> true);
    return Map.of(
        Analysis.MODEL,
        table,
        Analysis.DATA,
        readData(columns, signalsOf(models), name -> true, csv));
  }

  private static List<String> signalsOf(ModelTable models) {
    return models
        .all()
        .map(StoredModel::dynamicModel)
        .flatMap(own -> Stream.concat(own.outputNames().stream(), own.inputNames().stream()))
        .distinct()
        .toList();
  }

  @Override
  final List<Path> inputFiles() {
    return hasDataFile() ? List.of(dataFile, model.path) : List.of(model.path);
  }
}
