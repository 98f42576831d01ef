package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;

/** The deviance of the values present, with the missing ones integrated out. */
final class GappedDeviance extends Deviance {
  /** In standard errors, or in the variables themselves where that is less. */
  private static final double DIFFERENCE_STEP = 1e-3;

  /** With more rows, only the better start is worth its climb. */
  private static final int SHORT_RECORD = 1000;

  private final GapRows gapRows;
  private final SufficientStatistic stretches;

  /**
   * Takes two stand-ins for the record.
   *
   * @param stretches of the complete rows between the gaps
   * @param held of whole segments, their gaps filled in any way
   */
  GappedDeviance(
      GapRows gapRows,
      SufficientStatistic stretches,
      SufficientStatistic held,
      boolean estimatesMean,
      double floor) {
    super(held, stretches.rows(), estimatesMean, floor);
    this.gapRows = gapRows;
    this.stretches = stretches;
  }

  @Override
  List<Point> starts() {
    return Stream.of(burg(stretches), burg(data()))
        .sorted(Comparator.comparingDouble(Point::deviance))
        .limit(data().rows() < SHORT_RECORD ? 2 : 1)
        .toList();
  }

  @Override
  Point at(double[] reflections) {
    GapFill fill = new GapFill(gapRows, reflections);
    double mean = estimatesMean() ? fill.bestMean() : 0;
    return point(reflections, mean, fill.squares(mean), fill.logDeterminant());
  }

  @Override
  Point at(double[] reflections, double mean) {
    GapFill fill = new GapFill(gapRows, reflections);
    return point(reflections, mean, fill.squares(mean), fill.logDeterminant());
  }

  /**
   * By differences of the gradient. The curvatures can span twelve powers of ten, so the
   * differences are taken in coordinates in which the Hessian of the filled record is the identity.
   */
  @Override
  double[] hessian(Point point, Progress progress) {
    int size = size();
    SufficientStatistic filled =
        gapRows.statistic(
            new GapFill(gapRows, point.reflections()).deviations(point.mean()), point.mean());
    double[] factor =
        NewtonSolver.damped(hessian(point, filled, progress), size)
            .orElseGet(() -> Matrices.identity(size));
    double[] directions = Matrices.invertLower(factor, size);
    double[] even = new double[size * size];
    for (int column = 0; column < size; column++) {
      double[] change =
          gradientChange(point, Arrays.copyOfRange(directions, column * size, (column + 1) * size));
      for (int row = 0; row < size; row++) {
        double half = Matrices.dot(directions, row * size, change, 0, size) / 2;
        even[row * size + column] += half;
        even[column * size + row] += half;
      }
    }
    return Matrices.sandwich(factor, even, size);
  }

  private double[] gradientChange(Point point, double[] direction) {
    double step = DIFFERENCE_STEP / Arrays.stream(direction).map(Math::abs).reduce(1, Math::max);
    double[] change = new double[direction.length];
    for (double length : new double[] {step, -step}) {
      double mean = point.mean() + (estimatesMean() ? length * direction[direction.length - 1] : 0);
      Matrices.addTo(
          change, 0.5 / length, gradient(at(movedReflections(point, direction, length), mean)));
    }
    return change;
  }
}
