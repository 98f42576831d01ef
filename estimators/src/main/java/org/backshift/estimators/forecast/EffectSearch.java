package org.backshift.estimators.forecast;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;

/**
 * Adds the waves of long seasons, and each input's bends, lags and slow responses, one at a time
 * while they pay. Each must beat BIC's price, and a further one for having been picked from many.
 */
final class EffectSearch {
  private static final int MOST_HARMONICS = 20;
  private static final int MOST_ADDED = 12;
  private static final int MOST_ROWS_FOR_DOUBT = 100;

  /** In a season of so many rows, such as a day of hours, an input's effect may vary. */
  private static final int SHORTEST_PROFILE = 24;

  private static final int CYCLES_FOR_PROFILE = 10;
  private static final int MOST_PROFILE_HARMONICS = 6;

  /** Between AIC's 2 and BIC's: harmonics come in order, so few are tried in vain. */
  private static final double PRICE_OF_WAVE = 3;

  /** A column with fewer distinct values is a flag or a count of a few, and gets no bend. */
  private static final int FEWEST_LEVELS = 8;

  private static final int FEWEST_ROWS_FOR_BEND = 50;
  private static final int[] MEMORIES = {4, 16, 64};
  private static final int ROWS_PER_MEMORY = 20;

  private final class Trial {
    private final Effect effect;
    private final double price;
    private final double[] column;

    Trial(Effect effect, int alternatives) {
      this.effect = effect;
      price = Math.log(added.rows()) + 2 * Math.log(alternatives);
      column = added.whitened(effect);
    }
  }

  private final Series series;
  private final AddedEffects added;
  private final List<Effect> effects;

  private EffectSearch(Contest contest, Contender fitted) {
    series = contest.history.series();
    added = new AddedEffects(contest, fitted);
    effects = new ArrayList<>(contest.effects);
  }

  /** The contest's effects, and those that are worth adding under this model's noise. */
  static List<Effect> extend(Contest contest, Contender fitted, SeasonPlan plan) {
    EffectSearch search = new EffectSearch(contest, fitted);
    for (double period : plan.waves()) {
      search.addHarmonics(
          harmonic -> waves(period, harmonic + 1),
          Math.min(MOST_HARMONICS, (int) (period / 2) - 2),
          0);
    }
    search.addInputTerms();
    if (plan.inner() >= SHORTEST_PROFILE
        && search.series.rows() >= CYCLES_FOR_PROFILE * plan.inner()) {
      search.series.inputNames().forEach(name -> search.addProfile(name, plan.inner()));
    }
    return search.effects;
  }

  /**
   * The contest's effects and the likeliest carry-over into the next row, if that pays AIC's price.
   * Few rows can neither prove such an effect nor rule it out, so it gets a view of its own.
   */
  static Optional<List<Effect>> withDoubtfulLag(Contest contest, Contender fitted) {
    Series series = contest.history.series();
    if (series.inputCount() == 0 || series.rows() > MOST_ROWS_FOR_DOUBT) {
      return Optional.empty();
    }
    AddedEffects added = new AddedEffects(contest, fitted);
    ToDoubleFunction<Effect> gain = effect -> added.gain(List.of(added.whitened(effect)));
    return series.inputNames().stream()
        .map(name -> lagged(new Regressor.Input(name), 1))
        .max(Comparator.comparingDouble(gain))
        .filter(
            effect ->
                added.room() > 0
                    && gain.applyAsDouble(effect) > 2 + 2 * Math.log(series.inputCount()))
        .map(effect -> Stream.concat(contest.effects.stream(), Stream.of(effect)).toList());
  }

  static List<Effect> waves(double period, int harmonic) {
    return List.of(
        Effect.of(new Regressor.Wave(period / harmonic, true), 1),
        Effect.of(new Regressor.Wave(period / harmonic, false), 1));
  }

  /** Lets an input's effect differ over the season, as a holiday's does over the day. */
  private void addProfile(String input, int period) {

    addHarmonics(
        harmonic ->
            Stream.of(true, false)
                .map(sine -> new Regressor.Wave((double) period / harmonic, sine))
                .map(wave -> Effect.of(new Regressor.TimesWave(input, wave), 1))
                .toList(),
        MOST_PROFILE_HARMONICS,
        2 * Math.log(added.rows()));
  }

