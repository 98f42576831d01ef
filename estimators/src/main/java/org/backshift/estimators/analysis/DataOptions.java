package org.backshift.estimators.analysis;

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

  private String time = "";
  private String group = "";
  private String segment = "";
  private Differencing differencing = Differencing.NONE;
  private int threads;
  private boolean failuresFatal;

  private DataOptions() {}

  /** The column that orders the rows and shows absent steps. */
  public Optional<String> time() {
    return present(time);
  }

  /** The column whose values each get their own model. */
  public Optional<String> group() {
    return present(group);
  }

  /** The column whose values mark separate experiments that share one model. */
  public Optional<String> segment() {
    return present(segment);
  }

  /** For learners only: the other analyses take it from the model. */
  public Differencing differencing() {
    return differencing;
  }

  /** How many groups are worked on at once; 0 means one for each processor. */
  public int threads() {
    return threads;
  }

  /** Whether a failed group stops the run, in place of being listed. */
  public boolean failuresFatal() {
    return failuresFatal;
  }

  public DataOptions withTime(@Nullable String column) {
    return with(copy -> copy.time = column == null ? "" : column);
  }

  public DataOptions withGroup(@Nullable String column) {
    return with(copy -> copy.group = column == null ? "" : column);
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

  private DataOptions with(Consumer<DataOptions> change) {
    DataOptions copy = new DataOptions();
    copy.time = time;
    copy.group = group;
    copy.segment = segment;
    copy.differencing = differencing;
    copy.threads = threads;
    copy.failuresFatal = failuresFatal;
    change.accept(copy);
    return copy;
  }

  private static Optional<String> present(String column) {
    return column.isEmpty() ? Optional.empty() : Optional.of(column);
  }
}
