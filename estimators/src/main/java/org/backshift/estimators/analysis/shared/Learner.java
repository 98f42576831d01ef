package org.backshift.estimators.analysis.shared;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.learning.LearningMethod;
import org.backshift.estimators.analysis.learning.LearningRun;
import org.backshift.estimators.analysis.learning.Preparation;
import org.backshift.estimators.analysis.learning.PreparedSeries;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Estimator;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;

/**
 * An analysis that fits an ARMAX model to each transformed and differenced series, and gives the
 * model, summary and candidates tables.
 *
 * @param <R> the method's result for one series. All are kept until the end, so keep it small.
 */
public abstract class Learner<R> implements Analysis {
  public static final String SUMMARY = "summary";
  public static final String CANDIDATES = "candidates";

  /** Takes the rows of the candidates table. Null, NaN and empty text are missing cells. */
  @FunctionalInterface
  public interface Rows {
    void add(@Nullable Object... cells);
  }

  private final LearningRun<Learned<R>> run;

  protected Learner(
      String title,
      List<String> outputs,
      List<String> inputs,
      DataOptions options,
      boolean eachOutputAlone) {
    run = new LearningRun<>(title, outputs, inputs, options, eachOutputAlone, new OwnMethod());
  }

  /**
   * Fits one series, which has passed {@link Screening}. It is called from several threads.
   *
   * @throws FitException if this series gives no model
   */
  protected abstract R learn(Series differenced, Progress progress);

  /** The same, for a method that must know which differences this series was given. */
  protected R learn(Series differenced, Differencing taken, Progress progress) {
    return learn(differenced, progress);
  }

  protected abstract Fit fit(R result);

  /** Those of the candidates table after group and output. */
  protected abstract List<ColumnSpec> candidateColumns();

  protected abstract void addCandidates(R result, Rows rows);

  /** What the report shows below the part that all learners share. */
  protected abstract List<Block> blocks(R result);

  /** The same, for a method that must know which differences this series was given. */
  protected List<Block> blocks(R result, Differencing taken) {
    return blocks(result);
  }

  /** What the report shows after those blocks, and can only be drawn from the fitted rows. */
  protected List<Block> charts(
      R result, Supplier<Series> differenced, TimeStep step, Progress progress) {
    return List.of();
  }

  /** The method's own warnings that depend on the time step. */
  protected List<String> advice(Fit fit, TimeStep step, Progress progress) {
    return List.of();
  }

  /** The method's own columns of the summary. */
  protected List<ColumnSpec> summaryColumns() {
    return List.of();
  }

  /** NaN and empty text are missing cells. */
  protected List<Object> summaryCells(R result) {
    return List.of();
  }

  /** A sentence or two that open the reading and the page, such as why these orders won. */
  protected String conclusion(R result) {
    return "";
  }

  /** Whether the user wants an intercept, so that the reading says when there is none. */
  protected boolean asksForIntercept() {
    return false;
  }

  /** Whether its node has seasonal terms and structures among its settings, for advice to name. */
  protected boolean offersStructures() {
    return false;
  }

  /** As the options give it. Where it is automatic, each series has its own. */
  protected final Differencing differencing() {
    return run.options().differencing();
  }

  /**
   * This learner without tables. It fits all columns of the series that it is given, with the
   * options' transform and differences, and holds no rows out. It knows no time step, so an
   * automatic season comes from the options' period, or from the data.
   */
  public final Estimator asEstimator() {
    return run.method().estimator(run.options(), TimeStep.ROW);
  }

  @Override
  public final Map<String, TableSpec> outputSpecs(Map<String, TableSpec> specs) {
    return run.outputSpecs(specs);
  }

  @Override
  public final Map<String, Object> variables() {
    return run.variables();
  }

  @Override
  public final boolean reads(String dataColumn) {
    return run.reads(dataColumn);
  }

  @Override
  public final Result run(Map<String, Table> tables, Progress progress) {
    return run.run(tables, progress);
  }

  /** A result, and its fit as a model of the measured series. */
  private record Learned<R>(R result, Fit fit) {}

  private final class OwnMethod implements LearningMethod<Learned<R>> {
    @Override
    public Learned<R> learn(PreparedSeries series, Progress progress) {
      Preparation preparation = series.preparation();
      R result = Learner.this.learn(series.differenced(), preparation.differencing(), progress);
      Fit fit =
          fit(result)
              .withDifferencing(preparation.differencing())
              .withTransform(preparation.transform());
      return new Learned<>(result, fit.withWarnings(advice(fit, series.step(), progress)));
    }

    @Override
    public Estimate estimate(Learned<R> learned) {
      return learned.fit();
    }

    @Override
    public boolean asksForIntercept() {
      return Learner.this.asksForIntercept();
    }

    @Override
    public boolean offersStructures() {
      return Learner.this.offersStructures();
    }

    @Override
    public List<ColumnSpec> tableColumns() {
      return candidateColumns();
    }

    @Override
    public void addRows(Learned<R> learned, Rows rows) {
      addCandidates(learned.result(), rows);
    }

    @Override
    public List<ColumnSpec> summaryColumns() {
      return Learner.this.summaryColumns();
    }

    @Override
    public List<Object> summaryCells(Learned<R> learned) {
      return Learner.this.summaryCells(learned.result());
    }

    @Override
    public String conclusion(Learned<R> learned) {
      return Learner.this.conclusion(learned.result());
    }

    @Override
    public List<Block> blocks(Learned<R> learned, Series fitted, TimeStep step, Progress progress) {
      ArmaxModel model = learned.fit().model();
      Supplier<Series> differenced =
          () -> model.differencing().apply(model.transform().apply(fitted));
      return Stream.concat(
              Learner.this.blocks(learned.result(), model.differencing()).stream(),
              charts(learned.result(), differenced, step, progress).stream())
          .toList();
    }
  }
}
