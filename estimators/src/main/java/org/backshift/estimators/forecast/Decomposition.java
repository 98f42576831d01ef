package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.season.MovingMean;
import org.backshift.estimators.season.Season;

/** A forecast's series as a trend and seasonal swings, for a reader. No forecast is made of it. */
public final class Decomposition {
  private static final int SHORTEST_WINDOW = 3;
  private static final int WINDOWS_WITHOUT_SEASON = 15;

  private final boolean relative;
  private final List<double[]> swings = new ArrayList<>();
  private final double[] trend;

  /** Takes the series that was fitted, with any future rows. The fit must be no fallback. */
  public Decomposition(ForecastFit fit, Series series) {
    GeneralModel best = fit.best().map(GeneralFit::model).orElseThrow().startingAt(0);
    int end = series.measuredEnd(series.segmentCount() - 1);
    double[] inputs = total(best, series, effect -> effect.regressor().column().isPresent());
    double usual = Arrays.stream(inputs, Math.min(fit.firstFitted(), end), end).average().orElse(0);
    double[] spikes = total(best, series, effect -> effect.regressor() instanceof Regressor.Spike);
    double[] plain = new double[series.rows()];
    Arrays.setAll(
        plain,
        row -> less(series.output(0)[row], inputs[row] - usual + spikes[row], best.transform()));
    Arrays.fill(plain, 0, fit.firstFitted(), Double.NaN);
    relative = Arrays.stream(plain).noneMatch(value -> value <= 0);
    double[] rest = relative ? Arrays.stream(plain).map(Math::log).toArray() : plain;
    for (Season season : fit.seasons()) {
      double[] swing = swing(Arrays.copyOf(rest, end), season, series.rows());
      Arrays.setAll(rest, row -> rest[row] - swing[row]);
      swings.add(swing);
    }
    int window =
        fit.seasons().stream()
            .mapToInt(Season::rows)
            .filter(rows -> 3 * rows < end)
            .max()
            .orElse(Math.max(SHORTEST_WINDOW, (end - fit.firstFitted()) / WINDOWS_WITHOUT_SEASON));
    trend =
        Arrays.stream(MovingMean.centred(rest, window))
            .map(value -> relative ? Math.exp(value) : value)
            .toArray();
  }

  private static double[] total(GeneralModel model, Series series, Predicate<Effect> which) {
    return EffectResponse.total(
        model.toBuilder().effects(model.effects().stream().filter(which).toList()).build(), series);
  }

  private static double less(double value, double effect, Transform scale) {
    return scale == Transform.LOG ? value / Math.exp(effect) : value - effect;
  }

  /** A long season is read from the means of blocks of rows. */
  private static double[] swing(double[] values, Season season, int rows) {
    int places = season.period() > SeasonPlan.LONGEST_LAG ? 52 : season.rows();
    double block = season.period() > SeasonPlan.LONGEST_LAG ? season.period() / places : 1;
    double[] means = new double[(int) Math.ceil(values.length / block)];
    Arrays.setAll(
        means,
        index ->
            Arrays.stream(
                    values,
                    (int) Math.ceil(index * block),
                    Math.max(
                        (int) Math.ceil(index * block),
                        Math.min(values.length, (int) Math.ceil((index + 1) * block))))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    SeasonalPattern pattern = SeasonalPattern.of(means, 0, places);
    double[] swing = new double[rows];
    Arrays.setAll(swing, row -> pattern.at((int) (row / block)));
    return swing;
  }

  /** Whether the swings are logarithms of a ratio to the level, rather than differences from it. */
  public boolean isRelative() {
    return relative;
  }

  /** By row: what the fit's season of that index adds, beyond the shorter ones. */
  public double[] swing(int season) {
    return swings.get(season).clone();
  }

  /** By row: the level without seasons, spikes and the inputs' swings; NaN near the ends. */
  public double[] trend() {
    return trend.clone();
  }
}
