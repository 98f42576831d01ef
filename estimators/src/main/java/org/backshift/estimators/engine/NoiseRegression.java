package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.RegressionSolution.SegmentTransients;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * Generalised least squares of one output under a {@link GeneralModel}'s noise, with the transients
 * of its effects fitted in each segment. It serves every model that has the lags, transform and
 * differences of the one that it was made for.
 */
public final class NoiseRegression {
  /** A column with less than this share of its length left repeats the earlier ones. */
  private static final double REPEATED = 1e-10;

  /** Transients of nearly equal poles would take huge, opposite sizes for no gain. */
  private static final double REPEATED_TRANSIENT = 1e-4;

  private final Series series;
  private final UnknownPast unknownPast;
  private final double[] output;
  private final List<SegmentWhitener> whiteners = new ArrayList<>();
  private final int length;
  private final Progress progress;

  /**
   * Picks the model's columns from the series by name.
   *
   * @throws org.backshift.estimators.FitException if the output does not allow the transform
   */
  public NoiseRegression(GeneralModel model, Series measured, Progress progress) {
    this.progress = progress;
    series = model.transform().apply(measured.select(model.outputNames(), model.inputNames()));
    unknownPast = new UnknownPast(model, series);
    output = unknownPast.blank(series.output(0));
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      whiteners.add(
          new SegmentWhitener(
              output,
              series.segmentStart(segment),
              series.segmentEnd(segment),
              model.differencing()));
    }
    length = whiteners.stream().mapToInt(SegmentWhitener::length).sum();
  }

  /** The model's columns, with the output transformed. */
  public Series series() {
    return series;
  }

  /** A copy of the transformed output, with a gap in each row that is of no use. */
  public double[] output() {
    return output.clone();
  }

  /** What a constant of 1 adds to the output: a level, or after a difference a ramp. */
  public static double[] constantColumn(GeneralModel model, int rows) {
    double[] column = new double[rows];
    Arrays.fill(column, 1);
    model.differencing().lagPolynomial().divide(column);
    return column;
  }

  /** The errors of a given noise series; nothing unless the model's AR part is stable. */
  public Optional<WhiteErrors> whiten(GeneralModel model, double[] noise) {
    if (whiteners.size() > 1 || length == 0) {
      return solve(model, noise, List.of(), false).map(RegressionSolution::errors);
    }
    // A climb asks for this most often, so one segment is spared the regression's copies.
    SegmentWhitener only = whiteners.get(0);
    double[][] column = {Arrays.copyOfRange(noise, only.from(), only.to())};
    return only.whiten(model.arPolynomial(), model.maPolynomial(), column, progress)
        .map(errors -> errors.get(0));
  }

  /**
   * Regresses the target on the columns and on the model's transients. It changes none of them.
   * Gives nothing unless the model's AR part is stable.
   */
  public Optional<RegressionSolution> solve(
      GeneralModel model, double[] target, List<double[]> columns) {
    return solve(model, target, columns, true);
  }

  private Optional<RegressionSolution> solve(
      GeneralModel model, double[] target, List<double[]> columns, boolean withTransients) {
    LagPolynomial ar = model.arPolynomial();
    LagPolynomial ma = model.maPolynomial();
    List<double[]> given = new ArrayList<>(columns);
    given.add(target);
    double[][] whitened = new double[given.size()][length];
    List<SegmentTransients> transients = new ArrayList<>();
    double logDeterminant = 0;
    int rows = 0;
    int offset = 0;
    for (int segment = 0; segment < whiteners.size(); segment++) {
      SegmentWhitener whitener = whiteners.get(segment);
      if (whitener.length() == 0) {
        continue;
      }
      List<double[]> shapes =
          withTransients ? unknownPast.transients(model.effects(), segment) : List.of();
      List<WhiteErrors> part =
          whitener.whiten(ar, ma, measuredRows(given, shapes, segment), progress).orElse(null);
      if (part == null) {
        return Optional.empty();
      }
      OrthogonalColumns own = new OrthogonalColumns();
      for (int shape = 0; shape < shapes.size(); shape++) {
        double[] column = part.get(given.size() + shape).values();
        own.offer(
            column,
            Math.max(REPEATED_TRANSIENT * norm(column), REPEATED * norm(shapes.get(shape))));
      }
      double[][] weights = new double[given.size()][];
      for (int column = 0; column < given.size(); column++) {
        weights[column] = own.removeFrom(part.get(column).values(), 0);
        System.arraycopy(part.get(column).values(), 0, whitened[column], offset, whitener.length());
      }
      if (own.kept() > 0) {
        transients.add(new SegmentTransients(segment, offset, own, weights));
      }
      logDeterminant += part.get(0).logDeterminant();
      rows += part.get(0).rows();
      offset += whitener.length();
    }
    OrthogonalColumns shared = new OrthogonalColumns();
    for (int column = 0; column < columns.size(); column++) {
      progress.checkCancelled();
      shared.offer(whitened[column], REPEATED * norm(columns.get(column)));
    }
    double[] errors = whitened[columns.size()];
    double[] coefficients = shared.coefficients(shared.removeFrom(errors, 0));
    return Optional.of(
        new RegressionSolution(
            new WhiteErrors(errors, logDeterminant, rows), coefficients, shared, transients));
  }

  private double[][] measuredRows(List<double[]> given, List<double[]> shapes, int segment) {
    SegmentWhitener whitener = whiteners.get(segment);
    double[][] columns = new double[given.size() + shapes.size()][];
    for (int column = 0; column < columns.length; column++) {
      boolean whole = column < given.size();
      int shift = whole ? 0 : series.segmentStart(segment);
      columns[column] =
          Arrays.copyOfRange(
              whole ? given.get(column) : shapes.get(column - given.size()),
              whitener.from() - shift,
              whitener.to() - shift);
    }
    return columns;
  }

  private static double norm(double[] column) {
    return Math.sqrt(Matrices.dot(column, column));
  }

  /** The sum of the transients of the model's effects, with the sizes that a solution gave them. */
  public double[] transientSum(GeneralModel model, RegressionSolution solution) {
    double[] sum = new double[series.rows()];
    for (SegmentTransients part : solution.transients()) {
      List<double[]> shapes = unknownPast.transients(model.effects(), part.segment());
      double[] sizes = part.sizes(solution.coefficients());
      int start = series.segmentStart(part.segment());
      for (int shape = 0; shape < sizes.length; shape++) {
        Matrices.addTo(sum, start, sizes[shape], shapes.get(shape), 0, shapes.get(shape).length);
      }
    }
    return sum;
  }
}
