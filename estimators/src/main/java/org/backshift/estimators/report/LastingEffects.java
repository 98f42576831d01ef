package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.linear.SquareSystem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The steady-state gains of a stable fit, with standard errors by the delta method. */
final class LastingEffects {
  /** The half-width of a 95% normal interval, in standard errors. */
  static final double Z95 = 1.959964;

  private static final int MAX_PAIRS = 60;

  /** How far an output ends up moving when an input is raised by 1. The margin may be NaN. */
  record Effect(String input, String output, double gain, double margin) {
    boolean isUnclear() {
      return Math.abs(gain) <= margin;
    }
  }

  private LastingEffects() {}

  /** None for a model that is unstable, has no inputs, or has too many pairs to read. */
  static List<Effect> of(Fit fit) {
    ArmaxModel model = fit.model();
    int outputs = model.outputCount();
    if (model.orders().nb() == 0 || outputs * model.inputCount() > MAX_PAIRS || !model.isStable()) {
      return List.of();
    }
    DMatrixRMaj arAtOne = CommonOps_DDRM.identity(outputs);
    DMatrixRMaj drive = new DMatrixRMaj(outputs, model.inputCount());
    for (Term term : model.terms()) {
      if (term.kind() == Term.Kind.AR) {
        arAtOne.add(term.output(), term.source(), -model.value(term));
      } else if (term.kind() == Term.Kind.INPUT) {
        drive.add(term.output(), term.source(), model.value(term));
      }
    }
    return SquareSystem.of(arAtOne.data, outputs)
        .map(system -> DMatrixRMaj.wrap(outputs, outputs, system.inverse()))
        .map(inverse -> effects(fit, inverse, CommonOps_DDRM.mult(inverse, drive, null)))
        .orElse(List.of());
  }

  private static List<Effect> effects(Fit fit, DMatrixRMaj inverse, DMatrixRMaj gains) {
    ArmaxModel model = fit.model();
    List<Term> terms = model.terms();
    double[] covariance = fit.coefficientCovariance();
    List<Effect> effects = new ArrayList<>();
    for (int input = 0; input < model.inputCount(); input++) {
      for (int output = 0; output < model.outputCount(); output++) {
        double[] gradient = new double[terms.size()];
        for (int index = 0; index < gradient.length; index++) {
          Term term = terms.get(index);
          gradient[index] = inverse.get(output, term.output()) * settled(term, input, gains);
        }
        effects.add(
            new Effect(
                model.inputNames().get(input),
                model.outputNames().get(output),
                gains.get(output, input),
                Z95 * Math.sqrt(variance(gradient, covariance))));
      }
    }
    return effects;
  }

  /** Where the signal that the term multiplies settles after a unit step of the input. */
  private static double settled(Term term, int input, DMatrixRMaj gains) {
    return switch (term.kind()) {
      case AR -> gains.get(term.source(), input);
      case INPUT -> term.source() == input ? 1 : 0;
      case INTERCEPT, MA -> 0;
    };
  }

  /** Skips the terms that play no part, whose covariance may be unknown. */
  private static double variance(double[] gradient, double[] covariance) {
    double sum = 0;
    for (int row = 0; row < gradient.length; row++) {
      for (int column = 0; gradient[row] != 0 && column < gradient.length; column++) {
        if (gradient[column] != 0) {
          sum += gradient[row] * covariance[row * gradient.length + column] * gradient[column];
        }
      }
    }
    return sum;
  }
}
