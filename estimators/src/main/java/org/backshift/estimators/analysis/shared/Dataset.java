package org.backshift.estimators.analysis.shared;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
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
  private final Roles roles;
  private final Progress progress;
  private final RowPartition groups;
  private final Optional<TimeColumn> time;
  private final SignalColumns signals;

  private Dataset(Table table, DataOptions options, Progress progress) {
    this.table = table;
    this.progress = progress;
    signals = new SignalColumns(table, progress);
    roles = new Roles(table.spec(), options);
    Limits.checkTable(table.rows(), 1);
    groups = new RowPartition(groupColumn(), IntStream.range(0, table.rows()).toArray(), progress);
    time = roles.time().map(name -> TimeColumn.of(table.column(name), progress));
  }

  /** Throws {@link InputException} for a time, group or segment column that cannot serve. */
  public static Dataset of(Table table, DataOptions options, Progress progress) {
    return new Dataset(table, options, progress);
  }

  public Table table() {
    return table;
  }

  public boolean isGrouped() {
    return roles.group().isPresent();
  }

  /** The groups as they first appear; without a group column, the one empty name. */
  public List<String> groups() {
    return groups.names();
  }

  /** Throws {@link FitException} if the table has no rows. */
  public void requireRows() {
    if (table.rows() == 0) {
      throw new FitException(
          "The data table has no rows. Check the file, or the filters before this step.");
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
    return sample(job, arrangement(job).layout(horizon));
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
        new RowPartition(segmentColumn(), groups.rows(job.group()), progress), time, progress);
  }

  private Sample sample(Job job, StepLayout layout) {
    Series series =
        new Series(
            job.outputs(),
            signals.gather(job.outputs(), layout),
            job.inputs(),
            signals.gather(job.inputs(), layout),
            layout.segmentStarts());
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

  Optional<Column> groupColumn() {
    return roles.group().map(table::column);
  }

  Optional<Column> segmentColumn() {
    return roles.segment().map(table::column);
  }

  Optional<String> timeName() {
    return roles.time();
  }
}
