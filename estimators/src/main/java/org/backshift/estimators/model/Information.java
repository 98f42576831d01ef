package org.backshift.estimators.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.BlockFilter.Step;
import org.backshift.estimators.model.FilteredMoments.Regressor;
import org.backshift.estimators.model.Runs.Run;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;

/** The Gauss-Newton estimate of the information in a model's coefficients. */
final class Information {
  private final ArmaxModel model;
  private final Series series;
  private final double[][] filled;
  private final double[][] noise;

  private Information(ArmaxModel model, Series series) {
    this.model = model;
    this.series = series;
    filled = series.outputs();
    noise = new double[series.outputCount()][model.orders().nc() == 0 ? 0 : series.rows()];
  }

  /**
   * The matrix over {@link ArmaxModel#terms()}, for a model with a positive definite covariance.
   *
   * @param mostRows about how many of the rows to use; the result is scaled up to all of them
   */
  static double[] of(ArmaxModel model, Series series, Runs runs, int mostRows, Progress progress) {
    Information information = new Information(model, series);
    if (series.hasGaps()) {
      Arrays.setAll(information.filled, output -> series.output(output).clone());
    }
    if (series.hasGaps() || model.orders().nc() > 0) {
      LikelihoodPass.of(model, series, runs, progress)
          .ifPresent(pass -> pass.value(information::read));
    }
    Runs lagged = withLags(runs, model.orders());
    Runs used = lagged.sample(mostRows);
    double[] matrix =
        model.orders().nc() == 0 && model.outputCount() > 1
            ? information.sumWithoutMa(used, progress)
            : information.sum(used, progress);
    double[] scaled = new double[matrix.length];
    Matrices.addTo(
        scaled, (double) lagged.rowsPresent(series) / Math.max(1, used.length()), matrix);
    return scaled;
  }

  /** The first rows of a stationary run have no regressors. */
  private static Runs withLags(Runs runs, Orders orders) {
    if (!runs.stationary()) {
      return runs;
    }
    return new Runs(
        runs.list().stream()
            .filter(run -> run.length() > orders.na())
            .map(run -> new Run(run.from() + orders.na(), run.to()))
            .toList(),
        false);
  }

  private void read(BlockFilter filter, int from, int to) {
    for (int output = 0; output < filled.length; output++) {
      for (int row = from; row < to; row++) {
        Step step = filter.step(row - from);
        if (step != null && Double.isNaN(series.output(output)[row])) {
          filled[output][row] = step.filled[output];
        }
        if (noise[output].length > 0) {
          // An error of a row that is not settled is shrunk to the noise's own variance.
          double share =
              step == null
                  ? 1
                  : Math.sqrt(model.covariance(output, output) / step.variances[output]);
          noise[output][row] = share * filter.errors[output][row - from];
        }
      }
    }
  }

  private double[] sum(Runs runs, Progress progress) {
    int outputs = model.outputCount();
    Orders orders = model.orders();
    List<Regressor> regressors = new ArrayList<>(List.of(Regressor.constant()));
    for (int output = 0; output < outputs; output++) {
      regressors.add(Regressor.of(filled[output], 1, orders.na()));
    }
    for (int output = 0; output < outputs; output++) {
      regressors.add(Regressor.of(noise[output], 1, orders.nc()));
    }
    for (int input = 0; input < model.inputCount(); input++) {
      regressors.add(Regressor.of(series.input(input), orders.delay(input), orders.nb()));
    }
    double[] whitener =
        Matrices.invertLower(Matrices.cholesky(model.covariance(), outputs).orElseThrow(), outputs);
    double[][] polynomial =
        MatrixPolynomials.shrinkTo(model.maPolynomial(), outputs, 1 - 1.0 / (2 + runs.length()));
    FilteredMoments moments = new FilteredMoments(regressors, polynomial, whitener, outputs);
    int[] indexes =
        model.terms().stream()
            .mapToInt(term -> moments.index(regressorOf(term), term.output(), term.lag()))
            .toArray();
    return Matrices.select(moments.sum(runs, true, progress), moments.size(), indexes);
  }

  /** All equations then have the same regressors, whose moments are taken once. */
  private double[] sumWithoutMa(Runs runs, Progress progress) {
    int outputs = model.outputCount();
    int count = outputs + model.inputCount();
    double[][] signals = Arrays.copyOf(series.signals(), count + 1);
    System.arraycopy(filled, 0, signals, 0, outputs);
    signals[count] = new double[series.rows()];
    Arrays.fill(signals[count], 1);
    int[] firstLags = new int[count + 1];
    int[] lagCounts = new int[count + 1];
    Orders orders = model.orders();
    Arrays.setAll(
        firstLags,
        signal -> signal < outputs ? 1 : signal < count ? orders.delay(signal - outputs) : 0);
    Arrays.setAll(
        lagCounts, signal -> signal < outputs ? orders.na() : signal < count ? orders.nb() : 1);
    LaggedMoments moments = new LaggedMoments(firstLags, lagCounts);
    runs.list().forEach(run -> moments.add(signals, run.from(), run.to(), progress));
    int[] indexes =
        model.terms().stream()
            .limit(orders.termsPerOutput(outputs))
            .mapToInt(
                term ->
                    switch (term.kind()) {
                      case INTERCEPT -> moments.index(count, 0);
                      case INPUT -> moments.index(outputs + term.source(), term.lag());
                      case AR, MA -> moments.index(term.source(), term.lag());
                    })
            .toArray();
    return Matrices.kronecker(
        Matrices.invertPositive(model.covariance(), outputs).orElseThrow(),
        outputs,
        Matrices.select(moments.matrix(), moments.size(), indexes),
        indexes.length);
  }

  private int regressorOf(Term term) {
    return switch (term.kind()) {
      case INTERCEPT -> 0;
      case AR -> 1 + term.source();
      case MA -> 1 + model.outputCount() + term.source();
      case INPUT -> 1 + 2 * model.outputCount() + term.source();
    };
  }
}
