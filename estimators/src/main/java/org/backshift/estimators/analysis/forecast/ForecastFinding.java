package org.backshift.estimators.analysis.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.applying.ScreenedSeries;
import org.backshift.estimators.analysis.applying.TrainingMemory;
import org.backshift.estimators.analysis.applying.UnusedDates;
import org.backshift.estimators.analysis.shared.AddedColumns;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.forecast.ForecastFit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.ModelMemory;
import org.backshift.estimators.table.ModelTableWriter;

/**
 * One series' forecast. It lets go of the rows, and loads them again for the reading and report.
 */
final class ForecastFinding implements Finding {
  final ForecastFit fit;
  final Backtest backtest;

  /** Of the one-step predictions of the fitted rows. */
  final Accuracy fitted = new Accuracy();

  final Concern concern;
  final List<Object> summary;
  private final ForecastData data;
  private final Job job;
  private final Forecaster forecaster;
  private final List<String> warnings = new ArrayList<>();
  private final String headline;
  private final Fingerprint fingerprint;
  private final ModelMemory memory;

  /** Fits and forecasts, and fills its columns of the predictions from the given one on. */
  ForecastFinding(
      ForecastData data, Job job, AddedColumns added, int firstColumn, Progress progress) {
    this.data = data;
    this.job = job;
    Sample sample = data.load(job);
    Series series = sample.series();
    CalendarWords words = new CalendarWords(sample);
    forecaster =
        new Forecaster(
            data.options(), data.dataset().options().keepsWildValues(), sample.step(), progress);
    fit = forecaster.fit(series);
    Forecaster.Applied applied = forecaster.apply(fit.model(), series, sample::dataRow);
    ScreenedSeries screened = applied.screened();
    Prediction prediction = applied.oneStep();
    int end = Forecaster.measuredEnd(series);
    requireForecast(prediction, end);
    backtest =
        new Backtest(forecaster, series, data.options().horizon().orElse(series.rows() - end));
    scoreFittedRows(prediction, end);
    warnings.addAll(sample.warnings());
    warnings.addAll(UnusedDates.warnings(data.dataset(), sample));
    warnings.addAll(screened.warnings());
    ForecastWarnings own = new ForecastWarnings(forecaster, fit, words, data.categories());
    warnings.addAll(own.all(backtest));
    memory =
        TrainingMemory.of(
            ForecastAnalysis.TITLE,
            data.dataset(),
            sample,
            screened.series(),
            fit.model(),
            own.ofModel());
    warnings.addAll(prediction.warnings());
    fingerprint =
        Fingerprint.of(series.select(fit.model().outputNames(), fit.model().inputNames()));
    concern =
        Concern.of(fit, prediction, backtest, words, data.options().level(), !warnings.isEmpty());
    headline = ForecastReading.value(prediction, series.rows() - 1, words, data.options().level());
    summary = ForecastTables.summaryCells(this, words);
    added.put(sample, firstColumn, prediction.values(0));
    added.put(sample, firstColumn + 1, prediction.lower(0));
    added.put(sample, firstColumn + 2, prediction.upper(0));
    if (data.options().backtest() > 0) {
      added.put(sample, firstColumn + 3, backtest.column());
    }
  }

  /** An empty forecast must not pass for a result. */
  private static void requireForecast(Prediction prediction, int end) {
    for (int row = end; row < prediction.series().rows(); row++) {
      if (!Double.isFinite(prediction.values(0)[row] + prediction.margin(0, row))) {
        throw new FitException(
            "Column '%s' cannot be forecast to the end of the horizon. Check that its last segment has measured values that are no missing-value codes, or shorten the horizon (--horizon)."
                .formatted(prediction.series().signalName(0)));
      }
    }
  }

  private void scoreFittedRows(Prediction prediction, int end) {
    double[] measured = prediction.series().output(0);
    double[] lower = prediction.lower(0);
    double[] upper = prediction.upper(0);
    int period = forecaster.naivePeriod(fit, end);
    double scale = Accuracy.scale(measured, end, period);
    for (int row = Math.max(period, fit.firstFitted()); row < end; row++) {
      fitted.add(
          measured[row],
          prediction.values(0)[row],
          lower[row],
          upper[row],
          measured[row - period],
          scale);
    }
  }

  void write(ModelTableWriter models) {
    models.add(job.group(), fit.model(), Optional.of(fingerprint), memory);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String headline() {
    return headline;
  }

  @Override
  public String reading() {
    return String.join("\n", readingOf(data.load(job)).paragraphs());
  }

  @Override
  public Section section() {
    return new ForecastPage(readingOf(data.load(job))).section();
  }

  private ForecastReading readingOf(Sample sample) {
    Prediction prediction =
        forecaster.apply(fit.model(), sample.series(), sample::dataRow).oneStep();
    return new ForecastReading(this, prediction, new CalendarWords(sample), data);
  }
}
