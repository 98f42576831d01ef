package org.backshift.estimators.armmax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the multi-directional search, section 5.2 of the paper.
 *
 * @param start a first guess at each MA part, or none
 * @param simplexSize h of (22); its sign is the orientation of the first simplex
 * @param sizeTolerance stop at this relative size of the simplex (23); null for the method's own
 * @param mostIterations stop after so many iterations from one start
 * @param gainTolerance stop when an iteration changes the log-likelihood by less than this per row
 *     (24); 0 never does
 * @param expansion chi: how much a step that succeeds stretches the simplex; above 1
 * @param contraction xi: how much a step that fails shrinks it; between 0 and 1
 */
public record SearchOptions(
    SearchMethod method,
    List<MovingAverage> start,
    double simplexSize,
    @Nullable Double sizeTolerance,
    int mostIterations,
    double gainTolerance,
    double expansion,
    double contraction) {
  public static final SearchOptions DEFAULT =
      new SearchOptions(SearchMethod.MARGINAL, List.of(), 0.1, null, 500, 0);

  private static final double PUBLISHED_TOLERANCE = 1e-4;

  /** Newton steps finish far faster than a shrinking simplex. */
  private static final double TOLERANCE_BEFORE_POLISH = 0.03;

  public SearchOptions {
    start = List.copyOf(start);
    ArmmaxOptions.require(
        Math.abs(simplexSize) >= 1e-6 && Math.abs(simplexSize) < 1,
        "The size of the first simplex is "
            + simplexSize
            + ", but must be between -1 and 1 and not 0, such as 0.1.");
    ArmmaxOptions.require(
        sizeTolerance == null || (sizeTolerance > 0 && sizeTolerance < 1),
        "The tolerance on the simplex's size is "
            + sizeTolerance
            + ", but must be between 0 and 1, such as 0.0001.");
    ArmmaxOptions.checkRange("The limit on iterations", mostIterations, 1, 100_000);
    ArmmaxOptions.require(
        gainTolerance >= 0 && gainTolerance < 1,
        "The tolerance on the likelihood's gain is "
            + gainTolerance
            + ", but must be at least 0 and below 1.");
    ArmmaxOptions.require(
        expansion > 1 && expansion <= 10,
        "The simplex's expansion factor is "
            + expansion
            + ", but must be above 1 and at most 10, such as 2.");
    ArmmaxOptions.require(
        contraction > 0 && contraction < 1,
        "The simplex's contraction factor is "
            + contraction
            + ", but must be between 0 and 1, such as 0.5.");
  }

  /** The settings with the paper's factors, 2 and 1/2. */
  public SearchOptions(
      SearchMethod method,
      List<MovingAverage> start,
      double simplexSize,
      @Nullable Double sizeTolerance,
      int mostIterations,
      double gainTolerance) {
    this(method, start, simplexSize, sizeTolerance, mostIterations, gainTolerance, 2, 0.5);
  }

  /** The default settings of a method, from a start. */
  public static SearchOptions of(SearchMethod method, MovingAverage... start) {
    return new SearchOptions(
        method,
        List.of(start),
        DEFAULT.simplexSize,
        null,
        DEFAULT.mostIterations,
        DEFAULT.gainTolerance);
  }

  double finalSize() {
    if (sizeTolerance != null) {
      return sizeTolerance;
    }
    return method == SearchMethod.PUBLISHED ? PUBLISHED_TOLERANCE : TOLERANCE_BEFORE_POLISH;
  }
}
