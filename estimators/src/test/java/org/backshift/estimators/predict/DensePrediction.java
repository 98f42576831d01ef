package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Matrices;

/**
 * Predictions by brute force. Every value is written out as a constant plus weights on independent
 * unit Gaussians, from the model's equation alone, and conditioned by Gram-Schmidt. What nobody
 * knows gets a weight so large that it stands in for a flat prior.
 */
final class DensePrediction {
  private static final int STATIONARY_LEAD = 250;

  private final ArmaxModel model;
  private final Series series;
  private final int outputs;
  private final int lead;
  private final int width;

  /** By row and output: the weights, with the constant last. */
  private final double[][][] levels;

  private final List<double[]> directions = new ArrayList<>();
  private final List<Double> coordinates = new ArrayList<>();

  DensePrediction(ArmaxModel model, Series series, double vague) {
    this.model = model;
    this.series = series;
    outputs = model.outputCount();
    lead = model.orders().nb() == 0 ? STATIONARY_LEAD : model.orders().nc();
    width = (lead + 2 * series.rows()) * outputs;
    levels = new double[series.rows()][outputs][];
    double[][][] differences = new double[lead + series.rows()][outputs][];
    double[] filter = model.differencing().polynomial();
    int lost = filter.length - 1;
    boolean stationary = model.orders().nb() == 0;
    for (int row = stationary ? -lead : 0; row < series.rows(); row++) {
      for (int output = 0; output < outputs; output++) {
        double[] difference =
            stationary || row >= lost + model.orders().na()
                ? equation(differences, row, output)
                : null;
        boolean unknown = difference == null || Double.isNaN(difference[width]) || row < lost;
        if (row >= 0) {
          double[] level = unknown ? new double[width + 1] : difference.clone();
          if (unknown) {
            level[(lead + series.rows() + row) * outputs + output] = vague;
          }
          double[] implied = level.clone();
          for (int lag = 1; row >= lost && lag <= lost; lag++) {
            Matrices.addTo(
                unknown ? implied : level,
                (unknown ? 1 : -1) * filter[lag],
                levels[row - lag][output]);
          }
          levels[row][output] = level;
          difference = unknown && !stationary ? implied : difference;
        }
        differences[lead + row][output] = difference;
      }
    }
  }

  private double[] equation(double[][][] differences, int row, int output) {
    double[] sum = new double[width + 1];
    addNoise(sum, 1, row, output);
    for (Term term : model.terms()) {
      int earlier = row - term.lag();
      double value = model.value(term);
      if (term.output() == output && earlier >= -lead) {
        switch (term.kind()) {
          case INTERCEPT -> sum[width] += value;
          case AR -> Matrices.addTo(sum, value, differences[lead + earlier][term.source()]);
          case MA -> addNoise(sum, value, earlier, term.source());
          case INPUT -> sum[width] += value * input(earlier, term.source());
        }
      } else if (term.output() == output && term.kind() == Term.Kind.INPUT) {
        sum[width] = Double.NaN;
      }
    }
    return sum;
  }

  private double input(int row, int input) {
    return row < 0 ? Double.NaN : model.differencing().applyKeepingRows(series).input(input)[row];
  }

  private void addNoise(double[] sum, double weight, int row, int output) {
    double[] root = Matrices.cholesky(model.covariance(), outputs).orElseThrow();
    Matrices.addTo(sum, (lead + row) * outputs, weight, root, output * outputs, outputs);
  }

  void observe(int row) {
    for (int output = 0; output < outputs; output++) {
      if (!Double.isNaN(series.output(output)[row])) {
        double[] rest = conditioned(row, output);
        double length = Math.sqrt(Matrices.dot(rest, 0, rest, 0, width));
        double[] direction = new double[width];
        Matrices.addTo(direction, 0, 1 / length, rest, 0, width);
        directions.add(direction);
        coordinates.add((series.output(output)[row] - rest[width]) / length);
      }
    }
  }

  /** The mean and the standard error, given the rows observed so far. */
  double[] predict(int row, int output) {
    double[] rest = conditioned(row, output);
    return new double[] {rest[width], Math.sqrt(Matrices.dot(rest, 0, rest, 0, width))};
  }

  private double[] conditioned(int row, int output) {
    double[] rest = levels[row][output].clone();
    for (int index = 0; index < 2 * directions.size(); index++) {
      double[] direction = directions.get(index % directions.size());
      double weight = Matrices.dot(direction, rest);
      Matrices.addTo(rest, -weight, direction);
      rest[width] += weight * coordinates.get(index % directions.size());
    }
    return rest;
  }
}
