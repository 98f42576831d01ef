package org.backshift.estimators.analysis.response;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.applying.AppliedTables;
import org.backshift.estimators.analysis.data.GroupColumns;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.StoredModel;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * Lists the responses, roots and modes of every model in a model table, and exports each as a
 * linear system. The data that the models were fitted to are an optional input, and add intervals.
 */
public final class ResponseAnalysis implements Analysis {
  public static final String RESPONSES = "responses";
  public static final String ROOTS = "roots";
  public static final String MODES = "modes";

  /** The table whose column "json" holds each model's state-space form and transfer functions. */
  public static final String SYSTEMS = "systems";

  private static final TableSpec SYSTEMS_SPEC =
      TableSpec.of(Stream.of("group", "output", "json", "note").map(ColumnSpec::text).toList());

  private final ResponseOptions options;
  private final DataOptions dataOptions;
  private final ModelUseOptions use;

  public ResponseAnalysis(ResponseOptions options) {
    this(options, DataOptions.DEFAULT);
  }

  /** The data options say how the optional data's rows make up series. */
  public ResponseAnalysis(ResponseOptions options, DataOptions dataOptions) {
    this(options, dataOptions, ModelUseOptions.defaults());
  }

  /** Of the model's use, only whether its remembered columns serve is read. */
  public ResponseAnalysis(ResponseOptions options, DataOptions dataOptions, ModelUseOptions use) {
    this.use = use;
    this.options = options;
    this.dataOptions = dataOptions;
  }

  @Override
  public Map<String, TableSpec> outputSpecs(Map<String, TableSpec> inputs) {
    TableSpec model = Roles.input(inputs, MODEL);
    ModelTable.check(model);
    Optional.ofNullable(inputs.get(DATA)).ifPresent(data -> Roles.check(data, dataOptions));
    Map<String, TableSpec> specs = new LinkedHashMap<>();
    specs.put(RESPONSES, ResponsesTable.SPEC);
    specs.put(ROOTS, RootsTable.SPEC);
    List<String> outputs = outputs(model, Stream.empty());
    if (!outputs.isEmpty()) {
      specs.put(MODES, ModesTable.spec(outputs));
    }
    specs.put(SYSTEMS, SYSTEMS_SPEC);
    return GroupColumns.append(specs, keys(model));
  }

  /** Those that the spec lists and those of the models, in an order that no sorting changes. */
  private static List<String> outputs(TableSpec model, Stream<String> found) {
    return Stream.concat(model.require("output", "model").values().stream(), found)
        .filter(name -> !name.isBlank())
        .distinct()
        .sorted()
        .toList();
  }

  /** The group columns that a learner appended to its model table. */
  private static List<ColumnSpec> keys(TableSpec model) {
    return model.columns().stream()
        .filter(column -> model.find("group").isPresent() && column.type() != ColumnType.OTHER)
        .filter(column -> Names.find(column.name(), ModelTable.SPEC.names()).isEmpty())
        .toList();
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
    Table modelTable = Roles.input(inputs, MODEL);
    Optional<AppliedTables> applied =
        inputs.containsKey(DATA)
            ? Optional.of(AppliedTables.of(inputs, dataOptions, use, 0, progress))
            : Optional.empty();
    ModelTable table =
        applied
            .map(AppliedTables::models)
            .orElseGet(() -> AppliedTables.readModels(modelTable, progress));
    Map<Job, StoredModel> models = jobs(table);
    List<Job> jobs = List.copyOf(models.keySet());
    int rows = checkedRows(models.values(), progress);
    Optional<FittedData> data = applied.map(tables -> new FittedData(tables, jobs));
    Batch<Described> batch =
        Batch.run(
            jobs,
            dataOptions,
            progress,
            (job, own) ->
                Described.of(
                    job.group(),
                    Objects.requireNonNull(models.get(job)),
                    data.map(given -> () -> given.load(job)),
                    dataOptions.keepsWildValues(),
                    options,
                    own));
    List<String> outputs =
        outputs(modelTable.spec(), jobs.stream().flatMap(job -> job.outputs().stream()));
    return withGroupColumns(result(batch, rows, outputs, progress), modelTable);
  }

  private static Result result(
      Batch<Described> batch, int rows, List<String> outputs, Progress progress) {
    ResponsesTable responses = new ResponsesTable(rows, progress);
    RootsTable roots = new RootsTable();
    ModesTable modes = new ModesTable(outputs);
    Table.Builder systems = Table.builder(SYSTEMS_SPEC);
    batch
        .outcomes()
        .forEach(
            outcome ->
                outcome
                    .finding()
                    .ifPresent(
                        each -> {
                          String group = outcome.job().group();
                          responses.add(group, each);
                          roots.add(group, each);
                          modes.add(group, each);
                          systems.row(
                              group,
                              String.join(", ", outcome.job().outputs()),
                              each.export().json(),
                              each.export().note());
                        }));
    return batch
        .result("ARMAX Response")
        .table(RESPONSES, responses.build())
        .table(ROOTS, roots.build())
        .table(MODES, modes.build())
        .table(SYSTEMS, systems.build())
        .variables(variables(Map.of(), batch.findings().stream().allMatch(Described::settles)))
        .build();
  }

  private static Result withGroupColumns(Result result, Table models) {
    List<Column> keys = keys(models.spec()).stream().map(key -> models.column(key.name())).toList();
    if (keys.isEmpty()) {
      return result;
    }
    Column groups = models.column(models.spec().require("group", "model").name());
    Map<String, Integer> firstRows = new HashMap<>();
    for (int row = 0; row < groups.size(); row++) {
      firstRows.putIfAbsent(groups.text(row), row);
    }
    return GroupColumns.append(result, keys, group -> firstRows.getOrDefault(group, -1));
  }

  private Map<Job, StoredModel> jobs(ModelTable table) {
    Map<Job, StoredModel> jobs = new LinkedHashMap<>();
    for (String group : table.groups()) {
      List<StoredModel> models = table.models(group);
      for (StoredModel stored : models) {
        DynamicModel model = stored.dynamicModel();
        jobs.put(Job.of(group, model.outputNames(), model.inputNames(), models.size() > 1), stored);
      }
    }
    if (jobs.isEmpty() && !dataOptions.failuresTolerated()) {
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
        Behaviour behaviour = new Behaviour(stored.dynamicModel(), Background.uncertainty(stored));
        rows += ResponsesTable.rowCount(new Response(behaviour, options));
      } catch (FitException reportedByItsJob) {
        continue;
      }
      Limits.check(
          rows,
          Limits.ROWS,
          "rows of responses",
          "Lower the horizon or the number of frequencies, or split the model table by group.");
    }
    Limits.checkTable(rows, ResponsesTable.SPEC.columns().size());
    return (int) rows;
  }
}
