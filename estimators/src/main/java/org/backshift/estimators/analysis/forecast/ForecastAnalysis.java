package org.backshift.estimators.analysis.forecast;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.batch.BatchReport;
import org.backshift.estimators.analysis.data.CategoryFlags;
import org.backshift.estimators.analysis.shared.AddedColumns;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Outcome;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.analysis.shared.SummaryTable;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.ModelTableWriter;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * The Auto Forecast node and the forecast command. Each output of each group is forecast alone. Of
 * the data options it reads neither the differences nor the learner's.
 */
public final class ForecastAnalysis implements Analysis {
  public static final String PREDICTIONS = "predictions";
  public static final String SUMMARY = "summary";
  public static final String SCORES = "scores";

  static final String TITLE = "Auto Forecast";

  private final List<String> outputs;
  private final List<String> inputs;
  private final DataOptions data;
  private final ForecastOptions options;

  /** An input may hold numbers, flags, or categories as text. */
  public ForecastAnalysis(
      List<String> outputs, List<String> inputs, DataOptions data, ForecastOptions options) {
    this.outputs = List.copyOf(outputs);
    this.inputs = List.copyOf(inputs);
    this.data = data;
    this.options = options;
  }

  private List<String> spelledOutputs(TableSpec spec) {
    return outputs.stream().map(name -> spec.require(name, "output").name()).toList();
  }

  private List<String> addedColumns(List<String> names) {
    List<String> kinds =
        List.of("Prediction", "Lower", "Upper", "Backtest")
            .subList(0, options.backtest() > 0 ? 4 : 3);
    return names.stream()
        .flatMap(name -> kinds.stream().map(kind -> kind + " (" + name + ")"))
        .toList();
  }

  @Override
  public Map<String, TableSpec> outputSpecs(Map<String, TableSpec> specs) {
    TableSpec spec = Roles.input(specs, DATA);
    Roles roles = Roles.check(spec, data);
    roles.checkSignals(outputs, inputs, true);
    Map<String, TableSpec> tables = new LinkedHashMap<>();
    tables.put(PREDICTIONS, AddedColumns.spec(spec, addedColumns(spelledOutputs(spec))));
    tables.put(MODEL, ModelTable.spec(spelledOutputs(spec)));
    tables.put(SUMMARY, SummaryTable.spec(ForecastTables.SUMMARY));
    tables.put(SCORES, ForecastTables.SCORES);
    return roles.withGroupColumns(tables);
  }

  @Override
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>(Batch.VARIABLES);
    variables.putAll(ownVariables(new ForecastOverview(List.of())));
    return variables;
  }

  /** Without a backtest its figures are 0, since a flow variable cannot be missing. */
  private static Map<String, Object> ownVariables(ForecastOverview overview) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("backshift_need_a_look", overview.concerning());
    variables.put("backshift_mase", orZero(overview.mean(Accuracy::mase)));
    variables.put("backshift_naive_mase", orZero(overview.mean(Accuracy::naiveMase)));
    variables.put("backshift_coverage", orZero(overview.mean(Accuracy::coverage)));
    return variables;
  }

  private static double orZero(double figure) {
    return Double.isNaN(figure) ? 0 : figure;
  }

  @Override
  public Result run(Map<String, Table> tables, Progress progress) {
    Table table = Roles.input(tables, DATA);
    Roles.check(table.spec(), data).checkSignals(outputs, inputs, true);
    CategoryFlags categories = CategoryFlags.ofInputs(table, inputs, progress);
    Dataset dataset = Dataset.of(categories.table(), data, progress);
    List<Job> jobs = dataset.jobs(outputs, categories.inPlaceOf(inputs), true);
    dataset.requireRows();
    List<String> names = spelledOutputs(table.spec());
    List<String> columns = addedColumns(names);
    AddedColumns added =
        new AddedColumns(dataset, columns, options.horizon().orElse(ForecastOptions.USUAL_HORIZON));
    ForecastData given = new ForecastData(dataset, categories, names, options);
    int width = columns.size() / names.size();
    Batch<ForecastFinding> batch =
        Batch.run(
            jobs,
            data,
            progress,
            (job, own) ->
                new ForecastFinding(
                    given, job, added, width * names.indexOf(job.outputs().get(0)), own));
    Result.Builder result =
        told(batch, progress)
            .table(
                PREDICTIONS,
                Table.carrying(table.columns().size(), categories.withoutFlags(added.toTable())));
    addTables(batch, result, progress);
    return dataset.withGroupColumns(result.build());
  }

  /** The batch's own result, with the series that need a look first in its report. */
  private static Result.Builder told(Batch<ForecastFinding> batch, Progress progress) {
    Result plain = batch.result(TITLE).build();
    ForecastOverview overview = new ForecastOverview(batch.outcomes());
    Supplier<String> reading =
        () ->
            Stream.concat(Stream.of(plain.reading()), overview.paragraphs().stream())
                .collect(Collectors.joining("\n"));
    return Result.lazily(
            reading,
            () -> new BatchReport<>(overview.ranked, progress).page(TITLE, overview.section()))
        .warnings(plain.warnings())
        .variables(plain.variables())
        .variables(ownVariables(overview))
        .allFailed(plain.allFailed());
  }

  private static void addTables(
      Batch<ForecastFinding> batch, Result.Builder result, Progress progress) {
    ModelTableWriter models = new ModelTableWriter();
    SummaryTable summary = new SummaryTable(ForecastTables.SUMMARY);
    Table.Builder scores = Table.builder(ForecastTables.SCORES);
    for (Outcome<ForecastFinding> outcome : batch.outcomes()) {
      progress.checkCancelled();
      summary.add(outcome, finding -> finding.summary);
      outcome.finding().ifPresent(finding -> finding.write(models));
      outcome
          .finding()
          .ifPresent(finding -> ForecastTables.addScores(outcome.job(), finding, scores));
    }
    result
        .table(MODEL, models.build())
        .table(SUMMARY, summary.build())
        .table(SCORES, scores.build());
  }
}
