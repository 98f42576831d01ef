package org.backshift.estimators.analysis.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.applying.TrainingMemory;
import org.backshift.estimators.analysis.applying.UnusedDates;
import org.backshift.estimators.analysis.learning.FittingRows;
import org.backshift.estimators.analysis.learning.Holdout;
import org.backshift.estimators.analysis.learning.HoldoutScores;
import org.backshift.estimators.analysis.learning.LearnerColumns;
import org.backshift.estimators.analysis.learning.LearningMethod.SeasonalTerms;
import org.backshift.estimators.analysis.learning.PreparedSeries;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Gaps;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.analysis.shared.TrendAdvice;
import org.backshift.estimators.armmax.Armmax;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.ArmmaxResult;
import org.backshift.estimators.armmax.ArmmaxState;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.Names;

/** Takes each series of a run from its earlier state, or from nothing, to its new one. */
record Learning(
    Dataset data,
    DataOptions settings,
    ArmmaxOptions options,
    EarlierRun earlier,
    PredictionColumns columns) {
  static final String TITLE = "ARMMAX-QB";

  private static final Likelihood NO_LIKELIHOOD = new Likelihood(Double.NaN, 0, false);

  Sample load(Job job) {
    return earlier
        .of(job)
        .map(Saved::position)
        .map(position -> data.resume(job, position.segment(), position.clocks()))
        .orElseGet(() -> data.load(job));
  }

  LearnerColumns learnerColumns() {
    return new LearnerColumns(settings.learner());
  }

  /** The model is that of the rows before a hold-out. The state goes on through all of them. */
  Learned learn(Job job, Progress progress) {
    Optional<Saved> before = earlier.of(job);
    Position position = before.map(Saved::position).orElse(Position.START);
    Sample sample = load(job);
    FittingRows rows =
        before.isPresent()
            ? FittingRows.of(
                sample,
                settings,
                () -> LaterWildValues.in(sample.series(), before.get(), options, progress))
            : FittingRows.of(sample, settings, progress);
    Series cleaned = rows.cleaned(sample.series());
    List<String> inputs =
        before.map(saved -> saved.state().structure().inputs()).orElse(job.inputs());
    Series series = position.complete(sample, cleaned, inputs);
    int end = learntEnd(series);
    int split = Math.min(end, rows.split());
    Optional<PreparedSeries> prepared =
        before.isPresent()
            ? Optional.empty()
            : Optional.of(
                PreparedSeries.of(
                    rows.fitted(sample.series()),
                    sample.step(),
                    settings,
                    SeasonalTerms.NONE,
                    progress));
    Transform transform = settings.learner().transform();
    // The delays in the options go by the order in which the inputs are chosen now.
    Series scaled = transform.apply(series.select(job.outputs(), job.inputs()));
    ArmmaxResult result =
        before.isPresent()
            ? resume(before.get().state(), scaled, 0, split, progress)
            : Armmax.fit(
                scaled.slice(0, split),
                prepared.orElseThrow().preparation().differencing(),
                options,
                progress);
    List<ArmmaxResult> parts = new ArrayList<>(List.of(result));
    if (split < end) {
      parts.add(resume(result.state(), scaled, split, end, progress));
    }
    ArmmaxState last = parts.get(parts.size() - 1).state();
    parts.add(resume(last, scaled, end, series.rows(), progress));

    Fit fit = fit(result, transform, rows.beforeSplit(cleaned), progress);
    long newRows =
        result.state().learntRows() - before.map(saved -> saved.state().learntRows()).orElse(0L);
    Optional<HoldoutScores> holdout =
        split < end
            ? Optional.of(new Holdout(fit.model(), cleaned, split, progress).scores())
            : Optional.empty();
    List<String> warnings = new ArrayList<>(sample.warnings());
    warnings.addAll(UnusedDates.warnings(data, sample));
    warnings.addAll(rows.wildWarnings());
    warnings.addAll(continuity(sample, before.isPresent(), newRows));
    warnings.addAll(
        gaps(Gaps.of(position.complete(sample, sample.series(), inputs)), result.state(), newRows));
    if (before.isEmpty()) {
      // Unlike the prepared series, this one has the idle inputs that the model keeps.
      Series differenced = fit.model().differencing().apply(rows.beforeSplit(scaled));
      warnings.addAll(TrendAdvice.of(fit, differenced, sample.step()));
    }
    warnings.addAll(fit.warnings());
    holdout.ifPresent(scores -> warnings.addAll(scores.warnings()));
    Learned learned =
        new Learned(
            this,
            sample,
            new Saved(last, position.after(sample, series, end), transform),
            new Learned.Fitted(
                rows,
                result.state(),
                fit,
                result.paths(),
                newRows,
                newRows == result.state().learntRows()
                    ? Optional.of(Fingerprint.of(rows.beforeSplit(sample.series())))
                    : Optional.empty(),
                prepared.map(first -> first.preparation().reasons()).orElse("")),
            holdout,
            warnings,
            before.isPresent()
                ? TrainingMemory.ofLaterRun(TITLE, data, sample, series, fit.model(), warnings)
                : TrainingMemory.of(TITLE, data, sample, series, fit.model(), warnings),
            progress);
    columns.put(sample, transform, parts.stream().map(ArmmaxResult::predictions).toList());
    return learned;
  }

  /**
   * With times, the steps after the last measured output stay open for the run that brings their
   * values.
   */
  private int learntEnd(Series series) {
    int end = series.rows();
    while (settings.time().isPresent() && end > 0 && series.outputsPresent(end - 1) == 0) {
      end--;
    }
    return end;
  }

  private ArmmaxResult resume(
      ArmmaxState state, Series series, int from, int to, Progress progress) {
    boolean newSegment =
        from < to && Arrays.stream(series.segmentStarts()).skip(1).anyMatch(start -> start == from);
    return Armmax.resume(
        newSegment ? state.atNewSegment() : state, series.slice(from, to), options, progress);
  }

  private static Fit fit(
      ArmmaxResult result, Transform transform, Series series, Progress progress) {
    ArmmaxState state = result.state();
    int iterations = result.paths().stream().mapToInt(path -> path.steps().size() - 1).sum();
    ArmaxModel model = state.model().toBuilder().transform(transform).build();
    return new Fit(
        model,
        state.coefficientCovariance(),
        likelihood(model, series, progress),
        state.structure().intercept(),
        result.converged(),
        iterations,
        result.warnings());
  }

  /** On this run's rows alone, as every node would give it. A short continuation has none. */
  private static Likelihood likelihood(ArmaxModel model, Series series, Progress progress) {
    if (series.rows() == 0) {
      return NO_LIKELIHOOD;
    }
    try {
      Likelihood likelihood = Likelihood.of(model, series, progress);
      return likelihood.rows() > 0 ? likelihood : NO_LIKELIHOOD;
    } catch (FitException notFinite) {
      return NO_LIKELIHOOD;
    }
  }

  private List<String> continuity(Sample sample, boolean continued, long newRows) {
    if (!continued) {
      return earlier.exists()
          ? List.of(
              "The state holds nothing of this series, so it starts afresh. If it is not new, check its name.")
          : List.of();
    }
    if (newRows > 0) {
      return List.of();
    }
    return List.of(
        sample.rowsAlreadySeen() > 0
            ? "Nothing new was learnt: "
                + Words.count(sample.rowsAlreadySeen(), "row")
                + " had been seen in earlier runs. The model is unchanged."
            : "There was no new row to learn from, so the model is unchanged.");
  }

  private List<String> gaps(Gaps gaps, ArmmaxState state, long newRows) {
    List<String> warnings = new ArrayList<>();
    List<String> treated = new ArrayList<>();
    if (!gaps.outputs().isEmpty()) {
      treated.add(
          (state.structure().bridgesGaps()
                  ? "predictions bridge the gaps in "
                  : "rows are left out that read a gap in ")
              + Names.list(gaps.outputs()));
    }
    if (!gaps.inputs().isEmpty()) {
      treated.add(
          (state.structure().orders().nb() == 0
                  ? "the model does not use "
                  : "rows are left out that read a gap in ")
              + Names.list(gaps.inputs()));
    }
    if (gaps.rows() > 0) {
      warnings.add(
          "Values are missing in %s. Nothing was closed up: %s, and %s could be learnt from."
              .formatted(
                  Words.count(gaps.rows(), "row"),
                  String.join(", ", treated),
                  Words.count(newRows, "row")));
    }
    if (gaps.rowsAfterEnd() > 0 && settings.time().isEmpty()) {
      warnings.add(
          "The state counts the "
              + Words.count(gaps.rowsAfterEnd(), "row")
              + " without an output at the end as past. To send their values in a later run, choose a time column.");
    }
    return warnings;
  }
}
