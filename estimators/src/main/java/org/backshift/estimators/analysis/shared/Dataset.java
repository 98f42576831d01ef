package org.backshift.estimators.analysis.shared;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.batch.BatchReport;
import org.backshift.estimators.analysis.data.GroupColumns;
import org.backshift.estimators.analysis.data.GroupNames;
import org.backshift.estimators.analysis.data.RowArrangement;
import org.backshift.estimators.analysis.data.RowPartition;
import org.backshift.estimators.analysis.data.SignalColumns;
import org.backshift.estimators.analysis.data.StepLayout;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Table;

/** A data table, sorted into groups. A group's series is only copied out when its turn comes. */
public final class Dataset {
  private final Table table;
  private final DataOptions options;
  private final Roles roles;
  private final Map<String, String> nearTwins;
  private final Progress progress;
  private final RowPartition groups;
  private final Optional<TimeColumn> time;
  private final SignalColumns signals;

  private Dataset(Table table, DataOptions options, Progress progress) {
    this.table = table;
    this.options = options;
    this.progress = progress;
    signals = new SignalColumns(table, progress);
    roles = new Roles(table.spec(), options);
    Limits.checkTable(table.rows(), 1);
    groups =
        new RowPartition(
            columns(roles.groups()), IntStream.range(0, table.rows()).toArray(), progress);
    nearTwins = GroupNames.nearTwins(groups.names(), "group");
    time =
        roles.times().isEmpty()
            ? Optional.empty()
            : Optional.of(TimeColumn.of(columns(roles.times()), progress));
  }

  /** Throws {@link InputException} for a time, group or segment column that cannot serve. */
  public static Dataset of(Table table, DataOptions options, Progress progress) {
    return new Dataset(table, options, progress);
  }

  public Table table() {
    return table;
  }

  public DataOptions options() {
    return options;
  }

  /** The time, group and segment columns, as the table spells them. */
  public Roles roles() {
    return roles;
  }

  /** Appends the group columns to each of the result's tables that has a column "group". */
  public Result withGroupColumns(Result result) {
    return GroupColumns.append(result, columns(roles.groups()), groups::firstRow);
  }

  public boolean isGrouped() {
    return !roles.groups().isEmpty();
  }

  /** The groups as they first appear; without a group column, the one empty name. */
  public List<String> groups() {
    return groups.names();
  }

  /** Throws {@link FitException} if the table has no rows, unless failures are tolerated. */
  public void requireRows() {
    if (table.rows() == 0 && !options.failuresTolerated()) {
      throw new FitException(BatchReport.NO_ROWS);
    }
  }

  /**
   * A job for each group, or for each output in each group, with the names as the table spells
   * them.
   *
   * @throws InputException if a column is absent or holds text, or there are too many
   */
  public List<Job> jobs(List<String> outputs, List<String> inputs, boolean eachOutputAlone) {
    Job all = signals(outputs, inputs, eachOutputAlone);
    List<List<String>> sets =
        eachOutputAlone ? all.outputs().stream().map(List::of).toList() : List.of(all.outputs());
    List<String> names = groups();
    Limits.check(
        (long) names.size() * sets.size(), Limits.MODELS, "models", "Split the table by group.");
    return names.stream()
        .flatMap(
            group -> sets.stream().map(set -> Job.of(group, set, all.inputs(), sets.size() > 1)))
        .toList();
  }

  /** Checks the columns and their cells, and gives their names as the table spells them. */
  public Job signals(List<String> outputs, List<String> inputs, boolean eachOutputAlone) {
    Job all = roles.signals(outputs, inputs, eachOutputAlone);
    Limits.checkTable(table.rows(), all.signals().size());
    signals.check(all.signals());
    return all;
  }

  /** Throws {@link FitException} for times that give no series, and for infinite values. */
  public Sample load(Job job) {
    return load(job, 0);
  }

  /** The series with so many empty steps after its end. */
  public Sample load(Job job, int horizon) {
    if (table.rows() == 0) {
      throw new FitException(BatchReport.NO_ROWS);
    }
    return sample(job, arrangement(job).layout(horizon));
  }

  /**
   * The same on the grid of an earlier series, given that one's {@link Sample#clock()}.
   *
   * @throws FitException if the rows do not lie on that grid
   * @throws InputException if the clock is damaged, or of another kind of time
   */
  public Sample load(Job job, int horizon, String clock) {
    RowArrangement arrangement = arrangement(job);
    arrangement.useGridOf(clock);
    return sample(job, arrangement.layout(horizon));
  }

  /**
   * The series that goes on from an earlier one. The segment of that name comes first, starts one
   * step after the saved time, and leaves out the rows up to it. It may be empty.
   *
   * @param segment the earlier series' last segment; empty if there is no segment column
   * @param clock the earlier series' {@link Sample#clock()}
   * @throws InputException if the clock is damaged
   */
  public Sample resume(Job job, String segment, String clock) {
    return resume(job, segment, Map.of(segment, clock));
  }

  /**
   * The same, given the last clock of every earlier segment: each leaves out its rows up to that.
   */
  public Sample resume(Job job, String segment, Map<String, String> clocks) {
    RowArrangement arrangement = arrangement(job);
    arrangement.resume(segment, clocks);
    return sample(job, arrangement.layout(0));
  }

  private RowArrangement arrangement(Job job) {
    return new RowArrangement(
        new RowPartition(
            columns(roles.segment().stream().toList()), groups.rows(job.group()), progress),
        time,
        signals.columns(job.signals()),
        progress);
  }

  private Sample sample(Job job, StepLayout layout) {
    Series series =
        new Series(
            job.outputs(),
            signals.gather(job.outputs(), layout),
            job.inputs(),
            signals.gather(job.inputs(), layout),
            layout.segmentStarts());
    signals.warnings(job.signals(), groups.rows(job.group())).forEach(layout::warn);
    nearTwinWarning(job.group()).ifPresent(layout::warn);
    return new Sample(job, series, layout);
  }

  /** Checks the inputs of a model whose outputs are all absent. */
  public void checkInputs(List<String> inputs) {
    Roles.refuseRepeats(inputs);
    signals.check(inputs);
  }

  /** Lets a model's output that the table lacks be read as a column of gaps. */
  public void addEmptySignal(String name) {
    signals.addEmpty(name);
  }

  private List<Column> columns(List<String> names) {
    return names.stream().map(table::column).toList();
  }

  /** Empty unless another group's name differs from this one's only in letter case or spaces. */
  public Optional<String> nearTwinWarning(String group) {
    return Optional.ofNullable(nearTwins.get(group));
  }

  public Optional<TimeColumn> timeColumn() {
    return time;
  }

  /** The group's rows in the table's order. The array is shared. */
  public int[] rows(String group) {
    return groups.rows(group);
  }

  /** Whether some job reads the column as an output or an input. */
  boolean isSignal(String column) {
    return signals.holds(column);
  }
}
