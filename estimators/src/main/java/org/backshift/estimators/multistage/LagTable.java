package org.backshift.estimators.multistage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Admissible;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;

/**
 * The lagged moments of a standardised series, taken once, from which any regression within their
 * lags follows at a cost free of the rows. Past errors of a long ARX model can stand in for past
 * noise (Hannan and Rissanen), so that ARMAX models are regressions too.
 */
final class LagTable {
  private final Series series;
  private final LaggedMoments layout;
  private final boolean intercept;
  private final int rows;
  private final int outputs;
  private final double[] moments;
  private final int size;
  private final Progress progress;

  private LagTable(
      Series series,
      LaggedMoments layout,
      boolean intercept,
      int rows,
      double[] moments,
      int size,
      Progress progress) {
    this.series = series;
    this.layout = layout;
    this.intercept = intercept;
    this.rows = rows;
    this.outputs = series.outputCount();
    this.moments = moments;
    this.size = size;
    this.progress = progress;
  }

  /** The runs must be complete at the given lags. */
  static LagTable of(Series series, Orders lags, Runs runs, boolean intercept, Progress progress) {
    int outputs = series.outputCount();
    Capacity.requireMemory(lags, outputs);
    int count = outputs + series.inputCount();
    double[][] signals = Arrays.copyOf(series.signals(), count + 1);
    signals[count] = new double[series.rows()];
    Arrays.fill(signals[count], 1);
    int[] firstLags = new int[count + 1];
    int[] lagCounts = new int[count + 1];
    for (int signal = 0; signal < count; signal++) {
      firstLags[signal] = signal < outputs ? 0 : lags.delay(signal - outputs);
      lagCounts[signal] = signal < outputs ? lags.na() + 1 : lags.nb();
    }
    lagCounts[count] = 1;
    LaggedMoments moments = new LaggedMoments(firstLags, lagCounts);
    runs.list().forEach(run -> moments.add(signals, run.from(), run.to(), progress));
    return new LagTable(
        series, moments, intercept, runs.length(), moments.matrix(), moments.size(), progress);
  }

  /**
   * Adds the errors of an ARX model at lags 1 to nc. The table must reach nc lags beyond that
   * model.
   */
  LagTable withErrorsOf(ArmaxModel arx, int nc) {
    int grown = size + nc * outputs;
    double[] extended = new double[grown * grown];
    for (int row = 0; row < size; row++) {
      System.arraycopy(moments, row * size, extended, row * grown, size);
    }
    List<Term> terms = arx.terms();
    for (int row = size; row < grown; row++) {
      progress.checkCancelled();
      int lag = (row - size) / outputs + 1;
      int output = (row - size) % outputs;
      double[] weights = new double[size];
      weights[layout.index(output, lag)] = 1;
      terms.stream()
          .filter(term -> term.output() == output)
          .forEach(
              term ->
                  weights[variable(term.kind(), term.source(), term.lag() + lag)] -=
                      arx.value(term));
      for (int column = 0; column <= row; column++) {
        extended[row * grown + column] = Matrices.dot(weights, 0, extended, column * grown, size);
        extended[column * grown + row] = extended[row * grown + column];
      }
    }
    return new LagTable(series, layout, intercept, rows, extended, grown, progress);
  }

  int rows() {
    return rows;
  }

  /** The least-squares model of these orders. */
  ArmaxModel fit(Orders orders) {
    ArmaxModel.Builder builder =
        ArmaxModel.builder(series.outputNames(), series.inputNames(), orders);
    LeastSquares solution = solve(regressors(orders));
    int perOutput = orders.termsPerOutput(outputs);
    double[] coefficients = new double[outputs * perOutput];
    for (int output = 0; output < outputs; output++) {
      double[] values = solution.coefficients(output);
      System.arraycopy(
          values, 0, coefficients, (output + 1) * perOutput - values.length, values.length);
    }
    return builder
        .coefficients(coefficients)
        .covariance(covariance(solution.residualMoments()))
        .build();
  }

