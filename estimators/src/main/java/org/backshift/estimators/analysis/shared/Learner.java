package org.backshift.estimators.analysis.shared;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.learning.SeriesChecks;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.LearnerSection;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.ModelTableWriter;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;

/**
 * An analysis that fits a model to each series, and gives the model, summary and candidates tables.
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

  private final String title;
  private final List<String> outputs;
  private final List<String> inputs;
  private final DataOptions options;
  private final boolean eachOutputAlone;

  protected Learner(
      String title,
      List<String> outputs,
      List<String> inputs,
      DataOptions options,
      boolean eachOutputAlone) {
    this.title = title;
    this.outputs = List.copyOf(outputs);
    this.inputs = List.copyOf(inputs);
    this.options = options;
    this.eachOutputAlone = eachOutputAlone;
  }

  /**
   * Fits one series, which has passed {@link SeriesChecks}. It is called from several threads.
   *
   * @throws FitException if this series gives no model
   */
  protected abstract R learn(Series differenced, Progress progress);

  protected abstract Fit fit(R result);

  /** Those of the candidates table after group and output. */
  protected abstract List<ColumnSpec> candidateColumns();

  protected abstract void addCandidates(R result, Rows rows);

  /** What the report shows below the part that all learners share. */
  protected abstract List<Block> blocks(R result);

  /** The method's own columns at the end of the summary. */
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

  protected final Differencing differencing() {
    return options.differencing();
  }

  @Override
  public final Map<String, TableSpec> outputSpecs(Map<String, TableSpec> specs) {
    Roles roles = new Roles(Roles.input(specs, DATA), options);
    roles.checkSignals(outputs, inputs, eachOutputAlone);
    Map<String, TableSpec> tables = new LinkedHashMap<>();
    tables.put(MODEL, ModelTable.spec(roles.signals(outputs, inputs, eachOutputAlone).outputs()));
    tables.put(SUMMARY, SummaryTable.spec(summaryColumns()));
    tables.put(CANDIDATES, candidatesSpec());
    return roles.withGroupColumns(tables);
  }

  private TableSpec candidatesSpec() {
    return TableSpec.of(
        Stream.concat(
                Stream.of(ColumnSpec.text("group"), ColumnSpec.text("output")),
                candidateColumns().stream())
            .toList());
  }

  @Override
  public final Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>(Batch.VARIABLES);
    variables.putAll(SummaryTable.VARIABLES);
    return variables;
  }

  @Override
  public final boolean reads(String dataColumn) {
    return Roles.mentions(dataColumn, options, outputs, inputs);
  }

  @Override
  public final Result run(Map<String, Table> tables, Progress progress) {
    Dataset data = Dataset.of(Roles.input(tables, DATA), options, progress);
    List<Job> jobs = data.jobs(outputs, inputs, eachOutputAlone);
    data.requireRows();
    Batch<Learned> batch =
        Batch.run(jobs, options, progress, (job, own) -> new Learned(data, job, own));
    ModelTableWriter models = new ModelTableWriter();
    SummaryTable summary = new SummaryTable(summaryColumns());
    Table.Builder candidates = Table.builder(candidatesSpec());
    for (Outcome<Learned> outcome : batch.outcomes()) {
      progress.checkCancelled();
      summary.add(outcome, learned -> learned.summary);
      outcome.finding().ifPresent(learned -> learned.write(models, candidates));
    }
    Orders first =
        batch.findings().stream()
            .findFirst()
            .map(learned -> learned.fit.model().orders())
            .orElse(Orders.arma(0, 0));
    return data.withGroupColumns(
        batch
            .result(title)
            .table(MODEL, models.build())
            .table(SUMMARY, summary.build())
            .table(CANDIDATES, candidates.build())
            .variables(SummaryTable.variables(first))
            .build());
  }

  /** One fitted series. It lets go of the series, and loads it again for the report. */
  private final class Learned implements Finding {
    private final Dataset data;
    private final Job job;
    private final Progress progress;
    private final R result;
    private final Fit fit;
    private final List<String> warnings = new ArrayList<>();
    private final List<Object> summary;
    private final int rowsAfterEnd;
    private final Fingerprint fingerprint;

    Learned(Dataset data, Job job, Progress progress) {
      this.data = data;
      this.job = job;
      this.progress = progress;
      Sample sample = data.load(job);
      Series differenced = SeriesChecks.differenced(sample.series(), differencing(), progress);
      result = learn(differenced, progress);
      fit = fit(result).withDifferencing(differencing());
      fingerprint = Fingerprint.of(sample.series());
      Gaps gaps = Gaps.of(sample.series());
      rowsAfterEnd = gaps.rowsAfterEnd();
      warnings.addAll(sample.warnings());
      warnings.addAll(gaps.warnings(fit));
      warnings.addAll(TrendAdvice.of(fit, differenced));
      warnings.addAll(fit.warnings());
      summary = SummaryTable.cells(fit, sample, summaryCells(result));
    }

    void write(ModelTableWriter models, Table.Builder candidates) {
      models.add(job.group(), fit, fingerprint);
      String names = String.join(", ", job.outputs());
      addCandidates(
          result,
          cells -> {
            @Nullable Object[] row = new Object[2 + cells.length];
            row[0] = job.group();
            row[1] = names;
            System.arraycopy(cells, 0, row, 2, cells.length);
            candidates.row(row);
          });
    }

    @Override
    public List<String> warnings() {
      return warnings;
    }

    @Override
    public String headline() {
      return ModelReading.name(fit.model()) + ", BIC " + Words.decimals(fit.bic(), 1);
    }

    @Override
    public String reading() {
      String opening =
          ModelReading.name(fit.model())
              + ", from "
              + Words.count(fit.likelihood().rows(), "row")
              + ". ";
      return (conclusion(result) + "\n" + opening + emptyEnd()).strip()
          + "\n"
          + ModelReading.of(fit);
    }

    private String emptyEnd() {
      return rowsAfterEnd == 0
          ? ""
          : "The fit leaves out "
              + Words.count(rowsAfterEnd, "row")
              + " without outputs at the end.";
    }

    @Override
    public Section section() {
      Sample sample = data.load(job);
      return LearnerSection.of(fit, sample.series(), sample.domain(), progress)
          .opening(conclusion(result))
          .reading(emptyEnd())
          .addAll(blocks(result))
          .build();
    }
  }
}
