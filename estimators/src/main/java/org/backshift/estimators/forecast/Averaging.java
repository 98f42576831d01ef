package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.forecast.Panel.Member;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Weighted;

/** Turns weighted members into the average that is stored, with all that its intervals need. */
final class Averaging {
  /** Keeps one member that runs away, as logarithms can, from carrying the forecast with it. */
  private static final double TRIM = 0.15;

  private static final double LEAST_WEIGHT = 0.03;
  private static final int MOST_MEMBERS = 10;

  /** The recent errors are about so many, or two seasons if that is more. */
  private static final int RECENT_ROWS = 12;

  private Averaging() {}

  /** The members that matter, the heaviest first, with weights that add up to 1. */
  static List<Weighted<Member>> kept(List<Weighted<Member>> members) {
    Map<Member, Double> weights = new LinkedHashMap<>();
    members.forEach(member -> weights.merge(member.value(), member.weight(), Double::sum));
    double total = members.stream().mapToDouble(Weighted::weight).sum();
    List<Weighted<Member>> kept =
        weights.entrySet().stream()
            .map(entry -> new Weighted<>(entry.getKey(), entry.getValue()))
            .filter(member -> member.weight() >= LEAST_WEIGHT * total)
            .sorted(Comparator.comparingDouble(member -> -member.weight()))
            .limit(MOST_MEMBERS)
            .toList();
    double rest = kept.stream().mapToDouble(Weighted::weight).sum();
    return kept.stream()
        .map(member -> new Weighted<>(member.value(), member.weight() / rest))
        .toList();
  }

  static ModelAverage.Builder of(List<Weighted<Member>> members, SeasonPlan plan) {
    List<Weighted<GeneralModel>> models = new ArrayList<>();
    List<Double> constantErrors = new ArrayList<>();
    double freedom = 0;
    for (Weighted<Member> member : members) {
      GeneralModel model = stored(member.value(), plan);
      models.add(new Weighted<>(model, member.weight()));
      constantErrors.add(constantError(member.value(), model.variance()));
      freedom += member.weight() * spareRows(member.value().contender());
    }
    return ModelAverage.builder(models)
        .constantErrors(constantErrors)
        .degreesOfFreedom((int) Math.round(freedom))
        .trim(TRIM);
  }

  private static double spareRows(Contender contender) {
    GeneralFit fit = contender.fit();
    return Math.max(
        1, fit.likelihood().rows() - fit.parameterCount() + 1 - contender.pattern().freedom());
  }

  /**
   * The member with its pattern, for the whole series. Its variance is that of a new error: halfway
   * to the recent errors', and raised for the estimated coefficients as in Akaike's final
   * prediction error.
   */
  static GeneralModel stored(Member member, SeasonPlan plan) {
    Contender contender = member.contender();
    GeneralModel model = contender.model();
    double memory = 1 - 1.0 / Math.max(RECENT_ROWS, 2 * plan.inner());
    double squares = 0;
    double weights = 0;
    for (double error : member.contest().errors(model).values()) {
      if (error != 0) {
        squares = memory * squares + error * error;
        weights = memory * weights + 1;
      }
    }

    double variance = weights > 0 ? (model.variance() + squares / weights) / 2 : model.variance();
    double spare = spareRows(contender);
    List<Effect> effects = new ArrayList<>(model.effects());
    effects.addAll(contender.pattern().effects());
    return model.toBuilder()
        .effects(effects)
        .variance(
            variance
                * (2 * contender.fit().likelihood().rows() - spare)
                / spare
                / member.contest().history.measuredShare())
        .build()
        .startingAt(0);
  }

  /** The standard error of the level or drift, whose weight in a forecast grows with the lead. */
  private static double constantError(Member member, double variance) {
    GeneralModel model = member.contender().model();
    if (model.constant() == 0) {
      return 0;
    }
    double[] column = NoiseRegression.constantColumn(model, member.contest().history.rows());
    double error = Math.sqrt(variance / member.contest().whitened(model, column).sumOfSquares());
    return Double.isFinite(error) ? error : 0;
  }
}
