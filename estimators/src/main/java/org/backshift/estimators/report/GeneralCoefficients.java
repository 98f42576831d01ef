package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.GeneralTerm.Kind;
import org.backshift.estimators.model.Transform;

/** The table of a general model's coefficients, each with its interval. */
final class GeneralCoefficients {
  private static final double Z_95 = 1.959963984540054;

  private GeneralCoefficients() {}

  /** Empty if nothing but the variance was estimated. */
  static List<Block> of(GeneralFit fit) {
    GeneralModel model = fit.model();
    List<GeneralTerm> terms = model.terms();
    double[] errors =
        fit.standardErrors(moved -> terms.stream().mapToDouble(moved::value).toArray());
    List<List<String>> effects = new ArrayList<>();
    List<List<String>> noise = new ArrayList<>();
    for (int index = 0; index < errors.length; index++) {
      GeneralTerm term = terms.get(index);
      double value = model.value(term);
      if (value != 0 || errors[index] > 0) {
        boolean ofNoise = term.kind() == Kind.AR || term.kind() == Kind.MA;
        double margin = errors[index] > 0 ? Z_95 * errors[index] : Double.NaN;
        (ofNoise ? noise : effects).add(row(label(model, term), value, margin));
      }
    }
    effects.addAll(noise);
    if (effects.isEmpty()) {
      return List.of();
    }
    String scale =
        model.transform() == Transform.LOG && !model.effects().isEmpty()
            ? " Weights are on the scale of the logarithm, where 0.01 is about 1%."
            : "";
    return List.of(
        Blocks.table(
            "Coefficients",
            "The signs are those of R and statsmodels." + scale,
            List.of("Term", "Estimate", "95% interval from", "to", "Differs from zero"),
            effects));
  }

  private static List<String> row(String label, double value, double margin) {
    // Enough digits to tell the interval's ends apart.
    int digits = Math.max(3, (int) Math.min(12, 3 + Math.log10(Math.abs(value) / margin)));
    return List.of(
        label,
        Words.number(value, digits),
        Words.number(value - margin, digits),
        Words.number(value + margin, digits),
        Double.isNaN(margin) ? "not known" : Math.abs(value) > margin ? "yes" : "not clearly");
  }

  private static String label(GeneralModel model, GeneralTerm term) {
    return switch (term.kind()) {
      case CONSTANT -> model.differencing().isNone() ? "Constant" : "Drift: the mean change";
      case AR, MA -> (term.part() > 1 ? "Seasonal " : "") + term.kind() + ", lag " + term.lag();
      case NUMERATOR -> source(model, term) + (term.lag() == 0 ? "" : ", lag " + term.lag());
      case DENOMINATOR -> source(model, term) + ": its effect's own past, lag " + term.lag();
    };
  }

  private static String source(GeneralModel model, GeneralTerm term) {
    return GeneralEquation.label(model.effects().get(term.part()).regressor());
  }
}
