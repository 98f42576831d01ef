package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.forecast.Panel.Member;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Estimator;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.season.Season;

/**
 * Forecasts one output with no setting. It finds the seasons, chooses the effects of inputs, spikes
 * and level shifts, and averages seasonal ARIMA models of the series and of its logarithm. Rows
 * after the last measured output are not read.
 */
public final class AutoForecast implements Estimator {
  /** On fewer values no model's score means anything. */
  private static final int FEWEST_VALUES = 7;

  /** Squares of values beyond these would overflow or vanish. */
  private static final double LARGEST = 1e100;

  private static final double SMALLEST = 1e-90;

  private final ForecastSettings settings;

  public AutoForecast(ForecastSettings settings) {
    this.settings = settings;
  }

  /**
   * The members with their stored models. {@link #fit} also gives the way in which they combine.
   */
  @Override
  public List<Weighted<Estimate>> estimate(Series series, Progress progress) {
    return fit(series, progress).members().stream()
        .map(member -> new Weighted<Estimate>(member.value(), member.weight()))
        .toList();
  }

  /**
   * Fits the latest rows of the last segment.
   *
   * @throws FitException if the output has no value, or a column's values are too large or small to
   *     be squared
   * @throws IllegalArgumentException if the series has several outputs
   */
  public ForecastFit fit(Series series, Progress progress) {
    if (series.outputCount() != 1) {
      throw new IllegalArgumentException("Auto Forecast takes one output at a time.");
    }
    History whole = History.of(series).last(SeasonPlan.MOST_FITTED);
    check(whole);
    boolean neverNegative = Arrays.stream(series.output(0)).noneMatch(value -> value < 0);
    InputChoice inputs = InputChoice.of(whole);
    Optional<ForecastFit> fit = search(inputs, neverNegative, progress);
    if (fit.isEmpty() && inputs.history().series().inputCount() > 0) {
      fit = search(inputs.withNone(), neverNegative, progress);
    }
    return fit.orElseGet(
        () ->
            SimpleForecast.of(
                whole.last(SeasonPlan.NONE.fittedRows()),
                neverNegative,
                inputs.withNone().leftOut()));
  }

  private static void check(History history) {
    Series series = history.series();
    if (history.rows() == 0) {
      throw new FitException(
          "Column '%s' has no values to forecast from. Check the file, or the filters before this step."
              .formatted(series.signalName(0)));
    }
    for (int signal = 0; signal <= series.inputCount(); signal++) {
      double size =
          Arrays.stream(series.signals()[signal])
              .map(Math::abs)
              .filter(value -> value > 0)
              .max()
              .orElse(1);
      if (size > LARGEST || size < SMALLEST) {
        throw new FitException(
            "Column '%s' has values %s, which cannot be squared. Change its unit."
                .formatted(
                    series.signalName(signal),
                    size > 1 ? "beyond 1e100" : "that are all below 1e-90"));
      }
    }
  }

  private Optional<ForecastFit> search(
      InputChoice given, boolean neverNegative, Progress progress) {
    List<Season> seasons = settings.seasons(given.history().series());
    SeasonPlan plan = SeasonPlan.of(seasons, settings.periods(), given.history().rows());
    // A rare flag may have been set only long ago, so a series with inputs keeps more of its past.
    int rows = plan.fittedRows() * (given.history().series().inputCount() > 0 ? 3 : 1);
    History recent = given.history().last(rows);
    if (recent.usableRows() < FEWEST_VALUES || recent.measured().distinct().limit(2).count() < 2) {
      return Optional.empty();
    }
    History history = GapFilling.of(recent, plan);
    boolean hasEffects = history.series().inputCount() + plan.waves().size() > 0;
    Optional<Reference> first =
        Reference.of(history, plan, hasEffects, settings.differences(), progress);
    int startUp =
        hasEffects
            ? 0
            : first.map(reference -> StartUp.rows(reference.noise(), plan.longest())).orElse(0);
    return (startUp == 0
            ? first
            : Reference.of(
                history.last(history.rows() - startUp),
                plan,
                false,
                settings.differences(),
                progress))
        .map(reference -> reference.extended(plan))
        .map(reference -> settings.findsBreaks() ? reference.withBreaks(plan) : reference)
        .map(reference -> result(new Panel(reference, plan), plan, seasons, given, neverNegative));
  }

  private ForecastFit result(
      Panel panel,
      SeasonPlan plan,
      List<Season> seasons,
      InputChoice inputs,
      boolean neverNegative) {
    List<Weighted<Member>> members = Averaging.kept(panel.members());
    Member best = panel.best();
    Contest contest = best.contest();
    ModelAverage.Builder builder = Averaging.of(members, plan).neverNegative(neverNegative);
    if (contest.history.series().inputCount() > 0) {
      builder.standIn(standIn(inputs.history().withInputs(List.of()), contest.progress));
    }
    ModelAverage model = builder.build();
    List<Weighted<GeneralFit>> fits = new ArrayList<>();
    for (Weighted<Member> member : members) {
      GeneralModel stored = model.members().get(fits.size()).value();
      fits.add(
          new Weighted<>(withModel(member.value().contender().fit(), stored), member.weight()));
    }
    boolean described = contest.history.series().inputCount() > 0;
    return new ForecastFit(
        model,
        List.copyOf(fits),
        Optional.of(
            described ? contest.withStandardErrors(best.contender()) : best.contender().fit()),
        Optional.empty(),
        seasons,
        inputs.leftOut(),
        contest.history.firstStep(),
        panel.patternPValue());
  }

  private static GeneralFit withModel(GeneralFit fit, GeneralModel model) {
    return new GeneralFit(
        model,
        fit.likelihood(),
        fit.parameterCount(),
        fit.hasConstant(),
        fit.converged(),
        fit.iterations(),
        fit.spread(),
        fit.warnings());
  }

  /** One plain model of the output alone, whose seasons may be those that the inputs explained. */
  private GeneralModel standIn(History alone, Progress progress) {
    SeasonPlan plan =
        SeasonPlan.of(settings.seasons(alone.series()), settings.periods(), alone.rows());
    return Reference.of(
            GapFilling.of(alone.last(plan.fittedRows()), plan),
            plan,
            true,
            settings.differences(),
            progress)
        .map(
            reference ->
                Averaging.stored(new Member(reference.contest(), reference.fitted()), plan))
        .orElseGet(() -> SimpleForecast.of(alone, false, List.of()).model().leader());
  }
}
