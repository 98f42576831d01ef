package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.applying.TrainingMemory;
import org.backshift.estimators.analysis.applying.UnusedDates;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.analysis.shared.Gaps;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.analysis.shared.SummaryTable;
import org.backshift.estimators.analysis.shared.TrendAdvice;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.LearnerSection;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.ModelMemory;
import org.backshift.estimators.table.ModelTableWriter;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * One fitted series. It lets go of the rows, and loads them again for the reading and the report.
 */
final class LearnedSeries<R> implements Finding {
  private final LearningRun<R> run;
  private final Dataset data;
  private final Job job;
  private final Progress progress;
  private final TimeStep step;
  private final FittingRows rows;
  private final Preparation preparation;
  private final R result;
  private final Estimate estimate;
  private final Optional<HoldoutScores> holdout;
  private final List<String> warnings = new ArrayList<>();
  private final List<Object> summary;
  private final int rowsAfterEnd;
  private final Fingerprint fingerprint;
  private final ModelMemory memory;

  LearnedSeries(LearningRun<R> run, Dataset data, Job job, Progress progress) {
    this.run = run;
    this.data = data;
    this.job = job;
    this.progress = progress;
    LearningMethod<R> method = run.method();
    Sample sample = data.load(job);
    step = sample.step();
    rows = FittingRows.of(sample, run.options(), progress);
    Series fitted = rows.fitted(sample.series());
    PreparedSeries prepared =
        PreparedSeries.of(fitted, sample.step(), run.options(), method.seasonalTerms(), progress);
    preparation = prepared.preparation();
    result = method.learn(prepared, progress);
    estimate = method.estimate(result);
    holdout = holdoutOf(sample).map(Holdout::scores);
    fingerprint = Fingerprint.of(rows.beforeSplit(sample.series()));
    Gaps gaps = Gaps.of(sample.series());
    rowsAfterEnd = gaps.rowsAfterEnd();
    warnings.addAll(sample.warnings());
    warnings.addAll(UnusedDates.warnings(data, sample));
    warnings.addAll(rows.warnings());
    warnings.addAll(gaps.warnings(estimate));
    if (!method.allowsForDrift()) {
      warnings.addAll(TrendAdvice.of(estimate, prepared.differenced(), sample.step()));
    }
    if (method.offersStructures()) {
      warnings.addAll(StructureAdvice.warnings(estimate, prepared));
    }
    warnings.addAll(estimate.warnings());
    warnings.addAll(FewRowsAdvice.of(estimate));
    holdout.ifPresent(scores -> warnings.addAll(scores.warnings()));
    memory =
        TrainingMemory.of(run.title(), data, sample, rows.whole(sample.series()), model(), warnings)
            .toBuilder()
            .changes(ChangeFigures.of(estimate, progress))
            .build();
    summary =
        SummaryTable.cells(
            estimate,
            sample,
            run.learnerColumns()
                .cellsAfter(method.summaryCells(result), preparation.reasons(), holdout));
  }

  private Optional<Holdout> holdoutOf(Sample sample) {
    return rows.split() < sample.series().rows()
        ? Optional.of(new Holdout(model(), rows.whole(sample.series()), rows.split(), progress))
        : Optional.empty();
  }

  R result() {
    return result;
  }

  DynamicModel model() {
    return estimate.model();
  }

  Optional<HoldoutScores> holdout() {
    return holdout;
  }

  List<Object> summary() {
    return summary;
  }

  void write(ModelTableWriter models, Table.Builder own) {
    models.add(job.group(), estimate, Optional.of(fingerprint), memory);
    String names = String.join(", ", job.outputs());
    run.method()
        .addRows(
            result,
            cells -> {
              @Nullable Object[] row = new Object[2 + cells.length];
              row[0] = job.group();
              row[1] = names;
              System.arraycopy(cells, 0, row, 2, cells.length);
              own.row(row);
            });
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String headline() {
    return run.method()
        .presentation(result)
        .map(Presentation::headline)
        .orElseGet(() -> ModelReading.name(model()) + ", BIC " + Words.decimals(estimate.bic(), 1));
  }

  @Override
  public String reading() {
    return Stream.concat(
            run.method().presentation(result).map(this::ownReading).orElseGet(this::commonReading),
            holdout.map(HoldoutScores::reading).stream())
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private Stream<String> ownReading(Presentation own) {
    return Stream.concat(own.paragraphs().stream(), Stream.of(choices(), emptyEnd()));
  }

  private Stream<String> commonReading() {
    Supplier<Series> fitted = () -> rows.fitted(data.load(job).series());
    String opening =
        "%s, from %s. %s"
            .formatted(
                ModelReading.name(model()),
                Words.count(estimate.likelihood().rows(), "row"),
                emptyEnd());
    List<String> lines =
        new ArrayList<>(List.of(run.method().conclusion(result), opening, choices()));
    lines.addAll(LearnerSection.printed(estimate, fitted, step, progress));
    lines.add(betterStructures(fitted));
    return lines.stream();
  }

  private String betterStructures(Supplier<Series> fitted) {
    return run.method().offersStructures() ? StructureAdvice.notes(estimate, fitted, progress) : "";
  }

  /** What the options left open, and what followed from it. */
  private String choices() {
    boolean ignored =
        run.method().asksForIntercept() && !preparation.differencing().suggestsIntercept();
    return (preparation.reasons() + (ignored ? " " + LearnerOptions.IGNORED_INTERCEPT : ""))
        .strip();
  }

  private String emptyEnd() {
    return rowsAfterEnd == 0
        ? ""
        : "The fit leaves out " + Words.count(rowsAfterEnd, "row") + " without outputs at the end.";
  }

  @Override
  public Section section() {
    Sample sample = data.load(job);
    List<Block> heldOut =
        holdoutOf(sample)
            .map(predicted -> HoldoutBlocks.of(predicted, sample.domain()))
            .orElse(List.of());
    Series fitted = rows.fitted(sample.series());
    Optional<Presentation> own = run.method().presentation(result);
    if (own.isPresent()) {
      Section.Builder section = Section.builder();
      reading().lines().forEach(section::reading);
      return section.addAll(own.get().blocks(fitted, sample.domain(), heldOut, progress)).build();
    }
    return LearnerSection.of(estimate, fitted, sample.domain(), sample.step(), heldOut, progress)
        .opening(choices())
        .opening(run.method().conclusion(result))
        .reading(betterStructures(() -> fitted))
        .reading(holdout.map(HoldoutScores::reading).orElse(""))
        .reading(emptyEnd())
        .addAll(run.method().blocks(result, fitted, sample.step(), progress))
        .build();
  }
}
