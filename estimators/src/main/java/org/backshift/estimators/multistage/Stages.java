package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Admissible;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageOptions.Form;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.screening.Interpolation;

/** The four linear stages of Fassois and Lee at given orders, on a standardised series. */
final class Stages {
  /** A start for the refinement gains nothing from more rows than this. */
  static final int START_ROWS = 20_000;

  static final int HIGHEST_LONG_ORDER = 30;

  private static final int OUTPUT_ERROR_PASSES = 3;
  private static final double SETTLED_CHANGE = 1e-8;

  /**
   * A model from the stages.
   *
   * @param mirrored whether an MA estimate had to be replaced by its mirror image to filter with
   * @param settled false if stages 3 and 4 were repeated and had not come to rest
   */
  record Estimate(ArmaxModel model, boolean mirrored, boolean settled, int repeats) {}

  private final Series series;
  private final Orders orders;
  private final MultiStageOptions options;
  private final Progress progress;
  private final int outputs;
  private final Orders longOrders;
  private final Runs runs;

  Stages(Series standardised, Orders orders, MultiStageOptions options, Progress progress) {
    this.orders = orders;
    this.options = options;
    this.progress = progress;
    outputs = standardised.outputCount();
    series =
        options.refine()
            ? Interpolation.ifTooFewComplete(
                standardised, orders.nc() == 0 ? orders : arxOrders(usualLongOrder(standardised)))
            : standardised;
    runs = completeRuns(orders);
    longOrders =
        orders.nc() == 0
            ? orders
            : arxOrders(options.longOrderByBic() ? longOrderByBic() : longOrder());
  }

  private Runs completeRuns(Orders lags) {
    Runs complete = Runs.complete(series, lags);
    return options.refine() ? complete.sample(START_ROWS) : complete;
  }

  private Orders arxOrders(int order) {
    return new Orders(
        order, orders.nb() == 0 ? 0 : Math.max(order, orders.nb()), 0, orders.delays());
  }

  private int usualLongOrder(Series data) {
    return (int) Math.min(HIGHEST_LONG_ORDER, 3 * Math.log(data.rows()));
  }

  private int mainFormLag() {
    int least = MaEstimates.leastLongOrder(orders.na(), orders.nc());
    if (options.mainFormLag().orElse(least) < least) {
      throw new FitException(
          "The last lag of the main form must be at least "
              + least
              + " for these orders. Raise it, or leave it out.");
    }
    return options.mainFormLag().orElse(least);
  }

  /** Compares every order up to the usual one, on the same rows. */
  private int longOrderByBic() {
    int highest = longOrder();
    Runs common = completeRuns(arxOrders(highest));
    if (common.length() <= arxOrders(highest).termsPerOutput(outputs) + outputs) {
      return highest;
    }
    LagTable table = LagTable.of(series, arxOrders(highest), common, options.intercept(), progress);
    double price = outputs * Math.log(common.length());
    int best = highest;
    double lowest = Double.POSITIVE_INFINITY;
    for (int order = mainFormLag(); order <= highest; order++) {
      Orders candidate = arxOrders(order);
      double bic = table.deviance(candidate) + price * candidate.termsPerOutput(outputs);
      if (bic < lowest) {
        best = order;
        lowest = bic;
      }
    }
    return best;
  }

  private int longOrder() {
    int least = mainFormLag();
    if (options.longOrder().isPresent()) {
      if (options.longOrder().getAsInt() < least) {
        throw new FitException(
            "The long ARX model needs an order of at least "
                + least
                + " for these orders. Raise it, or leave it out.");
      }
      return options.longOrder().getAsInt();
    }
    int order = Math.max(least, usualLongOrder(series));
    while (order > least
        && Runs.complete(series, arxOrders(order)).length()
            < 4 * arxOrders(order).termsPerOutput(outputs)) {
      order--;
    }
    return order;
  }

  Estimate best() {
    return ranked().get(0);
  }

