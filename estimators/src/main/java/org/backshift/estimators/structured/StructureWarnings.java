package org.backshift.estimators.structured;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.GeneralLikelihood;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.Feedback;
import org.backshift.estimators.structured.StructureOptions.Structure;

/** What a fitted structure shows about its own suitability. */
final class StructureWarnings {
  /** At this correlation of neighbouring errors, standard errors are about a third too small. */
  private static final double COLOURED = 0.4;

  private static final double ON_THE_CIRCLE = 0.9999;

  private StructureWarnings() {}

  static List<String> of(
      GeneralFit fit,
      StructureOptions options,
      Series series,
      List<Feedback> loops,
      Progress progress) {
    GeneralModel model = fit.model();
    List<String> warnings = new ArrayList<>();
    loops.stream().filter(Feedback::isClear).forEach(loop -> warnings.add(loop.inWords(series)));
    if (options.structure() == Structure.OUTPUT_ERROR) {
      double correlation = neighbourCorrelation(model, series, progress);
      if (correlation > COLOURED) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "The errors of '%s' are far from white (correlation %.2f between neighbours), so the output-error model's intervals are too narrow and its orders may be too high. Choose the Box-Jenkins structure (--structure box-jenkins).",
                model.output(),
                correlation));
      }
    }
    for (ArmaFactor factor : model.factors()) {
      if (factor.period() == 1 && model.differencing().order() > 0 && undoesDifference(factor)) {
        warnings.add(
            "The MA part of '%s' undoes a difference, so the series does not need it. Take one difference fewer (--difference %s)."
                .formatted(model.output(), model.differencing().order() - 1));
      }
    }
    for (Effect effect : model.effects()) {
      double[] none = {};
      double pole = ArmaxModel.arma("", 0, effect.denominator(), none, 1).largestArRoot();
      if (options.hasDenominators() && Math.pow(pole, series.rows()) > Math.exp(-2)) {
        warnings.add(
            "The response of '%s' to '%s' does not settle within the record, so its gain is a guess. Use a longer record, or Process Model if the output ramps."
                .formatted(model.output(), effect.regressor().column().orElseThrow()));
      }
    }
    return warnings;
  }

  private static boolean undoesDifference(ArmaFactor factor) {
    double atOne = 1;
    for (double coefficient : factor.ma()) {
      atOne += coefficient;
    }
    return Math.abs(atOne) < 1 - ON_THE_CIRCLE;
  }

  private static double neighbourCorrelation(GeneralModel model, Series series, Progress progress) {
    double[] errors =
        model
            .differencing()
            .applyKeepingRows(GeneralLikelihood.noise(model, series, progress))
            .output(0);
    double sum = 0;
    int pairs = 0;
    for (int row = 1; row < errors.length; row++) {
      double product = (errors[row] - model.constant()) * (errors[row - 1] - model.constant());
      sum += Double.isNaN(product) ? 0 : product;
      pairs += Double.isNaN(product) ? 0 : 1;
    }
    return sum / pairs / model.variance();
  }
}
