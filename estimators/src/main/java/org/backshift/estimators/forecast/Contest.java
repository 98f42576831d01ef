package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.engine.WhiteErrors;
import org.backshift.estimators.general.EffectStructure;
import org.backshift.estimators.general.GeneralFitter;
import org.backshift.estimators.general.GeneralStructure;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.numerics.Matrices;

/**
 * Fits models with given effects to a history, and scores them so that any two can be compared.
 * Differences use up the first rows, so each is scored on the later ones only, given those first.
 */
final class Contest {
  /**
   * What holds for all contests of one history.
   *
   * @param unscored how many of the first rows are not scored
   * @param differences the ordinary differences, if the user has set them
   */
  record Rules(int unscored, OptionalInt differences) {}

  /** A gain in log-likelihood, for each row, that moves no weight and no forecast. */
  private static final double TOLERANCE_PER_ROW = 3e-4;

  final History history;
  final Transform scale;
  final List<Effect> effects;
  final Progress progress;
  private final SeasonalPattern pattern;
  private final Series adjusted;

  private final Rules rules;

  private final int scoredRows;

  /**
   * The mean logarithm of the scored values, which takes a density of logarithms back to theirs.
   */
  private final double jacobian;

  Contest(History history, Transform scale, Rules rules, List<Effect> effects, Progress progress) {
    this(history, scale, rules, effects, SeasonalPattern.NONE, progress);
  }

  private Contest(
      History history,
      Transform scale,
      Rules rules,
      List<Effect> effects,
      SeasonalPattern pattern,
      Progress progress) {
    this.history = history;
    this.scale = scale;
    this.rules = rules;
    this.effects = List.copyOf(effects);
    this.pattern = pattern;
    this.progress = progress;
    adjusted = pattern.removedFrom(history, scale).series();
    double[] scored =
        Arrays.stream(history.usableValues())
            .skip(rules.unscored())
            .filter(value -> !Double.isNaN(value))
            .toArray();
    scoredRows = scored.length;
    jacobian =
        scale == Transform.LOG ? Arrays.stream(scored).map(Math::log).average().orElse(0) : 0;
  }

  Contest withEffects(List<Effect> others) {
    return new Contest(history, scale, rules, others, pattern, progress);
  }

  Contest withScale(Transform other) {
    return new Contest(history, other, rules, effects, pattern, progress);
  }

  /** The contest on the series without a fixed seasonal pattern. */
  Contest without(SeasonalPattern other) {
    return new Contest(history, scale, rules, effects, other, progress);
  }

  /** Nothing if the rows cannot carry this model. */
  Optional<Contender> fit(NoiseForm form, ArmaFactor ordinary) {
    return fit(form, ordinary, 0);
  }

  /** The same with a given constant, for a form that estimates none. */
  Optional<Contender> fit(NoiseForm form, ArmaFactor ordinary, double constant) {
    List<ArmaFactor> factors = new ArrayList<>(List.of(ordinary));
    factors.addAll(form.seasonal());
    Differencing differencing =
        new Differencing(
            rules.differences().orElse(form.differencing().order()), form.differencing().season());
    boolean hasConstant =
        differencing.isNone() || (form.hasConstant() && differencing.suggestsIntercept());
    GeneralModel start =
        history
            .model()
            .transform(scale)
            .differencing(differencing)
            .constant(differencing.suggestsIntercept() ? constant : 0)
            .factors(factors)
            .build();
    try {
      GeneralFit fit =
          new GeneralFitter(structure(start, hasConstant, true), adjusted, progress)
              .climbRoughly(TOLERANCE_PER_ROW * Math.max(100, history.rows()));
      return Optional.of(new Contender(fit, score(fit), pattern))
          .filter(contender -> Double.isFinite(contender.score()));
    } catch (FitException tooLarge) {
      return Optional.empty();
    }
  }

  /** The contender with its effects' standard errors, which hardly depend on those of its noise. */
  GeneralFit withStandardErrors(Contender contender) {
    GeneralFit fit = contender.fit();
    GeneralFit effectsAlone =
        GeneralFitter.fit(structure(fit.model(), fit.hasConstant(), false), adjusted, progress);
    return new GeneralFit(
        effectsAlone.model(),
        fit.likelihood(),
        fit.parameterCount(),
        fit.hasConstant(),
        fit.converged(),
        fit.iterations(),
        effectsAlone.spread(),
        List.of());
  }

  private GeneralStructure structure(GeneralModel start, boolean hasConstant, boolean freeNoise) {
    return new GeneralStructure(
        start,
        hasConstant,
        freeNoise,
        effects.stream().map(EffectStructure::freeNumerator).toList());
  }

  private double score(GeneralFit fit) {
    GeneralModel model = fit.model();
    double logLikelihood = fit.likelihood().value();
    int rows = fit.likelihood().rows();
    if (rules.unscored() > model.differencing().lostRows()) {
      WhiteErrors first = errors(model, adjusted.slice(0, rules.unscored()));
      logLikelihood -= first.logLikelihood(model.variance());
      rows -= first.rows();
    }
    int count = fit.parameterCount();
    int spare = fit.likelihood().rows() - count - 1;
    return spare < 1
        ? Double.NaN
        : -2 * scoredRows * (logLikelihood / rows - jacobian)
            + 2.0 * count * scoredRows / Math.max(1, scoredRows - count - 1)
            + 2 * pattern.freedom();
  }

  /** The output on this scale, less the pattern and the model's effects. */
  double[] noise(GeneralModel model) {
    return noise(model, new NoiseRegression(model, adjusted, progress));
  }

  private static double[] noise(GeneralModel model, NoiseRegression regression) {
    double[] noise = regression.output();
    if (!model.effects().isEmpty()) {
      Matrices.addTo(noise, -1, EffectResponse.total(model, regression.series()));
    }
    return noise;
  }

  /** The one-step errors, from the first row that the differences leave. */
  WhiteErrors errors(GeneralModel model) {
    return errors(model, adjusted);
  }

  private WhiteErrors errors(GeneralModel model, Series series) {
    NoiseRegression regression = new NoiseRegression(model, series, progress);
    double[] noise = noise(model, regression);
    Matrices.addTo(noise, -model.constant(), NoiseRegression.constantColumn(model, noise.length));
    return whitened(regression, model, noise);
  }

  /** What the model's noise filter leaves of a column. */
  WhiteErrors whitened(GeneralModel model, double[] column) {
    return whitened(new NoiseRegression(model, adjusted, progress), model, column);
  }

  private static WhiteErrors whitened(
      NoiseRegression regression, GeneralModel model, double[] column) {
    return regression
        .whiten(model, column)
        .orElseThrow(() -> new FitException("A model of " + model.output() + " is unstable."));
  }

  /** What an effect adds to each row. */
  double[] column(Effect effect) {
    return EffectResponse.of(
        effect,
        EffectResponse.regressorValues(effect.regressor(), adjusted, history.firstStep()),
        adjusted);
  }
}
