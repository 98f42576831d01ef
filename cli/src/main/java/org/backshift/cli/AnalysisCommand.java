package org.backshift.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.backshift.cli.csv.CsvInput;
import org.backshift.cli.csv.CsvOptions;
import org.backshift.cli.csv.CsvOutput;
import org.backshift.cli.csv.Wanted;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command does: read its tables, run its analysis, write the result and read it out. */
abstract class AnalysisCommand {
  /** Places in the help, after each command's own options. */
  static final int COLUMNS = 0;

  static final int METHOD = 1;
  static final int RUN = 2;
  static final int FILE = 3;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = COLUMNS,
      description = "The folder for the result tables and report.html.")
  private Path out = Path.of("");

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = FILE,
      description = "The code page of a file that is not Unicode, such as windows-1251.")
  @Nullable Charset encoding;

  /** The options, translated. */
  abstract Analysis analysis();

  /** The analysis' input tables by name. */
  abstract Map<String, Table> read(Analysis analysis, CsvInput csv);

  /** The files that an output must not replace. */
  abstract List<Path> inputFiles();

  final Table readModel(Path file, CsvInput csv) {
    Wanted columns = Wanted.text("term", "output", "source", "lag", "value");
    Table model = csv.read(file, CsvOptions.encodedIn(encoding), columns);
    ModelTable.check(model.spec());
    return model;
  }

  /** Passes on an option that was given, so that the others keep the analysis' own defaults. */
  static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }

  final int execute(Terminal terminal) {
    Analysis analysis = analysis();
    List<String> warnings = new ArrayList<>();
    Result result;
    String reading;
    List<String> written;
    try (OutputFolder folder = new OutputFolder(out, inputFiles());
        ProgressLine progress = ProgressLine.on(terminal)) {
      Map<String, Table> tables = read(analysis, new CsvInput(progress, warnings::add));
      progress.report(0, "Working");
      result = analysis.run(tables, progress);
      reading = result.reading();
      written = write(result, folder, progress);
    } finally {
      // How the file was read may explain a failure too.
      warnings.forEach(terminal::warn);
    }
    terminal.say(reading);
    result.warnings().forEach(terminal::warn);
    terminal.say("Written to " + out + ": " + String.join(", ", written));
    return result.allFailed() ? Backshift.NOTHING_FITTED : Backshift.DONE;
  }

  /** The report goes first, so that a state, the last table, is the last file to change. */
  private List<String> write(Result result, OutputFolder folder, Progress progress) {
    progress.report(0, "Drawing the report");
    folder.add("report.html", writer -> writer.write(result.report().toHtml()));
    result.tables().forEach((name, table) -> writeTable(name, table, folder, progress));
    return folder.publish();
  }

  void writeTable(String name, Table table, OutputFolder folder, Progress progress) {
    folder.add(
        name + ".csv",
        writer -> CsvOutput.write(table, writer, done -> progress.report(done, "Writing " + name)));
  }
}
