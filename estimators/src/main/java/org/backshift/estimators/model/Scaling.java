package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.numerics.Matrices;

/** Takes a series to zero means and unit spreads and a model back, so that units never matter. */
public final class Scaling {
  /** Beyond this, and its inverse, the variances of coefficients leave the range of a double. */
  private static final double LARGEST_SPREAD = 1e70;

  private final int outputs;
  private final double[] centres;
  private final double[] spreads;

  private Scaling(int outputs, double[] centres, double[] spreads) {
    this.outputs = outputs;
    this.centres = centres;
    this.spreads = spreads;
  }

  /** Only a model with an intercept may be centred. */
  public static Scaling of(Series series, boolean centre) {
    double[][] signals = series.signals();
    double[] centres = new double[signals.length];
    double[] spreads = new double[signals.length];
    for (int signal = 0; signal < signals.length; signal++) {
      String name = series.signalName(signal);
      centres[signal] = centre ? mean(signals[signal]) : 0;
      spreads[signal] = spread(signals[signal], centres[signal], name);
      if (!(spreads[signal] < LARGEST_SPREAD && spreads[signal] > 1 / LARGEST_SPREAD)) {
        throw new FitException(
            "Column '"
                + name
                + "' varies by more than 1e70 or less than 1e-70. Remove infinite values, or change its unit.");
      }
    }
    return new Scaling(series.outputCount(), centres, spreads);
  }

  /** Sums differences from the first value, so that a large offset costs no digits. */
  private static double mean(double[] column) {
    double origin = 0;
    double sum = 0;
    int count = 0;
    for (double value : column) {
      if (!Double.isNaN(value)) {
        origin = count++ == 0 ? value : origin;
        sum += value - origin;
      }
    }
    return origin + sum / count;
  }

  private static double spread(double[] column, double centre, String name) {
    double squares = 0;
    int count = 0;
    boolean varies = false;
    for (double value : column) {
      if (!Double.isNaN(value)) {
        squares += (value - centre) * (value - centre);
        varies |= value != centre;
        count++;
      }
    }
    if (!varies) {
      throw new FitException(
          "Column '"
              + name
              + (count == 0 ? "' has no values" : "' is constant")
              + ", so nothing can be learned from it. Leave it out, or use rows in which it varies.");
    }
    return Math.sqrt(squares / count);
  }

  public Series standardise(Series series) {
    double[][] signals = series.signals();
    for (int signal = 0; signal < signals.length; signal++) {
      double[] column = signals[signal].clone();
      double centre = centres[signal];
      double factor = 1 / spreads[signal];
      for (int row = 0; row < column.length; row++) {
        column[row] = (column[row] - centre) * factor;
      }
      signals[signal] = column;
    }
    return series.withSignals(signals);
  }

  /** The model of the standardised series. */
  public ArmaxModel standardise(ArmaxModel model) {
    double[] inverseCentres = new double[centres.length];
    double[] inverseSpreads = new double[centres.length];
    for (int signal = 0; signal < centres.length; signal++) {
      inverseCentres[signal] = -centres[signal] / spreads[signal];
      inverseSpreads[signal] = 1 / spreads[signal];
    }
    return new Scaling(outputs, inverseCentres, inverseSpreads).restore(model);
  }

  /** The model in the series' own units. */
  public ArmaxModel restore(ArmaxModel model) {
    double[] coefficients = model.coefficients();
    restoreSlopes(model.terms(), coefficients, 0);
    ArmaxModel.Builder builder = model.toBuilder().coefficients(coefficients);
    int perOutput = coefficients.length / outputs;
    for (int output = 0; output < outputs; output++) {
      builder.intercept(output, coefficients[output * perOutput] + centres[output]);
      for (int source = 0; source <= output; source++) {
        builder.covariance(
            output, source, model.covariance(output, source) * spreads[output] * spreads[source]);
      }
    }
    return builder.build();
  }

  /** The covariance of a standardised model's coefficients, in the series' own units. */
  public double[] restoreCovariance(ArmaxModel model, double[] covariance) {
    return restoreCovariance(model.terms(), covariance);
  }

  /** The inverse moments of one equation's standardised regressors, in the series' own units. */
  public double[] restoreInverseMoments(ArmaxModel model, double[] inverse) {
    double[] restored = new double[inverse.length];
    List<Term> first = model.terms().subList(0, model.orders().termsPerOutput(outputs));
    Matrices.addTo(restored, 1 / (spreads[0] * spreads[0]), restoreCovariance(first, inverse));
    return restored;
  }

  private double[] restoreCovariance(List<Term> terms, double[] covariance) {
    double[] restored = covariance;
    for (int side = 0; side < 2; side++) {
      restored = Matrices.transpose(restored, terms.size());
      for (int row = 0; row < terms.size(); row++) {
        restoreSlopes(terms, restored, row * terms.size());
      }
    }
    return restored;
  }

  /** What to add to the log-likelihood of the standardised series on these runs. */
  public double logLikelihoodShift(Series series, Runs runs) {
    double shift = 0;
    for (int output = 0; output < outputs; output++) {
      int present = 0;
      for (Runs.Run run : runs.list()) {
        for (int row = run.from(); row < run.to(); row++) {
          present += Double.isNaN(series.output(output)[row]) ? 0 : 1;
        }
      }
      shift -= present * Math.log(spreads[output]);
    }
    return shift;
  }

  /** The same for one row in which every output is present. */
  public double logLikelihoodShiftPerRow() {
    return -Arrays.stream(spreads, 0, outputs).map(Math::log).sum();
  }

  /** The linear part of the map from standardised coefficients to the user's, in place. */
  private void restoreSlopes(List<Term> terms, double[] values, int offset) {
    int intercept = offset;
    for (int index = 0; index < terms.size(); index++) {
      Term term = terms.get(index);
      values[offset + index] *= spreads[term.output()];
      if (term.kind() == Term.Kind.INTERCEPT) {
        intercept = offset + index;
        continue;
      }
      int signal = term.kind() == Term.Kind.INPUT ? outputs + term.source() : term.source();
      values[offset + index] /= spreads[signal];
      if (term.kind() != Term.Kind.MA) {
        values[intercept] -= values[offset + index] * centres[signal];
      }
    }
  }
}
