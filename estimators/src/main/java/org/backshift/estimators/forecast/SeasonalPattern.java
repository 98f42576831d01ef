package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.season.MovingMean;

/**
 * A fixed seasonal pattern by the classical decomposition. Later cycles count more, and each band
 * of harmonics is shrunk towards zero by the share of it that noise would explain (James and
 * Stein).
 */
final class SeasonalPattern {
  static final SeasonalPattern NONE = new SeasonalPattern(new double[0], 0);

  /** The weight of a cycle, relative to the next. */
  private static final double DECAY = 0.85;

  /** Up to this period all harmonics form one band; beyond it each octave does. */
  private static final int LONGEST_IN_ONE_BAND = 12;

  /** A band that keeps less is dropped. */
  private static final double LEAST_KEPT = 0.2;

  private final double[] values;
  private final double freedom;

  private SeasonalPattern(double[] values, double freedom) {
    this.values = values;
    this.freedom = freedom;
  }

  /** Takes values with gaps, of which the first is at the given step. */
  static SeasonalPattern of(double[] series, int firstStep, int period) {
    if (period < 2) {
      return NONE;
    }
    double[] swings = swings(series, period);
    double[] means = new double[period];
    double[] weights = new double[period];
    double[] squaredWeights = new double[period];
    for (int row = 0; row < swings.length; row++) {
      if (!Double.isNaN(swings[row])) {
        int place = (firstStep + row) % period;
        int cyclesBack = (swings.length - 1 - row) / period;
        double weight = Math.pow(DECAY, cyclesBack);
        weights[place] += weight;
        squaredWeights[place] += weight * weight;
        means[place] += (swings[row] - means[place]) * weight / weights[place];
      }
    }
    double share = 0;
    for (int place = 0; place < period; place++) {
      share +=
          (weights[place] > 0 ? squaredWeights[place] / Math.pow(weights[place], 2) : 1) / period;
    }
    double squares = 0;
    double products = 0;
    double before = 0;
    int count = 0;
    for (int row = 0; row < swings.length; row++) {
      double rest = swings[row] - means[(firstStep + row) % period];
      if (!Double.isNaN(rest)) {
        squares += rest * rest;
        products += rest * before;
        before = rest;
        count++;
      }
    }
    return count <= period
        ? NONE
        : shrunk(means, share * squares / (count - period), squares > 0 ? products / squares : 0);
  }

  /** The values less their trend. With few cycles none can be spared, so the trend is extended. */
  private static double[] swings(double[] series, int period) {
    double[] trend = MovingMean.centred(series, period);
    int first = period / 2;
    int last = series.length - 1 - first;
    if (series.length < 4 * period && last > first) {
      double slope = (trend[last] - trend[first]) / (last - first);
      for (int away = 1; away <= first; away++) {
        trend[first - away] = trend[first] - away * slope;
        trend[last + away] = trend[last] + away * slope;
      }
    }
    Arrays.setAll(trend, row -> series[row] - trend[row]);
    return trend;
  }

  /** The noise of a place's mean has this variance, and the spectrum of an AR(1) process. */
  private static SeasonalPattern shrunk(double[] means, double variance, double correlation) {
    int period = means.length;
    double[] kept = new double[period];
    double freedom = 0;
    for (int from = 1; from <= period / 2; ) {
      int to =
          period <= LONGEST_IN_ONE_BAND
              ? period / 2
              : Math.min(period / 2, Math.max(2, 2 * from - 2));
      double[] band = new double[period];
      double noise = 0;
      int size = 0;
      for (int harmonic = from; harmonic <= to; harmonic++) {
        int waves = 2 * harmonic == period ? 1 : 2;
        double angle = 2 * Math.PI * harmonic / period;
        addHarmonic(means, angle, waves, band);
        double spectrum =
            (1 - correlation * correlation)
                / (1 - 2 * correlation * Math.cos(angle) + correlation * correlation);
        noise += waves * variance * (period <= LONGEST_IN_ONE_BAND ? 1 : spectrum);
        size += waves;
      }
      double share = 1 - noise / Arrays.stream(band).map(value -> value * value).sum();
      if (share > LEAST_KEPT) {
        Arrays.setAll(kept, place -> kept[place] + share * band[place]);
        freedom += share * size;
      }
      from = to + 1;
    }
    return freedom > 0 ? new SeasonalPattern(kept, freedom) : NONE;
  }

  private static void addHarmonic(double[] means, double angle, int waves, double[] band) {
    double cosines = 0;
    double sines = 0;
    for (int place = 0; place < means.length; place++) {
      cosines += means[place] * Math.cos(angle * place);
      sines += means[place] * Math.sin(angle * place);
    }
    for (int place = 0; place < means.length; place++) {
      band[place] +=
          waves
              * (cosines * Math.cos(angle * place) + sines * Math.sin(angle * place))
              / means.length;
    }
  }

  /** In rows; 0 if there is no pattern. */
  int period() {
    return values.length;
  }

  /** What the pattern adds at a step of the whole series. Its mean over a period is 0. */
  double at(int step) {
    return values.length == 0 ? 0 : values[step % values.length];
  }

  /** How many coefficients it is worth. */
  double freedom() {
    return freedom;
  }

  History removedFrom(History history, Transform scale) {
    if (values.length == 0) {
      return history;
    }
    double[] rest = history.values().clone();
    for (int row = 0; row < rest.length; row++) {
      double own = at(history.firstStep() + row);
      rest[row] = scale == Transform.LOG ? rest[row] / Math.exp(own) : rest[row] - own;
    }
    return history.withValues(rest);
  }

  List<Effect> effects() {
    List<Effect> effects = new ArrayList<>();
    for (int place = 0; place < values.length; place++) {
      effects.add(Effect.of(new Regressor.SeasonPlace(values.length, place), values[place]));
    }
    return effects;
  }
}