  /**
   * Adds as many of the pairs, counted from 1, as gain most, if that is more than the entry price.
   */
  private void addHarmonics(IntFunction<List<Effect>> pairs, int most, double entryPrice) {
    List<Effect> tried = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    int best = 0;
    double bestGain = entryPrice;
    for (int pair = 1; pair <= most && columns.size() < added.room(); pair++) {
      for (Effect wave : pairs.apply(pair)) {
        tried.add(wave);
        columns.add(added.whitened(wave));
      }
      double gain = added.gain(columns) - PRICE_OF_WAVE * columns.size();
      if (gain > bestGain) {
        bestGain = gain;
        best = columns.size();
      }
    }
    effects.addAll(tried.subList(0, best));
    columns.subList(0, best).forEach(added::include);
  }

  private void addInputTerms() {
    List<Trial> trials = new ArrayList<>();
    for (int input = 0; input < series.inputCount(); input++) {
      String name = series.inputNames().get(input);
      double[] sorted =
          Arrays.stream(series.input(input)).filter(Double::isFinite).sorted().toArray();
      Regressor plain = new Regressor.Input(name);
      trials.add(new Trial(lagged(plain, 1), 2 * series.inputCount()));
      if (Arrays.stream(sorted).distinct().count() >= FEWEST_LEVELS) {
        trials.add(new Trial(lagged(plain, 2), 4 * series.inputCount()));
        trials.addAll(slowResponses(plain));
        trials.addAll(bends(name, sorted));
      }
    }
    for (int count = 0; count < MOST_ADDED && added.room() > 0; count++) {
      Optional<Trial> best = trials.stream().max(Comparator.comparingDouble(this::profit));
      if (best.isEmpty() || !(profit(best.get()) > 0)) {
        return;
      }
      Effect effect = best.get().effect;
      effects.add(effect);
      added.include(best.get().column);
      trials.remove(best.get());
      if (effect.regressor() instanceof Regressor.Bend
          && effect.delay() == 0
          && !effect.hasMemory()) {
        trials.add(new Trial(lagged(effect.regressor(), 1), 2));
        trials.addAll(slowResponses(effect.regressor()));
      }
      // Two slow responses to one input would differ little, and take large opposite weights.
      trials.removeIf(
          other ->
              effect.hasMemory()
                  && other.effect.hasMemory()
                  && other.effect.regressor().equals(effect.regressor()));
    }
  }

  private double profit(Trial trial) {
    double profit = added.gain(List.of(trial.column)) - trial.price;
    return profit > 0 && added.robustGain(trial.column) > trial.price ? profit : -1;
  }

  private static Effect lagged(Regressor regressor, int lag) {
    return new Effect(regressor, lag, new double[] {1}, new double[0], false);
  }

  private List<Trial> slowResponses(Regressor regressor) {
    return Arrays.stream(MEMORIES)
        .filter(memory -> ROWS_PER_MEMORY * memory <= added.rows())
        .mapToObj(
            memory ->
                new Effect(regressor, 0, new double[] {1}, new double[] {1 - 1.0 / memory}, false))
        .map(effect -> new Trial(effect, MEMORIES.length * series.inputCount()))
        .toList();
  }

  /** At the deciles, rounded to numbers that can be said. */
  private List<Trial> bends(String name, double[] sorted) {
    double spread = sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10];
    if (added.rows() < FEWEST_ROWS_FOR_BEND || !(spread > 0)) {
      return List.of();
    }
    int decimals = -(int) Math.floor(Math.log10(spread / 10));
    return IntStream.rangeClosed(1, 9)
        .mapToObj(decile -> new BigDecimal(sorted[sorted.length * decile / 10]))
        .map(value -> value.setScale(decimals, RoundingMode.HALF_EVEN).doubleValue())
        .distinct()
        .filter(
            threshold ->
                threshold > sorted[sorted.length / 20]
                    && threshold < sorted[sorted.length * 19 / 20])
        .map(
            threshold ->
                new Trial(
                    Effect.of(new Regressor.Bend(name, threshold), 1), 4 * series.inputCount()))
        .toList();
  }
}
