package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Admissible;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.FilteredMoments;
import org.backshift.estimators.model.FilteredMoments.Regressor;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.RecursiveFilter;

/** Stage 3, least squares on data filtered by a given MA part, and the covariance of stage 4. */
final class FilteredRegression {
  private final Series series;
  private final Runs runs;
  private final boolean intercept;
  private final Progress progress;
  private final int outputs;

  /** The runs must be complete at the models' lags. */
  FilteredRegression(Series series, Runs runs, boolean intercept, Progress progress) {
    this.series = series;
    this.runs = runs;
    this.intercept = intercept;
    this.progress = progress;
    outputs = series.outputCount();
  }

  /** Equation (28): the model with its MA part kept and its other coefficients estimated. */
  ArmaxModel fit(ArmaxModel model, boolean freeStart) {
    Orders orders = model.orders();
    List<Regressor> regressors = new ArrayList<>();
    for (double[] output : series.outputs()) {
      regressors.add(Regressor.of(output, 0, orders.na() + 1));
    }
    for (int input = 0; input < series.inputCount(); input++) {
      regressors.add(Regressor.of(series.input(input), orders.delay(input), orders.nb()));
    }
    regressors.add(Regressor.constant());
    FilteredMoments moments =
        new FilteredMoments(regressors, model.maPolynomial(), Matrices.identity(outputs), outputs);
    List<Term> terms =
        model.terms().stream()
            .filter(
                term ->
                    term.kind() != Term.Kind.MA
                        && (intercept || term.kind() != Term.Kind.INTERCEPT))
            .toList();
    int[] variables =
        terms.stream()
            .mapToInt(term -> moments.index(regressorOf(term), term.output(), term.lag()))
            .toArray();
    // The target (22) is the sum of the outputs at lag 0, each in its own equation.
    int[] targets =
        IntStream.range(0, outputs).map(output -> moments.index(output, output, 0)).toArray();
    LeastSquares solution =
        new LeastSquares(
            moments.sum(runs, freeStart, progress), moments.size(), variables, targets);
    double[] values = new double[terms.size()];
    for (int output = 0; output < outputs; output++) {
      Matrices.addTo(values, 1, solution.coefficients(output));
    }
    ArmaxModel.Builder builder = model.toBuilder();
    for (int index = 0; index < values.length; index++) {
      builder.set(terms.get(index), values[index]);
    }
    return builder.build();
  }

  private int regressorOf(Term term) {
    return switch (term.kind()) {
      case AR, MA -> term.source();
      case INPUT -> outputs + term.source();
      case INTERCEPT -> outputs + series.inputCount();
    };
  }

  /** Equation (34), from errors started at zero. The model must be invertible. */
  double[] covariance(ArmaxModel model) {
    double[] covariance = new double[outputs * outputs];
    double share = 1.0 / runs.length();
    for (Runs.Run run : runs.list()) {
      progress.checkCancelled();
      double[][] errors = equationErrors(model, run);
      new RecursiveFilter(model.maPolynomial(), outputs).forward(errors, 0, run.length());
      for (int entry = 0; entry < covariance.length; entry++) {
        covariance[entry] += share * Matrices.dot(errors[entry / outputs], errors[entry % outputs]);
      }
    }
    return Admissible.positive(covariance, outputs);
  }

  private double[][] equationErrors(ArmaxModel model, Runs.Run run) {
    double[][] errors = new double[outputs][run.length()];
    for (int output = 0; output < outputs; output++) {
      Arrays.fill(errors[output], -model.intercept(output));
      Matrices.addTo(errors[output], 0, 1, series.output(output), run.from(), run.length());
    }
    double[][] signals = series.signals();
    for (Term term : model.terms()) {
      if (term.kind() == Term.Kind.AR || term.kind() == Term.Kind.INPUT) {
        Matrices.addTo(
            errors[term.output()],
            0,
            -model.value(term),
            signals[regressorOf(term)],
            run.from() - term.lag(),
            run.length());
      }
    }
    return errors;
  }
}
