package org.backshift.estimators.structured;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.general.EffectStructure;
import org.backshift.estimators.general.StableAr;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.screening.DelayScan;
import org.backshift.estimators.screening.DelayScan.Trial;
import org.backshift.estimators.search.EffectChoice;
import org.backshift.estimators.search.OrderRange;

/** One input's delay and orders, with the denominator that its fit starts from. */
record LagChoice(Freedom freedom, Effect effect) implements EffectChoice<LagChoice> {
  /** The changes of the delay, nb and nf that one step may make. */
  private static final int[][] STEPS = {
    {0, -1, 0},
    {0, 0, -1},
    {1, -1, 0},
    {0, -1, -1},
    {-1, 0, 0},
    {1, 0, 0},
    {0, 1, 0},
    {0, 0, 1},
    {-1, 1, 0},
    {0, 1, 1},
    {0, 2, 0},
    {0, -1, 1},
    {0, 1, -1},
    {-1, 0, 1}
  };

  /**
   * What the search may do with an input.
   *
   * @param throughAr whether it passes through the noise's AR part, as in an ARMAX equation
   * @param scanned the delays that the scan found, best first
   */
  record Freedom(
      String input,
      OrderRange delay,
      OrderRange numerator,
      OrderRange denominator,
      boolean throughAr,
      List<Trial> scanned) {}

  /** With the shortest delay and the lowest orders. */
  static LagChoice simplest(Freedom freedom) {
    return at(freedom, new Trial(freedom.delay().lowest(), 0, 0, 0));
  }

  /** At the scan's delay if that was earned, else the simplest. */
  static LagChoice scanned(Freedom freedom) {
    return freedom.scanned().stream()
        .findFirst()
        .filter(trial -> trial.score() > 0)
        .map(trial -> at(freedom, trial))
        .orElseGet(() -> simplest(freedom));
  }

  private static LagChoice at(Freedom freedom, Trial trial) {
    double[] pole = {Math.min(trial.pole(), 0.999)};
    return of(
        freedom,
        freedom.delay().nearest(trial.delay()),
        freedom.numerator().lowest(),
        StableAr.resized(pole, freedom.denominator().nearest(pole[0] > 0 ? 1 : 0)));
  }

  private static LagChoice of(Freedom freedom, int delay, int weights, double[] denominator) {
    Regressor input = new Regressor.Input(freedom.input());
    return new LagChoice(
        freedom, new Effect(input, delay, new double[weights], denominator, false));
  }

  @Override
  public Optional<EffectStructure> structure() {
    return Optional.of(
        freedom.throughAr()
            ? EffectStructure.throughNoiseAr(effect)
            : EffectStructure.free(effect));
  }

  @Override
  public LagChoice fitted(Effect found, double[] parameters) {
    return freedom.throughAr() ? this : new LagChoice(freedom, found);
  }

  @Override
  public List<LagChoice> neighbours() {
    List<LagChoice> neighbours = new ArrayList<>();
    for (int[] step : STEPS) {
      int delay = effect.delay() + step[0];
      int weights = effect.numerator().length + step[1];
      int poles = effect.denominator().length + step[2];
      if (freedom.delay().contains(delay)
          && freedom.numerator().contains(weights)
          && freedom.denominator().contains(poles)) {
        neighbours.add(of(freedom, delay, weights, StableAr.resized(effect.denominator(), poles)));
      }
    }
    freedom.scanned().stream()
        .filter(trial -> trial.score() > 0)
        .forEach(trial -> neighbours.add(at(freedom, trial)));
    neighbours.add(simplest(freedom));
    return neighbours;
  }

  @Override
  public double price() {
    OrderRange delay = freedom.delay();
    return DelayScan.price(effect.delay() - delay.lowest(), delay.highest() - delay.lowest());
  }

  @Override
  public Object identity() {
    return List.of(effect.delay(), effect.numerator().length, effect.denominator().length);
  }
}
