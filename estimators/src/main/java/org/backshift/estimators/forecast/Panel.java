package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;

/**
 * The four views of a series that are averaged: a pool on its own scale, a pool on its logarithms,
 * the Theta method, and the usual model without a search. They start with equal weight, and lose it
 * only as far as the data speak clearly against them.
 */
final class Panel {
  /**
   * A view whose score is this much worse has 1/e of the weight, on a series of 100 rows or fewer.
   */
  private static final double PATIENCE = 40;

  private static final int FEWEST_ROWS_FOR_MORE_ORDERS = 150;
  private static final double SIMPLE_WEIGHT_WITH_INPUTS = 0.1;
  private static final double PATTERN_LEVEL = 0.01;

  /** One member, with the contest that it was fitted in. */
  record Member(Contest contest, Contender contender) {}

  private final SeasonPlan plan;
  private final History history;
  private final List<Weighted<Pool>> pools = new ArrayList<>();
  private final List<Pool> searched = new ArrayList<>();
  private final Pool direct;
  private final double patternPValue;

  /** Fits all members, with the effects of the reference. */
  Panel(Reference reference, SeasonPlan plan) {
    this.plan = plan;
    history = reference.contest().history;
    direct = addDirect(reference.contest().withScale(Transform.NONE));
    EffectSearch.withDoubtfulLag(reference.contest(), reference.fitted())
        .map(direct.contest::withEffects)
        .ifPresent(this::addDirect);
    NoiseForm usual =
        history.isIntermittent() && plan.inner() == 0 ? NoiseForm.WALK : NoiseForm.usual(plan);
    direct
        .all()
        .filter(each -> each.model().differencing().equals(usual.differencing()))
        .filter(each -> each.fit().hasConstant() == usual.hasConstant())
        .findFirst()
        .ifPresent(first -> add(new Pool(direct.contest).with(List.of(first)), simpleWeight()));
    Transform last = history.scales().get(history.scales().size() - 1);
    reference.on(last).ifPresent(this::addAdjusted);
    if (pools.isEmpty()) {
      add(new Pool(reference.contest()).with(List.of(reference.fitted())), 1);
    }
    patternPValue = tryHigherOrders();
  }

  private Pool addDirect(Contest contest) {
    Pool pool = new Pool(contest);
    (plan.inner() > 0 ? NoiseForm.seasonal(plan) : plainForms(Transform.NONE))
        .forEach(form -> addForm(pool, form));
    addSearched(pool, 1);
    return pool;
  }

  /**
   * Twice differenced logarithms explode. A series that is mostly zero has no trend to follow, and
   * one with two seasonal lags spans too few weeks to show one.
   */
  private List<NoiseForm> plainForms(Transform scale) {
    return List.of(NoiseForm.DRIFT, NoiseForm.WALK, NoiseForm.LEVEL, NoiseForm.BENDING).stream()
        .filter(form -> scale == Transform.NONE || !form.equals(NoiseForm.BENDING))
        .filter(form -> !form.trends() || !(history.isIntermittent() || plan.outer() > 0))
        .toList();
  }

  /** The views that take a fixed pattern out first, on logarithms where the values allow them. */
  private void addAdjusted(Reference reference) {
    double[] noise = reference.noise();
    SeasonalPattern pattern = SeasonalPattern.of(noise, history.firstStep(), plan.pattern());
    Contest contest = reference.contest().without(pattern);
    boolean logarithmic = contest.scale == Transform.LOG;
    boolean seasonalToo = logarithmic && plan.inner() > 0 && plan.outer() == 0 && !direct.isEmpty();
    if (logarithmic || pattern.period() > 0) {
      Pool adjusted = new Pool(contest);
      plainForms(Transform.LOG)
          .forEach(
              form -> addForm(adjusted, plan.outer() > 0 ? form.withFading(plan.inner()) : form));
      addSearched(adjusted, seasonalToo ? 0.5 : 1);
    }
    if (seasonalToo) {
      Pool seasonal = new Pool(reference.contest());
      direct.members().stream()
          .map(Weighted::value)
          .filter(each -> each.model().differencing().season() > 0)
          .forEach(
              each ->
                  seasonal.with(
                      seasonal.contest.fit(each.form(), each.ordinary()).stream().toList()));
      addSearched(seasonal, 0.5);
    }
    // Theta is exponential smoothing with half the slope of a line as drift (Hyndman and Billah
    // 2003).
    double drift = history.isIntermittent() ? 0 : slope(noise, pattern) / 2;
    Optional<Contender> theta =
        contest.fit(NoiseForm.WALK, NoiseForm.WALK.ordinary(false, true), drift);
    add(new Pool(contest).with(theta.stream().toList()), simpleWeight());
  }