  /**
   * Of the regressors of {@link #fit}, with zeros for an intercept that is held; NaN if they repeat
   * each other.
   */
  double[] inverseMoments(Orders orders) {
    int[] regressors = regressors(orders);
    int terms = orders.termsPerOutput(outputs);
    int held = terms - regressors.length;
    double[] whole = new double[terms * terms];
    Optional<double[]> inverse =
        Matrices.invertPositive(Matrices.select(moments, size, regressors), regressors.length);
    if (inverse.isEmpty()) {
      Arrays.fill(whole, Double.NaN);
      return whole;
    }
    for (int row = 0; row < regressors.length; row++) {
      System.arraycopy(
          inverse.get(),
          row * regressors.length,
          whole,
          (row + held) * terms + held,
          regressors.length);
    }
    return whole;
  }

  /** Minus twice the conditional log-likelihood of {@link #fit}. */
  double deviance(Orders orders) {
    return deviance(solve(regressors(orders)).residualMoments());
  }

  /**
   * The order up to {@code highest} at which the ARX model with all inputs' lags to that order has
   * least AIC.
   */
  int longOrderByAic(int highest, Orders lags) {
    IntStream.Builder regressors = IntStream.builder();
    int[] counts = new int[highest + 1];
    int count = intercept ? 1 : 0;
    if (intercept) {
      regressors.add(variable(Term.Kind.INTERCEPT, 0, 0));
    }
    for (int order = 0; order <= highest; order++) {
      for (int output = 0; order > 0 && output < outputs; output++, count++) {
        regressors.add(layout.index(output, order));
      }
      for (int input = 0; lags.nb() > 0 && input < series.inputCount(); input++, count++) {
        regressors.add(layout.index(outputs + input, lags.delay(input) + order));
      }
      counts[order] = count;
    }
    LeastSquares nested = solve(regressors.build().toArray());
    double[] aic =
        Arrays.stream(counts)
            .mapToDouble(used -> deviance(nested.residualMoments(used)) + 2.0 * outputs * used)
            .toArray();
    return IntStream.rangeClosed(0, highest)
        .reduce((best, order) -> aic[order] < aic[best] ? order : best)
        .orElseThrow();
  }

  private double deviance(double[] residualMoments) {
    double[] factor = Matrices.cholesky(covariance(residualMoments), outputs).orElseThrow();
    double perRow = outputs * (1 + Math.log(2 * Math.PI));
    for (int output = 0; output < outputs; output++) {
      // Moments cannot resolve a smaller variance, and its rounding must not choose the orders.
      perRow += 2 * Math.log(Math.max(1e-6, factor[output * (outputs + 1)]));
    }
    return rows * perRow;
  }

  private double[] covariance(double[] residualMoments) {
    double[] covariance = new double[residualMoments.length];
    Matrices.addTo(covariance, 1.0 / rows, residualMoments);
    return Admissible.positive(covariance, outputs);
  }

  private LeastSquares solve(int[] regressors) {
    int[] targets = new int[outputs];
    Arrays.setAll(targets, output -> layout.index(output, 0));
    return new LeastSquares(moments, size, regressors, targets, progress);
  }

  /** One equation's variables, in the order of {@link ArmaxModel#terms()}. */
  private int[] regressors(Orders orders) {
    int[] variables = new int[orders.termsPerOutput(outputs)];
    int next = 0;
    if (intercept) {
      variables[next++] = variable(Term.Kind.INTERCEPT, 0, 0);
    }
    for (int index = 0; index < orders.na() * outputs; index++) {
      variables[next++] = variable(Term.Kind.AR, index % outputs, index / outputs + 1);
    }
    for (int index = 0; index < orders.nb() * series.inputCount(); index++) {
      int input = index / orders.nb();
      variables[next++] =
          variable(Term.Kind.INPUT, input, orders.delay(input) + index % orders.nb());
    }
    for (int index = 0; index < orders.nc() * outputs; index++) {
      variables[next++] = variable(Term.Kind.MA, index % outputs, index / outputs + 1);
    }
    return Arrays.copyOf(variables, next);
  }

  private int variable(Term.Kind kind, int source, int lag) {
    return switch (kind) {
      case INTERCEPT -> layout.size() - 1;
      case AR -> layout.index(source, lag);
      case INPUT -> layout.index(outputs + source, lag);
      case MA -> layout.size() + (lag - 1) * outputs + source;
    };
  }
}
