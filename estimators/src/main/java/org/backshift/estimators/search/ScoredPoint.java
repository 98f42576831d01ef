package org.backshift.estimators.search;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.general.GeneralFitter;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.MatrixPolynomials;

/**
 * A point after a rough fit.
 *
 * @param score BIC, with Hurvich and Tsai's term for few rows and the inputs' prices; lower is
 *     better
 */
record ScoredPoint<C extends EffectChoice<C>>(SearchPoint<C> point, GeneralFit fit, double score) {
  /** An MA root is on the circle if the record lasts fewer than this many of its time constants. */
  private static final double ON_THE_CIRCLE = 5;

  private static final int FEW_SWINGS = 10;
  private static final double PROHIBITIVE = 1e4;

  /** Fits everything. Throws {@link FitException} if the rows do not allow it. */
  static <C extends EffectChoice<C>> ScoredPoint<C> of(
      SearchPoint<C> point, Series series, Progress progress) {
    return of(point, series, true, input -> true, progress);
  }

  /** Fits the free parts, and gives nothing if the rows do not allow it. */
  static <C extends EffectChoice<C>> Optional<ScoredPoint<C>> attempt(
      SearchPoint<C> point,
      Series series,
      boolean freeNoise,
      IntPredicate free,
      Progress progress) {
    try {
      return Optional.of(of(point, series, freeNoise, free, progress));
    } catch (FitException tooFewRows) {
      return Optional.empty();
    }
  }

  /**
   * Noise that swings a few times and never fades can stand in for the response to an input that is
   * switched as often. Many swings, as of a daily cycle, cannot.
   */
  private static double swingPrice(double[] ar, SearchPoint<?> point, int rows) {
    boolean lasting =
        ar.length > 1
            && point.shapes().stream().anyMatch(Effect::hasMemory)
            && ArmaxModel.arma("", 0, ar, new double[0], 1).arRoots().stream()
                .filter(root -> root.imaginary() > 0)
                .filter(root -> root.modulus() > Math.max(0.95, 1 - ON_THE_CIRCLE / rows))
                .anyMatch(
                    root ->
                        Math.atan2(root.imaginary(), root.real()) * rows
                            < 2 * Math.PI * FEW_SWINGS);
    return lasting ? PROHIBITIVE : 0;
  }

  private static <C extends EffectChoice<C>> ScoredPoint<C> of(
      SearchPoint<C> start,
      Series series,
      boolean freeNoise,
      IntPredicate free,
      Progress progress) {
    GeneralFitter fitter = new GeneralFitter(start.structure(freeNoise, free), series, progress);
    GeneralFit fit = fitter.climbRoughly();
    SearchPoint<C> point = start.fitted(fitter, free);
    int rows = fit.likelihood().rows();
    int count = fit.parameterCount();
    // A lag at which one flag repeats another must not pass for a saving.
    count += point.shapes().stream().anyMatch(Effect::isIntegrating) ? 0 : fitter.repeatedWeights();
    double price = 0;
    for (int input = 0; input < point.inputs().size(); input++) {
      C choice = point.inputs().get(input);
      price += choice.price();
      count += free.test(input) ? 0 : choice.structure().map(own -> own.start().length).orElse(0);
    }
    for (ArmaFactor factor : point.noise().factors()) {
      count += freeNoise ? 0 : factor.ar().length + factor.ma().length;
      price +=
          factor.period() == 1
              ? circlePrice(factor.ma(), point, rows) + swingPrice(factor.ar(), point, rows)
              : 0;
    }
    double fewRows = 2.0 * count * (count + 1) / Math.max(0.01, rows - count - 1);
    return new ScoredPoint<>(point, fit, fit.likelihood().bic(count) + fewRows + price);
  }

  /**
   * On few rows the likelihood often peaks at an MA root on the circle. Beside inputs it then
   * claims that the noise has no slow part at all, and makes sure of wild gains. After a difference
   * such a root may be true.
   */
  private static double circlePrice(double[] ma, SearchPoint<?> point, int rows) {
    double[][] polynomial = new double[ma.length][];
    for (int lag = 0; lag < ma.length; lag++) {
      polynomial[lag] = new double[] {ma[lag]};
    }
    if (MatrixPolynomials.hasRootsWithin(polynomial, 1, Math.max(0.95, 1 - ON_THE_CIRCLE / rows))) {
      return 0;
    }
    return point.inputs().isEmpty() || !point.noise().differencing().isNone()
        ? Math.log(rows)
        : PROHIBITIVE;
  }
}
