package org.backshift.estimators.analysis.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.learning.CalendarSeasons;
import org.backshift.estimators.analysis.learning.DriftAdvice;
import org.backshift.estimators.analysis.learning.ModelShape;
import org.backshift.estimators.analysis.learning.SeriesChecks;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.season.Seasons;
import org.backshift.estimators.table.Names;

/** Suggests differencing where a fit shows that it would help. */
public final class TrendAdvice {
  /** Roots below this die away fast, however short the record. */
  private static final double SLOW = 0.9;

  /** Dickey and Fuller's 5% point of rows times (1 - root), for a model with a mean. */
  private static final double UNIT_ROOT = 14;

  /** Slow plants and lightly damped swings are common, so they need stronger evidence. */
  private static final double CLEAR_UNIT_ROOT = 4;

  /** The share of an output's variance that a straight line must explain to count as a trend. */
  private static final double TREND_SHARE = 0.5;

  /** A random walk's level moves so much that its eighths' means hold some 80% of its variance. */
  private static final double WANDER_SHARE = 0.4;

  private static final int STRETCHES = 8;
  private static final int FEWEST_ROWS = 20;

  private TrendAdvice() {}

  /**
   * At most one warning each for a trend and for a season.
   *
   * @param fit with its differencing set
   * @param differenced the series that it was fitted to
   */
  public static List<String> of(Fit fit, Series differenced) {
    return of(fit, differenced, TimeStep.ROW);
  }

  /**
   * The same for an estimate of any kind, whose seasons are named by the time step.
   *
   * @param differenced the series after the model's transform and differences
   */
  public static List<String> of(Estimate fit, Series differenced, TimeStep step) {
    int rows = fit.likelihood().rows();
    if (rows < FEWEST_ROWS) {
      return List.of();
    }
    ArmaxModel model = fit instanceof Fit armax ? armax.model() : ordinaryNoise((GeneralFit) fit);
    boolean driven = ModelShape.orders(fit.model()).nb() > 0;
    boolean seasonal =
        model.differencing().season() > 0
            || (fit.model() instanceof GeneralModel general
                && general.factors().stream().anyMatch(factor -> factor.period() > 1));
    List<Root> roots = model.arRoots();
    List<String> advice = new ArrayList<>();
    Optional<String> trend = trend(model, driven, roots, rows, differenced);
    if (driven && fit instanceof Fit plant) {
      DriftAdvice drift = new DriftAdvice(plant, differenced);
      advice.addAll(drift.warnings());
      // A slow pole that the inputs drive is the plant's, and no difference would remove it.
      trend = trend.filter(unused -> advice.isEmpty() && drift.wanders());
    }
    trend.ifPresent(advice::add);
    if (!driven && !seasonal) {
      season(roots, rows, differenced, step).ifPresent(advice::add);
    }
    return List.copyOf(advice);
  }

  private static ArmaxModel ordinaryNoise(GeneralFit fit) {
    GeneralModel model = fit.model();
    return model.toBuilder()
        .factors(List.of(ModelShape.ordinaryFactor(model)))
        .build()
        .noiseModel()
        .toBuilder()
        .transform(model.transform())
        .build();
  }

  private static boolean persists(Root root, int rows, double bound) {
    return root.modulus() > SLOW && rows * (1 - root.modulus()) < bound;
  }

  /** A swing that is longer than half the record looks the same as a trend. */
  private static boolean isTrend(Root root, int rows) {
    return period(root) > rows / 2.0;
  }

  private static double period(Root root) {
    return 2 * Math.PI / Math.abs(root.angle());
  }

