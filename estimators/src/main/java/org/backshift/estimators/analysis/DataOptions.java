package org.backshift.estimators.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.table.Limits;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a data table make up series. Immutable: start from {@link #DEFAULT}. Each setter
 * throws {@link InputException} for a value out of range; a null or empty name means no column.
 */
public final class DataOptions {
  /** One series in the order of the rows, not differenced. */
  public static final DataOptions DEFAULT = new DataOptions();

  private List<String> times = List.of();
  private List<String> groups = List.of();
  private String segment = "";
  private Differencing differencing = Differencing.NONE;
  private LearnerOptions learner = LearnerOptions.defaults();
  private boolean wildValuesKept;
  private int threads;
  private boolean failuresFatal;
  private boolean failuresTolerated;

  private DataOptions() {}

  /** The column that orders the rows and shows absent steps; several have commas between them. */
  public Optional<String> time() {
    return present(String.join(",", times));
  }

  /** The time columns as they were given. An entry may still be a list with commas. */
  public List<String> times() {
    return times;
  }

  /** The column whose values each get their own model; several have commas between them. */
  public Optional<String> group() {
    return present(String.join(",", groups));
  }

  /** The group columns as they were given. An entry may still be a list with commas. */
  public List<String> groups() {
    return groups;
  }

  /** The column whose values mark separate experiments that share one model. */
  public Optional<String> segment() {
    return present(segment);
  }

  /** For learners only: the other analyses take it from the model. */
  public Differencing differencing() {
    return differencing;
  }

  /** For learners only: the transform, automatic differences and the hold-out. */
  public LearnerOptions learner() {
    return learner;
  }

  /** Whether missing-value codes, spikes and drop-outs count as measurements, rather than gaps. */
  public boolean keepsWildValues() {
    return wildValuesKept;
  }

  /** How many groups are worked on at once; 0 means one for each processor. */
  public int threads() {
    return threads;
  }

  /** Whether a failed group stops the run, in place of being listed. */
  public boolean failuresFatal() {
    return failuresFatal;
  }

  /**
   * Whether a table that is empty, or from which nothing comes, gives empty tables or failed rows
   * and a warning, in place of an error. A loop can then go on. {@link #failuresFatal()} overrules
   * it.
   */
  public boolean failuresTolerated() {
    return failuresTolerated && !failuresFatal;
  }

  /** Takes one name, or several with commas. A column whose whole name matches comes first. */
  public DataOptions withTime(@Nullable String column) {
    return withTimes(column == null ? List.of() : List.of(column));
  }

  /** Takes the columns that make the time together, such as a date and a clock. */
  public DataOptions withTimes(List<String> columns) {
    return with(copy -> copy.times = named(columns));
  }

  /** Takes one name, or several with commas. A column whose whole name matches comes first. */
  public DataOptions withGroup(@Nullable String column) {
    return withGroups(column == null ? List.of() : List.of(column));
  }

  /** Each combination of these columns' values gets its own model. */
  public DataOptions withGroups(List<String> columns) {
    return with(copy -> copy.groups = named(columns));
  }

  public DataOptions withSegment(@Nullable String column) {
    return with(copy -> copy.segment = column == null ? "" : column);
  }

  /** How many times each signal is replaced by its change from the row before. */
  public DataOptions withDifference(int order) {
    if (order < 0 || order > Limits.DIFFERENCES) {
      throw new InputException(
          "The number of differences must be 0 to %d, not %d. One removes a trend."
              .formatted(Limits.DIFFERENCES, order));
    }
    return with(copy -> copy.differencing = new Differencing(order, differencing.season()));
  }

  /** The rows in one season, for a seasonal difference; 0 for none. */
  public DataOptions withSeason(int period) {
    if (period < 0 || period == 1 || period > Limits.SEASON) {
      throw new InputException(
          "The season must be 2 to %d rows, or 0 for none, not %d. Monthly data with a yearly pattern has 12."
              .formatted(Limits.SEASON, period));
    }
    return with(copy -> copy.differencing = new Differencing(differencing.order(), period));
  }

  public DataOptions withLearner(LearnerOptions options) {
    return with(copy -> copy.learner = options);
  }

  public DataOptions withWildValuesKept(boolean kept) {
    return with(copy -> copy.wildValuesKept = kept);
  }

  public DataOptions withThreads(int count) {
    if (count < 0 || count > Limits.THREADS) {
      throw new InputException(
          "The number of threads must be 1 to %d, or 0 for one per processor, not %d."
              .formatted(Limits.THREADS, count));
    }
    return with(copy -> copy.threads = count);
  }

  public DataOptions withFailuresFatal(boolean fatal) {
    return with(copy -> copy.failuresFatal = fatal);
  }

  public DataOptions withFailuresTolerated(boolean tolerated) {
    return with(copy -> copy.failuresTolerated = tolerated);
  }

  private static List<String> named(List<String> columns) {
    return columns.stream().filter(name -> !name.isEmpty()).toList();
  }

  private DataOptions with(Consumer<DataOptions> change) {
    DataOptions copy = new DataOptions();
    copy.times = times;
    copy.groups = groups;
    copy.segment = segment;
    copy.differencing = differencing;
    copy.learner = learner;
    copy.wildValuesKept = wildValuesKept;
    copy.threads = threads;
    copy.failuresFatal = failuresFatal;
    copy.failuresTolerated = failuresTolerated;
    change.accept(copy);
    return copy;
  }

  private static Optional<String> present(String column) {
    return column.isEmpty() ? Optional.empty() : Optional.of(column);
  }
}
