package org.backshift.estimators.analysis.response;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.general.EffectStructure;
import org.backshift.estimators.general.GeneralFitter;
import org.backshift.estimators.general.GeneralStructure;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Refinement.Summit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.StoredModel;

/** Finds the covariance of a stored model's coefficients again, since its table holds none. */
final class Refit {
  private Refit() {}

  /**
   * The rows that the model was fitted to, if the series begins with them; else the whole series.
   * The columns take the model's names.
   */
  static Series fittedRows(StoredModel stored, Series measured) {
    DynamicModel model = stored.dynamicModel();
    Series series =
        new Series(
            model.outputNames(),
            measured.outputs(),
            model.inputNames(),
            measured.inputs(),
            measured.segmentStarts());
    int end =
        IntStream.range(0, series.rows())
            .filter(row -> series.outputsPresent(row) > 0)
            .skip(stored.fitted().map(Fingerprint::rows).orElse(series.rows()))
            .findFirst()
            .orElse(series.rows());
    Series start = end == series.rows() ? series : series.slice(0, end);
    return stored.wasFittedOn(start) ? start : series;
  }

  /** Throws {@link FitException} if the model has no likelihood on the series. */
  static Estimate of(DynamicModel model, Series series, Progress progress) {
    if (model instanceof ArmaxModel armax) {
      return atStoredValues(armax, series, progress);
    }
    if (model instanceof GeneralModel general) {
      return GeneralFitter.fit(structure(general), series, progress);
    }
    throw new FitException("An average of models has no covariance.");
  }

  private static Estimate atStoredValues(ArmaxModel model, Series series, Progress progress) {
    if (!model.hasCovariance()) {
      throw new FitException("Add a covariance row for each output.");
    }
    Likelihood likelihood = Likelihood.of(model, series, progress);
    boolean intercept =
        IntStream.range(0, model.outputCount()).anyMatch(output -> model.intercept(output) != 0);
    Series prepared = model.differencing().apply(model.transform().apply(series));
    Refinement refinement = new Refinement(prepared, intercept, false, progress);
    ArmaxModel bare =
        ArmaxModel.builder(model.outputNames(), model.inputNames(), model.orders())
            .coefficients(model.coefficients())
            .covariance(model.covariance())
            .build();
    return refinement
        .finish(new Summit(refinement.scaling().standardise(bare), likelihood, true, 0), true)
        .withDifferencing(model.differencing())
        .withTransform(model.transform());
  }

  private static GeneralStructure structure(GeneralModel model) {
    return new GeneralStructure(
        model,
        model.constant() != 0,
        true,
        model.effects().stream()
            .map(
                effect ->
                    sharesNoiseAr(effect, model)
                        ? EffectStructure.throughNoiseAr(effect)
                        : EffectStructure.free(effect))
            .toList());
  }

  private static boolean sharesNoiseAr(Effect effect, GeneralModel model) {
    return effect.denominator().length > 0
        && model.factors().stream()
            .anyMatch(each -> each.period() == 1 && Arrays.equals(each.ar(), effect.denominator()));
  }
}
