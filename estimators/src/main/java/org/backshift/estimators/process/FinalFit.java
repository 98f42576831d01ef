package org.backshift.estimators.process;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.backshift.estimators.Progress;
import org.backshift.estimators.general.GeneralFitter;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.search.SearchPoint;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Takes a chosen structure to the likelihood's maximum. The likelihood has a kink at each whole
 * dead time, and often peaks there. Such a dead time is held for the estimate, but free for the
 * intervals.
 */
final class FinalFit {
  private static final int MOST_MOVES = 2;

  private final GeneralFitter freeFitter;
  private final SearchPoint<ProcessChoice> free;
  private final SearchPoint<ProcessChoice> best;
  private final GeneralFit fit;
  private final double quantile;

  private FinalFit(SearchPoint<ProcessChoice> chosen, Series series, Progress progress) {
    SearchPoint<ProcessChoice> point = chosen;
    for (int move = 0; move < MOST_MOVES && isOutside(point); move++) {
      point = changingOutside(point, FinalFit::movedIfPossible);
      GeneralFitter rough = new GeneralFitter(point.structure(), series, progress);
      rough.climbRoughly();
      point = point.fitted(rough, input -> true);
    }
    freeFitter = new GeneralFitter(point.structure(), series, progress);
    GeneralFit freeFit = freeFitter.finish();
    free = point.fitted(freeFitter, input -> true);
    point = free;
    GeneralFit held = freeFit;
    while (isOutside(point)) {
      point = changingOutside(point, ProcessChoice::pinnedAtEdge);
      GeneralFitter fitter = new GeneralFitter(point.structure(), series, progress);
      held = fitter.finish();
      point = point.fitted(fitter, input -> true);
    }
    best = point;
    fit =
        new GeneralFit(
            held.model(),
            held.likelihood(),
            freeFit.parameterCount(),
            held.hasConstant(),
            held.converged(),
            held.iterations(),
            freeFit.spread().directions().isEmpty() ? held.spread() : freeFit.spread(),
            List.of());
    int freedom = Math.max(1, fit.likelihood().rows() - fit.parameterCount());
    quantile = new TDistribution(freedom).inverseCumulativeProbability(0.975);
  }

  static ProcessFit of(SearchPoint<ProcessChoice> chosen, Series series, Progress progress) {
    FinalFit done = new FinalFit(chosen, series, progress);
    List<ProcessPair> pairs = new ArrayList<>();
    int effect = 0;
    for (int input = 0; input < chosen.inputs().size(); input++) {
      pairs.add(done.pair(input, effect));
      effect += chosen.inputs().get(input).form() == ProcessForm.NONE ? 0 : 1;
    }
    return new ProcessFit(done.fit, pairs, done.best.structure());
  }

  private static boolean isOutside(SearchPoint<ProcessChoice> point) {
    return point.inputs().stream().anyMatch(choice -> choice.excess() > 0);
  }

  private static ProcessChoice movedIfPossible(ProcessChoice choice) {
    ProcessChoice moved = choice.inOwnRow();
    return moved.pinned() ? choice : moved;
  }

  private static SearchPoint<ProcessChoice> changingOutside(
      SearchPoint<ProcessChoice> point, UnaryOperator<ProcessChoice> change) {
    return new SearchPoint<>(
        point.noise(),
        point.freeConstant(),
        point.inputs().stream()
            .map(choice -> choice.excess() > 0 ? change.apply(choice) : choice)
            .toList());
  }

  private ProcessPair pair(int input, int effect) {
    ProcessChoice choice = best.inputs().get(input);
    Dynamics dynamics = choice.dynamics();
    String name = choice.freedom().input();
    Estimated absent = Estimated.ABSENT;
    if (choice.form() == ProcessForm.NONE) {
      Estimated zero = new Estimated(0, Double.NaN, Double.NaN);
      return new ProcessPair(
          name, choice.form(), zero, absent, absent, absent, Double.NaN, absent, false);
    }
    Effect found = fit.model().effects().get(effect);
    double gainMargin = quantile * fit.standardError(model -> model.effects().get(effect).gain());
    double deadMargin = margin(input, effect, Dynamics::deadTime);
    int lags = choice.form().lags();
    return new ProcessPair(
        name,
        choice.form(),
        new Estimated(found.gain(), found.gain() - gainMargin, found.gain() + gainMargin),
        lags > 0 ? positive(input, effect, Dynamics::longerLag) : absent,
        lags > 1 && !dynamics.oscillates() ? positive(input, effect, Dynamics::shorterLag) : absent,
        lags > 1 ? positive(input, effect, Dynamics::damping) : absent,
        zeroTime(choice, found),
        new Estimated(
            Math.max(0, dynamics.deadTime()),
            Math.max(0, dynamics.deadTime() - deadMargin),
            Math.max(0, dynamics.deadTime() + deadMargin)),
        choice.delay() == 0);
  }

  /** With an interval that is symmetric in the logarithm. */
  private Estimated positive(int input, int effect, ToDoubleFunction<Dynamics> quantity) {
    double value = quantity.applyAsDouble(best.inputs().get(input).dynamics());
    double factor =
        Math.exp(margin(input, effect, moved -> Math.log(quantity.applyAsDouble(moved))));
    factor = Double.isFinite(value * factor) ? factor : Double.NaN;
    return new Estimated(value, value / factor, value * factor);
  }

  private double margin(int input, int effect, ToDoubleFunction<Dynamics> quantity) {
    ProcessChoice choice = free.inputs().get(input);
    double error =
        freeFitter.standardError(
            effect, parameters -> quantity.applyAsDouble(choice.at(parameters)));
    return error > 0 ? quantile * error : Double.NaN;
  }

  private static double zeroTime(ProcessChoice choice, Effect found) {
    if (choice.form() != ProcessForm.SECOND_ORDER_ZERO) {
      return Double.NaN;
    }
    List<Effect> basis = choice.basis(choice.start(), new double[0]);
    double[] rest = found.numerator();
    Matrices.addTo(rest, -found.gain(), basis.get(0).numerator());
    double[] ofZero = basis.get(1).numerator();
    double weight = Matrices.dot(rest, ofZero) / Matrices.dot(ofZero, ofZero);
    return choice.dynamics().timeConstant() * weight / found.gain();
  }
}
