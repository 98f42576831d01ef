package org.backshift.estimators.structured;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.general.GeneralFitter;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Estimator;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.screening.DelayScan;
import org.backshift.estimators.screening.Feedback;
import org.backshift.estimators.search.NoiseOrders;
import org.backshift.estimators.search.OrderRange;
import org.backshift.estimators.search.StructureSearch;
import org.backshift.estimators.structured.StructureOptions.Structure;

/**
 * Fits a {@link GeneralModel} to one output by exact likelihood, and chooses by BIC each order and
 * delay that is left out.
 */
public final class StructuredArmax implements Estimator {
  private static final int HIGHEST_SEARCHED_DENOMINATOR = 4;

  /** Up to this period a second seasonal lag is cheap enough to try. */
  private static final int SHORT_SEASON = 24;

  private final StructureOptions options;
  private final MultiStageOptions orders;
  private final Transform transform;
  private final Differencing differencing;
  private final int period;

  /**
   * Takes the settings.
   *
   * @param orders gives na, nb, nc, the delays, their limits and the intercept. Outside the ARMAX
   *     structure, na and nc are the noise's orders.
   * @param period of the seasonal terms, or 0 if the series has no season
   * @throws InputException if an output-error model is given noise orders
   */
  public StructuredArmax(
      StructureOptions options,
      MultiStageOptions orders,
      Transform transform,
      Differencing differencing,
      int period) {
    this.options = options;
    this.orders = orders;
    this.transform = transform;
    this.differencing = differencing;
    this.period = period;
    if (isOutputError() && orders.na().orElse(0) + orders.nc().orElse(0) > 0) {
      throw new InputException(
          "An output-error model has white noise, and so no AR or MA order. Set the order of the inputs' own dynamics instead (--nf), or choose the Box-Jenkins structure (--structure box-jenkins).");
    }
  }

  private boolean isOutputError() {
    return options.structure() == Structure.OUTPUT_ERROR;
  }

  /**
   * Takes a series of one output. The chosen model has weight 1, and the others, which are rough
   * fits on the same rows, weight 0.
   *
   * @throws InputException if the orders or delays do not match the inputs
   * @throws FitException if the rows are too few, or seasonal orders are given without a period
   */
  @Override
  public List<Weighted<Estimate>> estimate(Series series, Progress progress) {
    if (series.outputCount() != 1) {
      throw new InputException("This structure takes one output. Fit each column alone.");
    }
    GeneralModel template =
        GeneralModel.builder(series.signalName(0))
            .transform(transform)
            .differencing(differencing)
            .build();
    Series scaled = new Differencing(0, differencing.season()).apply(transform.apply(series));
    List<Feedback> loops = series.inputCount() == 0 ? List.of() : Feedback.in(scaled, progress);
    List<LagChoice.Freedom> inputs = inputs(scaled, loops, progress);
    StructureSearch<LagChoice> search =
        new StructureSearch<>(
            template,
            orders.intercept() && differencing.suggestsIntercept(),
            noiseOrders(series),
            List.of(
                inputs.stream().map(LagChoice::simplest).toList(),
                inputs.stream().map(LagChoice::scanned).toList()),
            series,
            progress);
    GeneralFit fit = GeneralFitter.fit(search.chosen().structure(), series, progress);
    List<Weighted<Estimate>> candidates = new ArrayList<>();
    candidates.add(
        new Weighted<>(
            fit.withWarnings(StructureWarnings.of(fit, options, series, loops, progress)), 1));
    search.beaten(fit).forEach(other -> candidates.add(new Weighted<>(other, 0)));
    return candidates;
  }

  private NoiseOrders noiseOrders(Series series) {
    if (isOutputError()) {
      return new NoiseOrders(OrderRange.ZERO, OrderRange.ZERO);
    }
    if (period < 2 && options.seasonalAr().orElse(0) + options.seasonalMa().orElse(0) > 0) {
      throw new FitException(
          "Seasonal terms of '%s' need the season's length, and none was found. Set the period (--period)."
              .formatted(series.signalName(0)));
    }
    int seasons = (series.rows() - differencing.lostRows()) / Math.max(1, period);
    int highest = Math.min(period <= SHORT_SEASON ? 2 : 1, (seasons + 1) / 3);
    return new NoiseOrders(
        OrderRange.of(orders.na(), 0, orders.maxNa()),
        OrderRange.of(orders.nc(), 0, orders.maxNc()),
        options.isSeasonal() ? period : 0,
        OrderRange.of(options.seasonalAr(), 0, highest),
        OrderRange.of(options.seasonalMa(), 0, highest));
  }

  /**
   * Takes the series after any seasonal difference: the scan's own AR noise covers only a trend.
   */
  private List<LagChoice.Freedom> inputs(Series series, List<Feedback> loops, Progress progress) {
    int count = series.inputCount();
    if (count == 0) {
      return List.of();
    }
    List<OptionalInt> delays = perInput(orders.delaysFor(count), count, "delays");
    List<OptionalInt> numerators = perInput(options.inputOrders(), count, "input orders (nb)");
    List<OptionalInt> denominators = perInput(options.denominatorOrders(), count, "orders nf");
    // The search passes over a delay that leaves it under half of the rows.
    int longest =
        Math.min(series.rows() / 2, orders.delayLimit().orElse(DelayScan.usualLimit(series)));
    List<Integer> shortest =
        delays.get(0).isPresent() ? orders.delaysFor(count) : Feedback.shortestDelays(loops, count);
    DelayScan scan =
        DelayScan.of(
            series,
            0,
            shortest,
            delays.get(0).isPresent() ? Collections.max(shortest) : longest,
            progress);
    List<LagChoice.Freedom> choices = new ArrayList<>();
    for (int input = 0; input < count; input++) {
      OptionalInt weights = numerators.get(input).isPresent() ? numerators.get(input) : orders.nb();
      int poles = options.hasDenominators() ? HIGHEST_SEARCHED_DENOMINATOR : 0;
      if (weights.orElse(1) > 0) {
        choices.add(
            new LagChoice.Freedom(
                series.inputNames().get(input),
                OrderRange.of(delays.get(input), shortest.get(input), longest),
                OrderRange.of(weights, 1, orders.maxNb()),
                OrderRange.of(denominators.get(input), 0, poles),
                options.structure() == Structure.ARMAX,
                scan.best(input)));
      }
    }
    return choices;
  }

  private static List<OptionalInt> perInput(List<Integer> given, int inputs, String what) {
    if (given.size() > 1 && given.size() != inputs) {
      throw new InputException(
          "There are %s %s for %s inputs. Give one for all inputs, or one for each in their order."
              .formatted(given.size(), what, inputs));
    }
    return IntStream.range(0, inputs)
        .mapToObj(
            input ->
                given.isEmpty()
                    ? OptionalInt.empty()
                    : OptionalInt.of(given.get(Math.min(input, given.size() - 1))))
        .toList();
  }
}
