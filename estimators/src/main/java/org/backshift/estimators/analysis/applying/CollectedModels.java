package org.backshift.estimators.analysis.applying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.data.RowPartition;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;

/**
 * A model table that a loop has collected from runs without a group column, so that it holds
 * several models of one output and names no group. Each run's rows are given the group that they
 * belong to.
 */
public final class CollectedModels {
  /** The column in which KNIME's Loop End counts the runs. */
  private static final String ITERATION = "Iteration";

  private final Table table;

  /** For each row, the name of its run. */
  private final List<String> runs;

  private CollectedModels(Table table, List<String> runs) {
    this.table = table;
    this.runs = runs;
  }

  /** Nothing unless the table is such a collection. */
  public static Optional<CollectedModels> in(Table table) {
    ModelTable.check(table.spec());
    if (table.spec().find("group").isPresent()
        && IntStream.range(0, table.rows())
            .mapToObj(table.column("group")::text)
            .anyMatch(name -> !name.isBlank())) {
      return Optional.empty();
    }
    Optional<Column> counter = table.spec().find(ITERATION).map(spec -> table.column(spec.name()));
    Column term = table.column("term");
    Column output = table.column("output");
    List<String> runs = new ArrayList<>();
    Map<String, String> firstRuns = new HashMap<>();
    boolean repeats = false;
    int formats = 0;
    for (int row = 0; row < table.rows(); row++) {
      formats += term.text(row).equals("format") ? 1 : 0;
      String run = "run " + (counter.isPresent() ? counter.get().text(row) : formats);
      runs.add(run);
      if (term.text(row).equals("fingerprint")) {
        repeats |= !firstRuns.computeIfAbsent(output.text(row), unused -> run).equals(run);
      }
    }
    return repeats ? Optional.of(new CollectedModels(table, runs)) : Optional.empty();
  }

  /** The table with each run as a group of its own. */
  public Table byRun() {
    return withGroups(run -> run);
  }

  /**
   * The table with the data's groups. A run belongs to the group that its rows name, in columns
   * like the data's group columns, or else to the group that begins with the rows that it was
   * fitted to.
   *
   * @throws InputException if no run can be matched to a group
   */
  public Table byGroup(Dataset data, Progress progress) {
    List<String> keys = data.roles().groups();
    boolean named = !keys.isEmpty() && keys.stream().allMatch(this::hasOwnColumn);
    Map<String, String> groups = named ? byColumns(keys, progress) : byFittedRows(data, progress);
    if (groups.isEmpty()) {
      throw new InputException(
          "The model table holds %s of the same output, as collected from a loop, and nothing shows which rows each belongs to. Choose the loop's column as the group column (--group), in the learner too."
              .formatted(Words.count(runs.stream().distinct().count(), "model")));
    }
    int[] matched =
        IntStream.range(0, runs.size()).filter(row -> groups.containsKey(runs.get(row))).toArray();
    return withGroups(run -> groups.getOrDefault(run, "")).select(matched);
  }

  private boolean hasOwnColumn(String name) {
    return table.spec().find(name).isPresent() && ModelTable.SPEC.find(name).isEmpty();
  }

  private Map<String, String> byColumns(List<String> keys, Progress progress) {
    RowPartition partition =
        new RowPartition(
            keys.stream().map(table::column).toList(),
            IntStream.range(0, table.rows()).toArray(),
            progress);
    Map<String, String> groups = new HashMap<>();
    for (String group : partition.names()) {
      Arrays.stream(partition.rows(group)).forEach(row -> groups.put(runs.get(row), group));
    }
    return groups;
  }

  private Map<String, String> byFittedRows(Dataset data, Progress progress) {
    ModelTable models = ModelTable.read(byRun(), progress);
    Map<Fingerprint, String> owners = new HashMap<>();
    for (String run : models.groups()) {
      models.models(run).get(0).fitted().ifPresent(print -> owners.put(print, run));
    }
    List<String> outputs =
        models.models(models.groups().get(0)).get(0).dynamicModel().outputNames();
    if (!outputs.stream().allMatch(name -> data.table().spec().find(name).isPresent())) {
      return Map.of();
    }
    int[] lengths =
        owners.keySet().stream().mapToInt(Fingerprint::rows).distinct().sorted().toArray();
    Map<String, String> groups = new HashMap<>();
    for (Job job : data.jobs(outputs, List.of(), false)) {
      progress.checkCancelled();
      try {
        Series series = data.load(job).series();
        // A growing window leaves several runs for one group, of which the longest is the latest.
        Arrays.stream(lengths)
            .mapToObj(rows -> owners.get(Fingerprint.ofFirst(series, rows)))
            .filter(Objects::nonNull)
            .reduce((shorter, longer) -> longer)
            .ifPresent(run -> groups.put(run, job.group()));
      } catch (FitException unreadable) {
        // The group then has no model, and is listed as failed.
      }
    }
    return groups;
  }

  private Table withGroups(UnaryOperator<String> groupOfRun) {
    Optional<String> old = table.spec().find("group").map(ColumnSpec::name);
    List<Column> columns = new ArrayList<>(table.columns());
    columns.removeIf(column -> old.equals(Optional.of(column.name())));
    columns.add(0, Column.of("group", ColumnType.TEXT, runs.stream().map(groupOfRun).toList()));
    return Table.of(columns);
  }
}
