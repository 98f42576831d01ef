package org.backshift.estimators.search;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.GeneralLikelihood;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.engine.WhiteErrors;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.ld2.Ld2OrderSelect;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.numerics.Matrices;

/** Lets LD² propose the noise's ordinary factor, which single steps may not reach. */
final class Ld2Start {
  private static final int HIGHEST_AR = 8;
  private static final int HIGHEST_MA = 5;

  private Ld2Start() {}

  /** The model's factors, with LD²'s model of what its effects and season leave; or nothing. */
  static Optional<List<ArmaFactor>> of(
      GeneralModel model, NoiseOrders orders, Series series, Progress progress) {
    if (orders.ar().highest() + orders.ma().highest() == 0) {
      return Optional.empty();
    }
    Ld2Options options =
        Ld2Options.builder()
            .maxNa(Math.min(HIGHEST_AR, orders.ar().highest()))
            .maxNc(Math.min(HIGHEST_MA, orders.ma().highest()))
            .build();
    try {
      return unexplained(model, series, progress)
          .map(errors -> Series.of(model.output(), errors.values()))
          .map(errors -> Ld2OrderSelect.fit(errors, options, progress).fit().model())
          .map(arma -> NoiseOrders.with(model.factors(), 0, orders.allowed(factor(arma))));
    } catch (FitException tooShortOrConstant) {
      return Optional.empty();
    }
  }

  private static ArmaFactor factor(ArmaxModel arma) {
    return new ArmaFactor(1, arma.arLagPolynomial().asAr(), arma.maLagPolynomial().asMa());
  }

  private static Optional<WhiteErrors> unexplained(
      GeneralModel model, Series series, Progress progress) {
    Series noise = GeneralLikelihood.noise(model, series, progress);
    GeneralModel seasonal =
        model.toBuilder()
            .transform(Transform.NONE)
            .effects(List.of())
            .factors(model.factors().subList(1, model.factors().size()))
            .build();
    double[] centred = noise.output(0).clone();
    double[] constant = NoiseRegression.constantColumn(model, centred.length);
    Matrices.addTo(centred, -model.constant(), constant);
    return new NoiseRegression(seasonal, noise, progress).whiten(seasonal, centred);
  }
}
