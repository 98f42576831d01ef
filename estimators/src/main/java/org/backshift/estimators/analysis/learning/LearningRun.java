package org.backshift.estimators.analysis.learning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.applying.UnusedDates;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Learner;
import org.backshift.estimators.analysis.shared.Outcome;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.analysis.shared.SummaryTable;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.ModelTableWriter;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * Fits a model to each series of a table by any method, and gives the model, the summary and the
 * method's own table.
 *
 * @param title the node's name
 */
public record LearningRun<R>(
    String title,
    List<String> outputs,
    List<String> inputs,
    DataOptions options,
    boolean eachOutputAlone,
    LearningMethod<R> method)
    implements Analysis {

  public LearningRun {
    outputs = List.copyOf(outputs);
    inputs = List.copyOf(inputs);
  }

  @Override
  public Map<String, TableSpec> outputSpecs(Map<String, TableSpec> specs) {
    Roles roles = Roles.check(Roles.input(specs, DATA), options);
    roles.checkSignals(outputs, inputs, eachOutputAlone);
    TableSpec data = Roles.input(specs, DATA);
    Map<String, TableSpec> tables = new LinkedHashMap<>();
    tables.put(
        MODEL,
        ModelTable.spec(
            outputs.stream().map(name -> data.require(name, "output").name()).toList()));
    tables.put(Learner.SUMMARY, SummaryTable.spec(summaryColumns()));
    tables.put(method.tableName(), ownSpec());
    return roles.withGroupColumns(tables);
  }

  LearnerColumns learnerColumns() {
    return new LearnerColumns(options.learner());
  }

  private List<ColumnSpec> summaryColumns() {
    return learnerColumns().after(method.summaryColumns());
  }

  private TableSpec ownSpec() {
    return TableSpec.of(
        Stream.concat(
                Stream.of(ColumnSpec.text("group"), ColumnSpec.text("output")),
                method.tableColumns().stream())
            .toList());
  }

  @Override
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>(Batch.VARIABLES);
    variables.putAll(variablesOf(Optional.empty()));
    return variables;
  }

  private Map<String, Object> variablesOf(Optional<LearnedSeries<R>> first) {
    Optional<DynamicModel> model = first.map(LearnedSeries::model);
    Map<String, Object> variables =
        new LinkedHashMap<>(
            model
                .map(ModelShape::orders)
                .map(SummaryTable::variables)
                .orElse(SummaryTable.VARIABLES));
    variables.putAll(method.variables(first.map(LearnedSeries::result)));
    variables.putAll(learnerColumns().variables(model, first.flatMap(LearnedSeries::holdout)));
    return variables;
  }

  @Override
  public boolean reads(String dataColumn) {
    return Roles.mentions(dataColumn, options, outputs, inputs)
        || UnusedDates.mayRead(dataColumn, options);
  }

  @Override
  public Result run(Map<String, Table> tables, Progress progress) {
    Dataset data = Dataset.of(Roles.input(tables, DATA), options, progress);
    List<Job> jobs = data.jobs(outputs, inputs, eachOutputAlone);
    data.requireRows();
    Batch<LearnedSeries<R>> batch =
        Batch.run(jobs, options, progress, (job, own) -> new LearnedSeries<>(this, data, job, own));
    ModelTableWriter models = new ModelTableWriter();
    SummaryTable summary = new SummaryTable(summaryColumns());
    Table.Builder own = Table.builder(ownSpec());
    for (Outcome<LearnedSeries<R>> outcome : batch.outcomes()) {
      progress.checkCancelled();
      summary.add(outcome, LearnedSeries::summary);
      outcome.finding().ifPresent(learned -> learned.write(models, own));
    }
    return data.withGroupColumns(
        batch
            .result(title)
            .table(MODEL, models.build())
            .table(Learner.SUMMARY, summary.build())
            .table(method.tableName(), own.build())
            .variables(variablesOf(batch.findings().stream().findFirst()))
            .build());
  }
}
