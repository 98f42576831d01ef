package org.backshift.estimators.search;

import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;

/** Decides whether a plant is taken to be at rest before its record. */
final class StartingState {
  /** A move within so many first rows leaves too little before it to show the starting state. */
  private static final int FIRST_ROWS = 10;

  private StartingState() {}

  /**
   * Whether an input with dynamics makes most of its moves in a segment's first rows. Its response
   * then looks just like the fading of an unknown state, so only rest lets it be seen.
   */
  static boolean needsRest(List<Effect> effects, Series series) {
    for (Effect effect : effects) {
      double[] input = EffectResponse.regressorValues(effect.regressor(), series, 0);
      double early = 0;
      double all = 0;
      for (int segment = 0; segment < series.segmentCount(); segment++) {
        int first = series.segmentStart(segment);
        int firstRows = Math.min(FIRST_ROWS, (series.segmentEnd(segment) - first) / 5);
        for (int row = first + 1; row < series.segmentEnd(segment); row++) {
          double move = Math.pow(input[row] - input[row - 1], 2);
          early += row - first <= firstRows ? move : 0;
          all += move;
        }
      }
      if (early > all / 2 && (effect.hasMemory() || effect.longestLag() > 0)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The structure at rest, if the rows that this adds and the states that it no longer estimates
   * cost no more likelihood than chance would.
   */
  static <C extends EffectChoice<C>> ScoredPoint<C> atRestIfAsGood(
      ScoredPoint<C> moving, Series series, Progress progress) {
    if (moving.fit().likelihood().exact()) {
      return moving;
    }
    return ScoredPoint.attempt(
            moving.point().startingAtRest(true), series, true, all -> true, progress)
        .filter(resting -> isAsGood(resting, moving))
        .orElse(moving);
  }

  private static boolean isAsGood(ScoredPoint<?> resting, ScoredPoint<?> moving) {
    Likelihood more = resting.fit().likelihood();
    Likelihood fewer = moving.fit().likelihood();
    int rows = more.rows() - fewer.rows();
    int states = moving.fit().parameterCount() - resting.fit().parameterCount();
    double chiSquare =
        2 * (fewer.value() - more.value())
            - rows * Math.log(2 * Math.PI * moving.fit().model().variance());
    return chiSquare < rows + states + 2 * Math.sqrt(2.0 * (rows + states));
  }
}