  private double slope(double[] noise, SeasonalPattern pattern) {
    int[] rows =
        IntStream.range(0, noise.length).filter(row -> !Double.isNaN(noise[row])).toArray();
    double middle = Arrays.stream(rows).average().orElse(0);
    double products = 0;
    double squares = 0;
    for (int row : rows) {
      products +=
          (row - middle) * (noise[row] - noise[rows[0]] - pattern.at(history.firstStep() + row));
      squares += (row - middle) * (row - middle);
    }
    return products / squares;
  }

  /** Where the best member leaves a pattern in its errors, LD²'s orders get their chance. */
  private double tryHigherOrders() {
    Member best = best();
    double pValue = LeftoverPattern.pValue(best.contest(), best.contender());
    if (history.rows() < FEWEST_ROWS_FOR_MORE_ORDERS || !(pValue < PATTERN_LEVEL)) {
      return pValue;
    }
    Optional<ArmaFactor> proposal = LeftoverPattern.proposal(best.contest(), best.contender());
    for (Pool pool : searched) {
      Optional<Contender> alike =
          pool.all()
              .filter(
                  each ->
                      each.model().differencing().order()
                          == best.contender().model().differencing().order())
              .min(Comparator.comparingDouble(Contender::score))
              .filter(each -> each.score() < best.contender().score() + 2 * patience());
      alike.ifPresent(known -> proposal.ifPresent(orders -> pool.retry(known, orders)));
    }
    return best().equals(best)
        ? pValue
        : LeftoverPattern.pValue(best().contest(), best().contender());
  }

  /** Of the Ljung-Box test on the best member's errors; NaN if they allow none. */
  double patternPValue() {
    return patternPValue;
  }

  /** Fits with a long season are dear, and their rows so many that ARMA(1, 1) costs no accuracy. */
  private void addForm(Pool pool, NoiseForm form) {
    if (plan.isLong() && !form.seasonal().isEmpty()) {
      pool.with(pool.contest.fit(form, form.ordinary(true, true)).stream().toList());
    } else {
      pool.withOrders(form);
    }
  }

  /**
   * Theta and the usual model guard against a trend that is misjudged, which inputs often explain.
   */
  private double simpleWeight() {
    return history.series().inputCount() > 0 ? SIMPLE_WEIGHT_WITH_INPUTS : 1;
  }

  private void addSearched(Pool pool, double weight) {
    searched.add(pool);
    add(pool, weight);
  }

  /**
   * Scores drift apart with the rows, while a long lead keeps the views about as far from the
   * truth.
   */
  private double patience() {
    return PATIENCE * Math.sqrt(Math.max(1, history.rows() / 100.0));
  }

  private void add(Pool pool, double weight) {
    if (!pool.isEmpty()) {
      pools.add(new Weighted<>(pool, weight));
    }
  }

  /** The member with the best score. */
  Member best() {
    return pools.stream()
        .map(pool -> new Member(pool.value().contest, pool.value().best()))
        .min(Comparator.comparingDouble(member -> member.contender().score()))
        .orElseThrow();
  }

  /** With weights in proportion. A member of two views is listed twice. */
  List<Weighted<Member>> members() {
    double lowest = best().contender().score();
    List<Weighted<Member>> members = new ArrayList<>();
    for (Weighted<Pool> pool : pools) {
      double weight = pool.weight() * Math.exp((lowest - pool.value().best().score()) / patience());
      for (Weighted<Contender> member : pool.value().members()) {
        members.add(
            new Weighted<>(
                new Member(pool.value().contest, member.value()), weight * member.weight()));
      }
    }
    return members;
  }
}
