package org.backshift.estimators.analysis.armmax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.applying.UnusedDates;
import org.backshift.estimators.analysis.learning.LearnerColumns;
import org.backshift.estimators.analysis.shared.AddedColumns;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Outcome;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.analysis.shared.SummaryTable;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.ModelTableWriter;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * ARMMAX-QB on a table, each output alone. With the state table of an earlier run it goes on where
 * that stopped; without one, or with one that has no rows, it starts afresh.
 */
public final class ArmmaxAnalysis implements Analysis {
  public static final String SUMMARY = "summary";
  public static final String COMPONENTS = "components";
  public static final String PREDICTIONS = "predictions";

  private final List<String> outputs;
  private final List<String> inputs;
  private final DataOptions settings;
  private final ArmmaxOptions options;

  public ArmmaxAnalysis(
      List<String> outputs, List<String> inputs, DataOptions data, ArmmaxOptions method) {
    this.outputs = List.copyOf(outputs);
    this.inputs = List.copyOf(inputs);
    settings = data;
    options = method;
  }

  @Override
  public Map<String, TableSpec> outputSpecs(Map<String, TableSpec> specs) {
    TableSpec data = Roles.input(specs, DATA);
    Roles roles = Roles.check(data, settings);
    roles.checkSignals(outputs, inputs, true);
    options.delaysFor(inputs.size());
    Optional.ofNullable(specs.get(STATE))
        .filter(state -> !state.columns().isEmpty())
        .ifPresent(StateTable::checkColumns);
    List<String> names = outputs.stream().map(name -> data.require(name, "output").name()).toList();
    Map<String, TableSpec> tables = new LinkedHashMap<>();
    tables.put(MODEL, ModelTable.spec(names));
    tables.put(SUMMARY, SummaryTable.spec(summaryColumns()));
    tables.put(COMPONENTS, Learned.COMPONENTS);
    tables.put(
        PREDICTIONS,
        AddedColumns.spec(data, PredictionColumns.names(names, options.componentCount())));
    tables.put(STATE, StateTable.SPEC);
    return roles.withGroupColumns(tables);
  }

  @Override
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>(Batch.VARIABLES);
    variables.putAll(variablesOf(Optional.empty()));
    return variables;
  }

  private List<ColumnSpec> summaryColumns() {
    return new LearnerColumns(settings.learner()).after(Learned.SUMMARY_COLUMNS);
  }

  private Map<String, Object> variablesOf(Optional<Learned> first) {
    Map<String, Object> variables =
        new LinkedHashMap<>(
            first
                .map(learned -> SummaryTable.variables(learned.fit().model().orders()))
                .orElse(SummaryTable.VARIABLES));
    variables.put("backshift_components", first.map(Learned::parts).orElse(""));
    variables.put("backshift_current_component", first.map(Learned::currentComponent).orElse(0));
    variables.putAll(
        new LearnerColumns(settings.learner())
            .variables(
                first.map(learned -> learned.fit().model()), first.flatMap(Learned::holdout)));
    return variables;
  }

  @Override
  public boolean reads(String dataColumn) {
    return Roles.mentions(dataColumn, settings, outputs, inputs)
        || UnusedDates.mayRead(dataColumn, settings);
  }

  @Override
  public Result run(Map<String, Table> tables, Progress progress) {
    Dataset data = Dataset.of(Roles.input(tables, DATA), settings, progress);
    Job signals = data.signals(outputs, inputs, true);
    options.delaysFor(inputs.size());
    EarlierRun earlier =
        new EarlierRun(
            Optional.ofNullable(tables.get(STATE)),
            signals,
            data.groups(),
            settings,
            options,
            progress);
    if (!earlier.exists()) {
      data.requireRows();
    }
    List<Job> jobs = new ArrayList<>(data.jobs(outputs, inputs, true));
    jobs.addAll(earlier.absentJobs());
    PredictionColumns predictions =
        new PredictionColumns(data, signals.outputs(), options.componentCount());
    Batch<Learned> batch =
        Batch.run(
            jobs,
            settings,
            progress,
            new Learning(data, settings, options, earlier, predictions)::learn);
    return data.withGroupColumns(result(batch, earlier, predictions.toTable(), progress));
  }

  private Result result(
      Batch<Learned> batch, EarlierRun earlier, Table predictions, Progress progress) {
    ModelTableWriter models = new ModelTableWriter();
    SummaryTable summary = new SummaryTable(summaryColumns());
    Table.Builder components = Table.builder(Learned.COMPONENTS);
    Table.Builder state = Table.builder(StateTable.SPEC);
    for (Outcome<Learned> outcome : batch.outcomes()) {
      progress.checkCancelled();
      Job job = outcome.job();
      summary.add(outcome, Learned::summary);
      outcome.finding().ifPresent(learned -> learned.addModel(models));
      outcome.finding().ifPresent(learned -> learned.addComponents(components));
      outcome
          .finding()
          .map(Learned::saved)
          .or(() -> earlier.keptFor(job))
          .ifPresent(saved -> StateTable.write(state, job.group(), saved));
    }
    return batch
        .result(Learning.TITLE)
        .table(MODEL, models.build())
        .table(SUMMARY, summary.build())
        .table(COMPONENTS, components.build())
        .table(PREDICTIONS, predictions)
        .table(STATE, state.build())
        .variables(variablesOf(batch.findings().stream().findFirst()))
        .build();
  }
}
