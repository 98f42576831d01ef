package org.backshift.estimators.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.forecast.Decomposition;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;
import org.backshift.estimators.report.PredictionCharts;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.season.Season;

/** One series' part of the report: the forecast, then trend and seasons, then the backtest. */
final class ForecastPage {
  private final ForecastReading reading;
  private final Prediction prediction;
  private final Domain domain;
  private final double[] measured;

  ForecastPage(ForecastReading reading) {
    this.reading = reading;
    prediction = reading.prediction;
    domain = reading.words.sample().domain();
    measured = prediction.series().output(0);
  }

  Section section() {
    Section.Builder section = Section.builder();
    reading.paragraphs().forEach(section::reading);
    section.add(forecast());
    reading.parts.ifPresent(parts -> section.addAll(trendAndSeasons(parts)));
    reading.effects.flatMap(InputEffects::table).ifPresent(section::add);
    if (reading.finding.backtest.overall.count() > 0) {
      section.add(backtest()).add(errorsByLead());
    }
    if (reading.fit.fallback().isEmpty()) {
      section.add(members());
    }
    return section.build();
  }

  private Block forecast() {
    return new PredictionCharts(
            reading.output(),
            domain,
            measured,
            prediction.values(0),
            prediction.lower(0),
            prediction.upper(0),
            reading.level)
        .forecast(
            reading.end,
            measured.length,
            "The interval allows for the noise to come, for errors in the coefficients, and for the choice of model."
                + (reading.fit.model().inputNames().isEmpty()
                    ? ""
                    : " It takes the inputs as exact."));
  }

  private List<Block> trendAndSeasons(Decomposition parts) {
    List<Season> seasons = reading.fit.seasons();
    Plot trend =
        Plot.over("Trend", domain, Axis.linear(reading.output()))
            .caption(
                "The level is a moving mean, without seasons and spikes"
                    + (reading.fit.model().inputNames().isEmpty()
                        ? "."
                        : ", at the inputs' usual values."))
            .window(0, reading.end)
            .line("Measured", Tone.MUTED, measured)
            .line("Level", Tone.MODEL, parts.trend());
    Breaks.of(reading.fit)
        .all()
        .forEach(found -> trend.moment(found.lasts() ? "Level shift" : "Spike", found.step()));
    List<Block> blocks =
        new ArrayList<>(List.of((seasons.size() % 2 == 1 ? trend.halfWidth() : trend).build()));
    for (int index = 0; index < seasons.size(); index++) {
      blocks.add(season(seasons.get(index), parts.swing(index), parts.isRelative(), index > 0));
    }
    return blocks;
  }

  private Block season(Season season, double[] swing, boolean relative, boolean second) {
    int from = Math.max(0, reading.end - season.rows());
    double mean = Arrays.stream(swing, from, reading.end).map(Math::exp).average().orElse(1);
    double[] shown =
        Arrays.stream(swing)
            .map(value -> relative ? 100 * (Math.exp(value) / mean - 1) : value)
            .toArray();
    Plot plot =
        Plot.over(
                "Pattern over the " + reading.words.name(season.period()),
                domain,
                Axis.linear(relative ? "% above the level" : "Above the level"))
            .caption(
                "The usual swing"
                    + (second ? " beyond the shorter pattern" : "")
                    + ", drawn over its latest round. Later rounds count more.")
            .halfWidth()
            .window(from, reading.end);
    return plot.line("Pattern", Tone.MODEL, shown).level("Level", 0).build();
  }

  private Block backtest() {
    Backtest backtest = reading.finding.backtest;
    int first = backtest.trials.get(0).origin;
    Plot plot =
        Plot.over("Backtest", domain, Axis.linear(reading.output()))
            .caption(
                "Each forecast was made from the rows before it alone, with all choices made anew"
                    + (reading.fit.model().inputNames().isEmpty()
                        ? "."
                        : ", and with the inputs known."))
            .halfWidth()
            .window(first - backtest.byLead.size(), reading.end)
            .line("Measured", Tone.MEASURED, measured)
            .line("Forecast then", Tone.MODEL, backtest.column());
    backtest.trials.stream().limit(20).forEach(trial -> plot.moment("Origin", trial.origin - 1));
    return plot.build();
  }

  private Block errorsByLead() {
    List<Accuracy> leads = reading.finding.backtest.byLead;
    Plot plot =
        Plot.over("Error by lead", Domain.counting("Rows ahead", 1), Axis.linear("RMSE"))
            .caption("Lower is better. The naive forecast repeats " + reading.naive() + ".")
            .halfWidth();
    double[] own = leads.stream().mapToDouble(Accuracy::rmse).toArray();
    double[] naive = leads.stream().mapToDouble(Accuracy::naiveRmse).toArray();
    return leads.size() == 1
        ? plot.bars("Auto Forecast", Tone.MODEL, own).level("Naive", naive[0]).build()
        : plot.line("Auto Forecast", Tone.MODEL, own)
            .line("Naive", Tone.CONTRAST, naive)
            .level("No error", 0)
            .build();
  }

  private Block members() {
    return Blocks.table(
        "Members",
        "The forecast is their weighted mean, without the highest and lowest %s%% of the weight in each row. The model table has their coefficients."
            .formatted(Words.number(100 * reading.fit.model().trim())),
        List.of("Model", "Weight"),
        reading.fit.model().members().stream()
            .map(member -> List.of(name(member.value()), Words.percent(member.weight())))
            .toList());
  }

  private static String name(GeneralModel member) {
    boolean pattern =
        member.effects().stream()
            .anyMatch(effect -> effect.regressor() instanceof Regressor.SeasonPlace);
    return ModelReading.name(member.toBuilder().effects(List.of()).build())
        + (member.constant() != 0 && !member.differencing().isNone() ? ", with drift" : "")
        + (pattern ? ", around a fixed seasonal pattern" : "");
  }
}
