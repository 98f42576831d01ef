package org.backshift.estimators.analysis.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.general.EffectStructure;
import org.backshift.estimators.general.GeneralFitter;
import org.backshift.estimators.general.GeneralStructure;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Refinement.Summit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.StoredModel;

/** Finds the covariance of a stored model's coefficients again, since its table holds none. */
final class Refit {
  private static final double SAME_ERRORS = 1.02;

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
  static Estimate of(StoredModel stored, Series series, Progress progress) {
    if (stored.dynamicModel() instanceof GeneralModel general) {
      return GeneralFitter.fit(structure(general), series, progress);
    }
    if (!(stored.dynamicModel() instanceof ArmaxModel model)) {
      throw new FitException("It is an average of models, which has no covariance.");
    }
    if (!model.hasCovariance()) {
      throw new FitException("Add a covariance row for each output.");
    }
    Series prepared = model.differencing().apply(model.transform().apply(series));
    // The table does not say whether the plant was taken to be at rest, or the fit held stable.
    // Its standard errors show it.
    List<Series> starts = new ArrayList<>(List.of(prepared));
    MultiStageArmax.withRestingStart(prepared, model.orders()).ifPresent(starts::add);
    List<Estimate> tried = new ArrayList<>();
    for (boolean held : model.isStable() ? List.of(false, true) : List.of(false)) {
      for (Series rows : starts) {
        if (tried.stream().noneMatch(fit -> disagreement(stored, fit) < SAME_ERRORS)) {
          tried.add(atStoredValues(model, rows, held, progress));
        }
      }
    }
    return Collections.min(tried, Comparator.comparingDouble(fit -> disagreement(stored, fit)));
  }

  /**
   * The largest factor between a stored standard error and the estimate's, among the coefficients
   * that shape an input's response in an ARMAX model. It is 1 if none is stored.
   */
  static double disagreement(StoredModel stored, Estimate estimate) {
    if (!(estimate instanceof Fit fit)) {
      return 1;
    }
    return fit.model().terms().stream()
        .filter(term -> term.kind() == Term.Kind.AR || term.kind() == Term.Kind.INPUT)
        .filter(term -> stored.standardError(term) > 0)
        .mapToDouble(term -> fit.standardError(term) / stored.standardError(term))
        .map(ratio -> ratio > 0 ? Math.max(ratio, 1 / ratio) : Double.POSITIVE_INFINITY)
        .max()
        .orElse(1);
  }

  private static Estimate atStoredValues(
      ArmaxModel model, Series prepared, boolean held, Progress progress) {
    ArmaxModel bare =
        model.toBuilder().differencing(Differencing.NONE).transform(Transform.NONE).build();
    Likelihood likelihood = Likelihood.of(bare, prepared, progress);
    boolean intercept =
        IntStream.range(0, model.outputCount()).anyMatch(output -> model.intercept(output) != 0);
    Refinement refinement = new Refinement(prepared, intercept, held, progress);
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
