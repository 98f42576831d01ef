package org.backshift.estimators.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.screening.DelayScan;

/** Settles the structure of a first run, and checks that the rows can bear it. */
final class StructureChoice {
  private final Series series;
  private final Differencing differencing;
  private final ArmmaxOptions options;
  private final Progress progress;
  private final boolean intercept;
  private final Optional<ArmaxModel> chosen;
  private final Structure structure;

  StructureChoice(
      Series series, Differencing differencing, ArmmaxOptions options, Progress progress) {
    this.series = series;
    this.differencing = differencing;
    this.options = options;
    this.progress = progress;
    intercept = Optional.ofNullable(options.intercept()).orElse(differencing.suggestsIntercept());
    Optional<Orders> given = options.givenOrders(series.inputCount());
    chosen = given.isPresent() ? Optional.empty() : Optional.of(singleArmax(searchSettings()));
    Orders orders = given.orElseGet(() -> withIdleInputs(chosen.orElseThrow()));
    int nc = Math.max(orders.nc(), options.mixtureSize() > 1 ? 1 : 0);
    structure =
        new Structure(
            series.outputNames().get(0),
            series.inputNames(),
            new Orders(orders.na(), orders.nb(), nc, orders.delays()),
            differencing,
            intercept,
            options.forgetting(),
            options.weighting());
  }

  private MultiStageOptions.Builder searchSettings() {
    MultiStageOptions.Builder settings = MultiStageOptions.builder().delays(options.delays());
    Optional.ofNullable(options.na()).ifPresent(settings::na);
    Optional.ofNullable(options.nb()).ifPresent(settings::nb);
    Optional.ofNullable(options.maOrder()).ifPresent(settings::nc);
    return settings;
  }

  /** Of the inputs that move. */
  private ArmaxModel singleArmax(MultiStageOptions.Builder settings) {
    int[] moving =
        IntStream.range(0, series.inputCount())
            .filter(input -> moves(series.input(input)))
            .toArray();
    List<Integer> delays = options.delaysFor(series.inputCount());
    if (!delays.isEmpty()) {
      settings.delays(IntStream.of(moving).mapToObj(delays::get).toList());
    }
    Series own =
        series.select(
            series.outputNames(), IntStream.of(moving).mapToObj(series.inputNames()::get).toList());
    return MultiStageArmax.fit(
            differencing.apply(own), settings.intercept(intercept).build(), progress)
        .fit()
        .model();
  }

  private static boolean moves(double[] input) {
    return Arrays.stream(input).filter(Double::isFinite).distinct().limit(2).count() > 1;
  }

  /** An input that has not moved yet keeps a place, from its given delay or from lag 0. */
  private Orders withIdleInputs(ArmaxModel model) {
    Orders orders = model.orders();
    if (model.inputCount() == series.inputCount()) {
      return orders;
    }
    List<Integer> given = options.delaysFor(series.inputCount());
    List<Integer> delays = new ArrayList<>();
    for (String name : series.inputNames()) {
      int place = model.inputNames().indexOf(name);
      delays.add(!given.isEmpty() ? given.get(delays.size()) : place < 0 ? 0 : orders.delay(place));
    }
    int nb = Optional.ofNullable(options.nb()).orElse(Math.max(1, orders.nb()));
    return new Orders(orders.na(), nb, orders.nc(), delays);
  }

  Structure structure() {
    return structure;
  }

  /** The MA part of a multi-stage fit, as one more start for the search. */
  List<MovingAverage> guesses() {
    if (options.search().method() == SearchMethod.PUBLISHED) {
      return List.of();
    }
    try {
      ArmaxModel model = chosen.orElseGet(() -> singleArmax(searchSettings().refine(false)));
      return List.of(
          MovingAverage.of(
                  IntStream.rangeClosed(1, structure.orders().nc())
                      .mapToDouble(lag -> model.ma(lag, 0, 0))
                      .toArray())
              .invertible());
    } catch (FitException tooFewRowsForTheStages) {
      return List.of();
    }
  }

  List<String> warnings() {
    MultiStageOptions limits = MultiStageOptions.defaults();
    Orders orders = structure.orders();
    boolean atEdge =
        (options.na() == null && orders.na() == limits.maxNa())
            || (options.nb() == null && orders.nb() == limits.maxNb())
            || (options.maOrder() == null && orders.nc() == limits.maxNc())
            || (options.delays().isEmpty()
                && orders.nb() > 0
                && orders.delays().contains(DelayScan.usualLimit(series)));
    return atEdge
        ? List.of(
            "An order or delay chosen for '"
                + structure.output()
                + "' is the highest that is tried, so a higher one may fit better. Set the orders yourself, or use differencing if the data have a season.")
        : List.of();
  }

  /** The rows, if there are enough of them. */
  SearchRows searchRows() {
    String subject = "The model of '" + structure.output() + "' ";
    int regressors = structure.regressors();
    if (regressors > ArmmaxOptions.MOST_REGRESSORS) {
      throw new FitException(
          subject
              + "would have "
              + regressors
              + " ARX coefficients, and the limit is "
              + ArmmaxOptions.MOST_REGRESSORS
              + ". Lower the orders, or use fewer inputs.");
    }
    int needed = regressors + Branch.LEAST_DEGREES;
    if ((1 - structure.forgetting()) * (needed + 1) > 1) {
      throw new FitException(
          subject
              + "needs a memory of at least "
              + (needed + 1)
              + " rows, but a forgetting factor of "
              + structure.forgetting()
              + " remembers about "
              + Math.round(1 / (1 - structure.forgetting()))
              + ". Move the factor closer to 1, or lower the orders.");
    }
    needed =
        rowsWorth(needed)
            + (options.components().isEmpty()
                ? options.mixtureSize() * structure.orders().nc()
                : 0);
    SearchRows searchRows = new SearchRows(new Prior(structure, options.prior()), series, progress);
    if (searchRows.completeRows() < needed) {
      throw new FitException(
          subject
              + "needs at least "
              + (needed + structure.historyRows())
              + " consecutive rows without gaps, which give "
              + needed
              + " complete equations, but the rows give "
              + searchRows.completeRows()
              + ". Use more rows, or lower the orders.");
    }
    if (!searchRows.outputMoves()) {
      throw new FitException(
          "'"
              + structure.output()
              + "' is constant"
              + (differencing.isNone() ? "" : " after differencing")
              + ", so there is nothing to learn. Leave it out.");
    }
    return searchRows;
  }

  /** How many rows it takes for their discounted sum to reach the given one. */
  private int rowsWorth(int effective) {
    int rows = 0;
    for (double sum = 0; sum < effective; rows++) {
      sum = structure.forgetting() * sum + 1;
    }
    return rows;
  }
}
