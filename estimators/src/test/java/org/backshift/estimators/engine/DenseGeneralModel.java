package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The oracle for one segment. It writes the output as its mean, plus the starting levels of the
 * differences, plus a sum of noise terms, and works with the dense covariance. It knows first-order
 * denominators only, and shares no arithmetic with the engine.
 */
final class DenseGeneralModel {
  /** With the roots of {@link GeneralCases}, a start this far back is forgotten to rounding. */
  private static final int LEAD = 400;

  private final GeneralModel model;
  private final int rows;
  private final double[] output;
  private final double[] mean;
  private final RealMatrix covariance;
  private final List<double[]> levels = new ArrayList<>();
  private final List<double[]> transients = new ArrayList<>();

  DenseGeneralModel(GeneralModel model, Series series, int segment) {
    this.model = model;
    int first = series.segmentStart(segment);
    rows = series.segmentEnd(segment) - first;
    output = Arrays.copyOfRange(series.output(0), first, first + rows);
    if (model.transform() == Transform.LOG) {
      Arrays.setAll(output, row -> Math.log(output[row]));
    }
    double[] constant = new double[rows];
    Arrays.fill(constant, model.constant());
    mean = integrated(constant);
    model.effects().forEach(effect -> addEffect(effect, series, first));
    for (int row = 0; row < model.differencing().lostRows(); row++) {
      double[] spike = new double[rows];
      spike[row] = 1;
      levels.add(integrated(spike));
    }
    double[] weights = noiseWeights();
    double[][] loadings = new double[LEAD + rows][];
    for (int shock = 0; shock < loadings.length; shock++) {
      int at = shock - LEAD;
      loadings[shock] =
          integrated(
              IntStream.range(0, rows)
                  .mapToDouble(row -> row < at ? 0 : weights[row - at])
                  .toArray());
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(loadings);
    covariance = matrix.transpose().multiply(matrix).scalarMultiply(model.variance());
  }

  private void addEffect(Effect effect, Series series, int first) {
    double[] input =
        effect
            .regressor()
            .column()
            .map(name -> series.input(series.inputNames().indexOf(name)))
            .map(column -> Arrays.copyOfRange(column, first, first + rows))
            .orElse(new double[rows]);
    double[] held = input.clone();
    held[0] = Arrays.stream(input).filter(Double::isFinite).findFirst().orElseThrow();
    for (int row = 1; row < rows; row++) {
      held[row] = Double.isNaN(held[row]) ? held[row - 1] : held[row];
    }
    double pole = effect.hasMemory() ? effect.denominator()[0] : 0;
    double value = 0;
    for (int row = -LEAD; row < rows; row++) {
      value *= pole;
      for (int lag = effect.delay(); lag <= effect.longestLag(); lag++) {
        int read = Math.max(0, row - lag);
        value +=
            effect.numerator()[lag - effect.delay()]
                * effect.regressor().value(first + read, held[read]);
        if (row >= 0 && (row < lag ? !model.startsAtRest() : Double.isNaN(input[read]))) {
          output[row] = Double.NaN;
        }
      }
      if (row >= 0) {
        mean[row] += value;
      }
    }
    if (effect.hasMemory() && !model.startsAtRest()) {
      transients.add(IntStream.range(0, rows).mapToDouble(row -> Math.pow(pole, row)).toArray());
    }
  }

  private double[] integrated(double[] values) {
    double[] sums = values.clone();
    int season = model.differencing().season();
    for (int pass = season > 0 ? -1 : 0; pass < model.differencing().order(); pass++) {
      int lag = pass < 0 ? season : 1;
      for (int row = lag; row < rows; row++) {
        sums[row] += sums[row - lag];
      }
    }
    return sums;
  }

  private double[] noiseWeights() {
    double[] weights = new double[LEAD + rows];
    weights[0] = 1;
    for (ArmaFactor factor : model.factors()) {
      double[] before = weights.clone();
      for (int row = 0; row < weights.length; row++) {
        for (int lag = 1; lag * factor.period() <= row && lag <= 2; lag++) {
          int earlier = row - lag * factor.period();
          weights[row] += lag <= factor.ma().length ? factor.ma()[lag - 1] * before[earlier] : 0;
          weights[row] += lag <= factor.ar().length ? factor.ar()[lag - 1] * weights[earlier] : 0;
        }
      }
    }
    return weights;
  }

  /** Given the first rows that fix the levels, and at the transients' best sizes. */
  double logLikelihood() {
    int[] seen = measuredBefore(rows);
    RealMatrix covarianceSeen = covariance.getSubMatrix(seen, seen);
    RealMatrix precision = inverse(covarianceSeen);
    RealMatrix rest = deviations(seen);
    double deviance =
        (seen.length - levels.size()) * Math.log(2 * Math.PI)
            + Math.log(determinant(covarianceSeen));
    if (!levels.isEmpty()) {
      RealMatrix design = design(levels, seen);
      deviance += Math.log(determinant(design.transpose().multiply(precision).multiply(design)));
      deviance -= 2 * Math.log(Math.abs(determinant(firstIndependentRows(design))));
    }
    if (!unknowns().isEmpty()) {
      RealMatrix design = design(unknowns(), seen);
      RealMatrix weighted = design.transpose().multiply(precision);
      rest =
          rest.subtract(
              design.multiply(
                  inverse(weighted.multiply(design)).multiply(weighted.multiply(rest))));
    }
    return -(deviance + rest.transpose().multiply(precision).multiply(rest).getEntry(0, 0)) / 2;
  }

  private static RealMatrix firstIndependentRows(RealMatrix design) {
    List<double[]> kept = new ArrayList<>();
    for (int row = 0; kept.size() < design.getColumnDimension(); row++) {
      kept.add(design.getRow(row));
      RealMatrix more = MatrixUtils.createRealMatrix(kept.toArray(double[][]::new));
      if (determinant(more.multiplyTransposed(more)) < 1e-6) {
        kept.remove(kept.size() - 1);
      }
    }
    return MatrixUtils.createRealMatrix(kept.toArray(double[][]::new));
  }

  /** The mean and standard error of a row, from the outputs before an earlier one, by kriging. */
  double[] predict(int row, int usable) {
    int[] seen = measuredBefore(usable);
    int[] target = {row};
    RealMatrix precision = inverse(covariance.getSubMatrix(seen, seen));
    RealMatrix weights = covariance.getSubMatrix(target, seen).multiply(precision);
    double value = mean[row] + weights.multiply(deviations(seen)).getEntry(0, 0);
    double variance =
        covariance.getEntry(row, row)
            - weights.multiply(covariance.getSubMatrix(seen, target)).getEntry(0, 0);
    if (!unknowns().isEmpty()) {
      RealMatrix design = design(unknowns(), seen);
      RealMatrix weighted = design.transpose().multiply(precision);
      RealMatrix missed = design(unknowns(), target).subtract(weights.multiply(design));
      RealMatrix spread = inverse(weighted.multiply(design));
      value += missed.multiply(spread).multiply(weighted).multiply(deviations(seen)).getEntry(0, 0);
      variance += missed.multiply(spread).multiply(missed.transpose()).getEntry(0, 0);
    }
    return new double[] {value, Math.sqrt(variance)};
  }

  private List<double[]> unknowns() {
    List<double[]> all = new ArrayList<>(levels);
    all.addAll(transients);
    return all;
  }

  private int[] measuredBefore(int end) {
    return IntStream.range(0, end).filter(row -> !Double.isNaN(output[row])).toArray();
  }

  private RealMatrix deviations(int[] seen) {
    return MatrixUtils.createColumnRealMatrix(
        Arrays.stream(seen).mapToDouble(row -> output[row] - mean[row]).toArray());
  }

  private static RealMatrix design(List<double[]> columns, int[] seen) {
    return MatrixUtils.createRealMatrix(columns.toArray(double[][]::new))
        .getSubMatrix(IntStream.range(0, columns.size()).toArray(), seen)
        .transpose();
  }

  private static RealMatrix inverse(RealMatrix matrix) {
    return new LUDecomposition(matrix, 1e-200).getSolver().getInverse();
  }

  private static double determinant(RealMatrix matrix) {
    return new LUDecomposition(matrix, 1e-200).getDeterminant();
  }
}
