package org.backshift.estimators.analysis.learning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.shared.Learner;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Estimator;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.ColumnSpec;

/**
 * What sets one learner apart: its way of fitting a series, and what it adds to the tables and the
 * report. {@link LearningRun} does the rest.
 *
 * @param <R> the result for one series. All are kept until the end, so keep it small.
 */
public interface LearningMethod<R> {
  /** Whether a method's model has seasonal AR or MA terms, and so needs a period. */
  enum SeasonalTerms {
    NONE,
    /** If the series has a season. */
    AUTOMATIC,
    GIVEN
  }

  /**
   * Fits one series. It is called from several threads.
   *
   * @throws FitException if this series gives no model
   */
  R learn(PreparedSeries series, Progress progress);

  /** The chosen model, which includes its transform and its differences. */
  Estimate estimate(R result);

  /** As {@link Estimator#estimate} gives them. */
  default List<Weighted<Estimate>> candidates(R result) {
    return List.of(new Weighted<>(estimate(result), 1));
  }

  default SeasonalTerms seasonalTerms() {
    return SeasonalTerms.NONE;
  }

  /** Whether the user wants an intercept, so that the reading says when there is none. */
  default boolean asksForIntercept() {
    return false;
  }

  /** Whether its node has seasonal terms and structures among its settings, for advice to name. */
  default boolean offersStructures() {
    return false;
  }

  /** The name of the third table, after the model and the summary. */
  default String tableName() {
    return Learner.CANDIDATES;
  }

  /** Those of the third table after group and output. */
  List<ColumnSpec> tableColumns();

  void addRows(R result, Learner.Rows rows);

  /** The method's own columns of the summary. */
  default List<ColumnSpec> summaryColumns() {
    return List.of();
  }

  /** NaN and empty text are missing cells. */
  default List<Object> summaryCells(R result) {
    return List.of();
  }

  /** The method's own flow variables, of the first series; without a result, placeholders. */
  default Map<String, Object> variables(Optional<R> result) {
    return Map.of();
  }

  /** A sentence or two that open the reading and the page, such as why these orders won. */
  default String conclusion(R result) {
    return "";
  }

  /** What the report shows below the part that all learners share. */
  default List<Block> blocks(R result) {
    return List.of();
  }

  /** The same, for a method whose charts need the fitted rows, as they were measured. */
  default List<Block> blocks(R result, Series fitted, TimeStep step, Progress progress) {
    return blocks(result);
  }

  /** Empty for the reading and the page that all learners share. */
  default Optional<Presentation> presentation(R result) {
    return Optional.empty();
  }

  /** Whether the method's noise model takes up a drift, so that no difference need be advised. */
  default boolean allowsForDrift() {
    return false;
  }

  /**
   * This method without tables. It transforms and differences each series as the options say, and
   * holds no rows out.
   */
  default Estimator estimator(DataOptions options, TimeStep step) {
    return (series, progress) ->
        candidates(
            learn(PreparedSeries.of(series, step, options, seasonalTerms(), progress), progress));
  }
}