  /** The estimates that the options ask for, most likely first; there is at least one. */
  List<Estimate> ranked() {
    List<Estimate> estimates = new ArrayList<>();
    Runs longRuns = completeRuns(longOrders);
    if (!options.refine()) {
      Capacity.requireRows(series, longOrders, longRuns);
    }
    if (orders.nc() > 0 && longRuns.length() > longOrders.termsPerOutput(outputs) + outputs) {
      ArmaxModel longModel =
          LagTable.of(series, longOrders, longRuns, options.intercept(), progress).fit(longOrders);
      for (Form form :
          options.form() == Form.BEST
              ? List.of(Form.MAIN, Form.APPROXIMATION_1, Form.APPROXIMATION_2)
              : List.of(options.form())) {
        addForm(estimates, form, longModel);
      }
    }
    if (orders.nc() == 0 || (options.refine() && estimates.isEmpty())) {
      return List.of(new Estimate(plainArx(), false, true, 0));
    }
    if (estimates.isEmpty()) {
      throw new FitException(
          "Stage 2 is singular for "
              + String.join(", ", series.outputNames())
              + ". Lower the MA order, choose another form, or switch refinement on.");
    }
    if (options.refine() && orders.na() > 0 && orders.nb() > 0) {
      estimates.add(
          new Estimate(outputError(estimates.get(0).model().covariance()), false, true, 0));
    }
    List<Double> values =
        estimates.stream()
            .map(estimate -> Likelihood.on(estimate.model(), series, runs, progress).value())
            .toList();
    return IntStream.range(0, values.size())
        .boxed()
        .sorted(Comparator.<Integer, Double>comparing(values::get).reversed())
        .map(estimates::get)
        .toList();
  }

  /**
   * Repeats stage 3 with the AR polynomial as the MA one (Steiglitz and McBride). That suits a
   * plant whose noise is all in its sensors, where the long ARX model says little about the MA
   * part.
   */
  private ArmaxModel outputError(double[] covariance) {
    FilteredRegression regression =
        new FilteredRegression(series, runs, options.intercept(), progress);
    ArmaxModel model = plainArx().toBuilder().covariance(covariance).build();
    for (int pass = 0; pass < OUTPUT_ERROR_PASSES; pass++) {
      double[][] shared = Arrays.copyOf(model.arPolynomial(), Math.min(orders.na(), orders.nc()));
      model = regression.fit(filterable(model.toBuilder().maPolynomial(shared).build()), true);
    }
    return model;
  }

  /** Without an MA part, or without the rows for stage 1, the stages come down to least squares. */
  private ArmaxModel plainArx() {
    Orders arx = new Orders(orders.na(), orders.nb(), 0, orders.delays());
    if (runs.length() <= arx.termsPerOutput(outputs)) {
      return blank().covariance(Matrices.identity(outputs)).build();
    }
    return LagTable.of(series, arx, runs, options.intercept(), progress)
        .fit(arx)
        .withOrders(orders);
  }

  private ArmaxModel.Builder blank() {
    return ArmaxModel.builder(series.outputNames(), series.inputNames(), orders);
  }

  private void addForm(List<Estimate> estimates, Form form, ArmaxModel longModel) {
    MaEstimates maEstimates =
        new MaEstimates(longModel.arPolynomial(), outputs, orders.na(), orders.nc(), mainFormLag());
    Optional<double[][]> first = maEstimates.first(form);
    if (first.isEmpty()) {
      return;
    }
    FilteredRegression regression =
        new FilteredRegression(series, runs, options.intercept(), progress);
    ArmaxModel model = blank().maPolynomial(first.get()).covariance(longModel.covariance()).build();
    boolean mirrored = !model.isInvertible();
    boolean settled = false;
    int passes = 0;
    // Repeating from outside the invertible region only drifts further off.
    while (passes == 0
        || (!settled && passes <= options.stageIterations() && model.isInvertible())) {
      ArmaxModel filtered = regression.fit(filterable(model), options.refine());
      if (options.refine() && passes == 0) {
        // Stage 4 can spoil a good stage 2, so the model before it may serve as the start too.
        estimates.add(new Estimate(filtered, mirrored, true, 0));
      }
      ArmaxModel next = filtered.toBuilder().maPolynomial(maEstimates.last(filtered)).build();
      settled = largestChange(model, next) < SETTLED_CHANGE;
      model = next;
      passes++;
    }
    if (options.refine()) {
      model = filterable(model);
    } else if (model.isInvertible()) {
      // The errors of (34) explode otherwise, so the covariance of stage 1 then stands.
      model = model.toBuilder().covariance(regression.covariance(model)).build();
    }
    estimates.add(
        new Estimate(model, mirrored, settled || options.stageIterations() == 0, passes - 1));
  }

  /** The covariance stays that of stage 1, which already belongs to the invertible form. */
  private static ArmaxModel filterable(ArmaxModel model) {
    return model.isInvertible()
        ? model
        : Admissible.withMaRootsWithin(Admissible.invertible(model), 0.99).toBuilder()
            .covariance(model.covariance())
            .build();
  }

  private static double largestChange(ArmaxModel before, ArmaxModel after) {
    return before.terms().stream()
        .mapToDouble(term -> Math.abs(after.value(term) - before.value(term)))
        .max()
        .orElse(0);
  }
}
