package org.backshift.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.cli.csv.CsvInput;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.table.Table;
import picocli.CommandLine.Mixin;

/** A command that applies a model table to data. */
abstract class ModelUserCommand extends DataCommand {
  @Mixin private ModelFile model = new ModelFile();

  @Override
  final Map<String, Table> read(Analysis analysis, CsvInput csv) {
    Table table = readModel(model.path, csv);
    return Map.of(
        Analysis.MODEL, table, Analysis.DATA, readData(signalsOf(table), name -> true, csv));
  }

  private static List<String> signalsOf(Table model) {
    return Stream.of(model.column("output"), model.column("source"))
        .flatMap(column -> IntStream.range(0, column.size()).mapToObj(column::text))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  @Override
  final List<Path> inputFiles() {
    return List.of(dataFile, model.path);
  }
}
