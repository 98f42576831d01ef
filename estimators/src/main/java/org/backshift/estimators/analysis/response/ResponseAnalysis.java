package org.backshift.estimators.analysis.response;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.StoredModel;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** Lists the responses and roots of every model in a model table. */
public final class ResponseAnalysis implements Analysis {
  public static final String RESPONSES = "responses";
  public static final String ROOTS = "roots";

  private final ResponseOptions options;

  public ResponseAnalysis(ResponseOptions options) {
    this.options = options;
  }

  @Override
  public Map<String, TableSpec> outputSpecs(Map<String, TableSpec> inputs) {
    ModelTable.check(Roles.input(inputs, MODEL));
    Map<String, TableSpec> specs = new LinkedHashMap<>();
    specs.put(RESPONSES, ResponseTables.RESPONSES);
    specs.put(ROOTS, ResponseTables.ROOTS);
    return specs;
  }

  @Override
  public Map<String, Object> variables() {
    return variables(Batch.VARIABLES, true);
  }

  private static Map<String, Object> variables(Map<String, Object> others, boolean stable) {
    Map<String, Object> variables = new LinkedHashMap<>(others);
    variables.put("backshift_stable", stable);
    return variables;
  }

  @Override
  public Result run(Map<String, Table> inputs, Progress progress) {
    Map<Job, StoredModel> models = jobs(ModelTable.read(Roles.input(inputs, MODEL), progress));
    int rows = checkedRows(models.values(), progress);
    Batch<Described> batch =
        Batch.run(
            List.copyOf(models.keySet()),
            DataOptions.DEFAULT,
            progress,
            (job, own) -> Described.of(Objects.requireNonNull(models.get(job)), options, own));
    ResponseTables tables = new ResponseTables(rows, progress);
    batch
        .outcomes()
        .forEach(
            outcome ->
                outcome.finding().ifPresent(each -> tables.add(outcome.job().group(), each)));
    return batch
        .result("ARMAX Response")
        .table(RESPONSES, tables.responses())
        .table(ROOTS, tables.roots())
        .variables(
            variables(
                Map.of(), batch.findings().stream().allMatch(each -> each.response().isStable())))
        .build();
  }

  private static Map<Job, StoredModel> jobs(ModelTable table) {
    Map<Job, StoredModel> jobs = new LinkedHashMap<>();
    for (String group : table.groups()) {
      List<StoredModel> models = table.models(group);
      for (StoredModel stored : models) {
        ArmaxModel model = stored.model();
        jobs.put(Job.of(group, model.outputNames(), model.inputNames(), models.size() > 1), stored);
      }
    }
    if (jobs.isEmpty()) {
      throw new FitException(
          "The model table holds no model. If a learner made it, see the messages in its summary table.");
    }
    return jobs;
  }

  private int checkedRows(Iterable<StoredModel> models, Progress progress) {
    long rows = 0;
    for (StoredModel stored : models) {
      progress.checkCancelled();
      try {
        rows += ResponseTables.rowCount(new Response(stored.model(), options));
      } catch (FitException reportedByItsJob) {
        continue;
      }
      Limits.check(
          rows,
          Limits.ROWS,
          "rows of responses",
          "Lower the horizon or the number of frequencies, or split the model table by group.");
    }
    Limits.checkTable(rows, ResponseTables.RESPONSES.columns().size());
    return (int) rows;
  }
}