  private static Optional<String> trend(
      ArmaxModel model, boolean driven, List<Root> roots, int rows, Series series) {
    int order = model.differencing().order();
    if (order >= 2) {
      return Optional.empty();
    }
    Optional<Root> root =
        roots.stream()
            .filter(
                each ->
                    isTrend(each, rows)
                        && persists(each, rows, driven ? CLEAR_UNIT_ROOT : UNIT_ROOT))
            .findFirst()
            .filter(
                each ->
                    each.modulus() >= 1
                        || Arrays.stream(series.outputs()).anyMatch(TrendAdvice::wanders));
    // With inputs, a trend in an output may be their doing.
    List<String> trending =
        IntStream.range(0, driven ? 0 : series.outputCount())
            .filter(output -> trendShare(series, series.output(output)) > TREND_SHARE)
            .mapToObj(series::signalName)
            .toList();
    if ((root.isEmpty() && trending.isEmpty())
        || SeriesChecks.isExactTrend(series, new Differencing(1, 0))) {
      return Optional.empty();
    }
    boolean explosive = root.filter(each -> rows * (each.modulus() - 1) > 1).isPresent();
    return Optional.of(
        "The data in %s trend or wander rather than return to a level%s, so forecasts and standard errors may mislead. Try differencing: set the differences to %s (--difference %s)%s."
            .formatted(
                Names.list(trending.isEmpty() ? model.outputNames() : trending),
                root.map(each -> " (AR root " + Words.number(each.modulus()) + ")").orElse(""),
                order + 1,
                order + 1,
                explosive && model.transform() == Transform.NONE
                    ? ", and take the logarithm if they grow by a percentage (--transform log)"
                    : ""));
  }

  private static Optional<String> season(List<Root> roots, int rows, Series series, TimeStep step) {
    double[] swings =
        roots.stream()
            .filter(root -> !isTrend(root, rows) && persists(root, rows, CLEAR_UNIT_ROOT))
            .mapToDouble(TrendAdvice::period)
            .toArray();
    if (swings.length == 0) {
      return Optional.empty();
    }
    // A root shows one harmonic of a season, which need not be its first.
    List<Double> calendar = CalendarSeasons.of(step);
    int found = Seasons.period(series, calendar);
    long period =
        calendar.stream()
            .filter(each -> found == 0 || Math.round(each) % found == 0)
            .filter(
                each -> found > 0 || Arrays.stream(swings).anyMatch(swing -> divides(swing, each)))
            .filter(each -> Seasons.isLongEnough(rows, each))
            .map(Math::round)
            .findFirst()
            .orElse(found == 0 && Arrays.stream(swings).anyMatch(swing -> swing == 2) ? 2L : found);
    return period < 2
        ? Optional.empty()
        : Optional.of(
            "The data in %s %s without fading. If that is a season, try seasonal differencing: set the season to its length in rows (--season %s)."
                .formatted(
                    Names.list(series.outputNames()),
                    period == 2 ? "alternate from row to row" : "repeat every " + period + " rows",
                    period));
  }

  private static boolean divides(double swing, double period) {
    double cycles = period / swing;
    return cycles > 0.5 && Math.abs(cycles - Math.rint(cycles)) < 0.1;
  }

  /** A slow root can also be a minor part of a cycle, as in the yearly sunspots. */
  private static boolean wanders(double[] column) {
    double[] values = Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    double within = 0;
    for (long stretch = 0; stretch < STRETCHES; stretch++) {
      within +=
          DriftAdvice.squares(
              values,
              (int) (values.length * stretch / STRETCHES),
              (int) (values.length * (stretch + 1) / STRETCHES));
    }
    return within < (1 - WANDER_SHARE) * DriftAdvice.squares(values, 0, values.length);
  }

  /** The squared correlation of the values with their place in their segment. */
  private static double trendShare(Series series, double[] values) {
    int count = 0;
    double meanPlace = 0;
    double mean = 0;
    double places = 0;
    double squares = 0;
    double products = 0;
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int start = series.segmentStart(segment);
      for (int row = start; row < series.segmentEnd(segment); row++) {
        if (!Double.isNaN(values[row])) {
          double weight = 1.0 / ++count;
          double place = row - start - meanPlace;
          double value = values[row] - mean;
          meanPlace += weight * place;
          mean += weight * value;
          places += (1 - weight) * place * place;
          squares += (1 - weight) * value * value;
          products += (1 - weight) * place * value;
        }
      }
    }
    return products / places * (products / squares);
  }
}
