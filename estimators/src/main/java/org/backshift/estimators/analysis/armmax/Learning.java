package org.backshift.estimators.analysis.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.learning.SeriesChecks;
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
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Names;

/** Takes each series of a run from its earlier state, or from nothing, to its new one. */
record Learning(
    Dataset data,
    DataOptions settings,
    ArmmaxOptions options,
    EarlierRun earlier,
    PredictionColumns columns) {
  private static final Likelihood NO_LIKELIHOOD = new Likelihood(Double.NaN, 0, false);

  Sample load(Job job) {
    return earlier
        .of(job)
        .map(Saved::position)
        .map(position -> data.resume(job, position.segment(), position.clocks()))
        .orElseGet(() -> data.load(job));
  }

  Learned learn(Job job, Progress progress) {
    Optional<Saved> before = earlier.of(job);
    Position position = before.map(Saved::position).orElse(Position.START);
    Sample sample = load(job);
    Series series =
        position.complete(
            sample, before.map(saved -> saved.state().structure().inputs()).orElse(job.inputs()));
    Optional<Series> screened =
        before.isPresent()
            ? Optional.empty()
            : Optional.of(SeriesChecks.differenced(series, settings.differencing(), progress));
    int end = learntEnd(series);
    // The delays in the options go by the order in which the inputs are chosen now.
    Series asChosen = series.select(job.outputs(), job.inputs());
    ArmmaxResult result =
        before
            .map(saved -> resume(saved.state(), asChosen, 0, end, progress))
            .orElseGet(
                () -> Armmax.fit(series.slice(0, end), settings.differencing(), options, progress));
    ArmmaxResult forecast = resume(result.state(), asChosen, end, series.rows(), progress);

    Fit fit = fit(result, sample.series(), progress);
    long newRows =
        result.state().learntRows() - before.map(saved -> saved.state().learntRows()).orElse(0L);
    List<String> warnings = new ArrayList<>(sample.warnings());
    warnings.addAll(continuity(sample, before.isPresent(), newRows));
    warnings.addAll(gaps(Gaps.of(series), result.state(), newRows));
    screened.ifPresent(differenced -> warnings.addAll(TrendAdvice.of(fit, differenced)));
    warnings.addAll(fit.warnings());
    Learned learned =
        new Learned(
            this,
            sample,
            new Saved(result.state(), position.after(sample, series, end)),
            fit,
            result.paths(),
            newRows,
            warnings);
    columns.put(sample, result.predictions(), forecast.predictions());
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

  private static Fit fit(ArmmaxResult result, Series series, Progress progress) {
    ArmmaxState state = result.state();
    int iterations = result.paths().stream().mapToInt(path -> path.steps().size() - 1).sum();
    return new Fit(
        state.model(),
        state.coefficientCovariance(),
        likelihood(state.model(), series, progress),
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
