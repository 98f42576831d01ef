package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Transform;

/** One plain model, under whose noise the effects that all members share are chosen. */
record Reference(Contest contest, Contender fitted) {
  private static final int MOST_BREAKS = 8;

  /** On fewer rows nothing can be said to stand out. */
  private static final int FEWEST_ROWS_FOR_BREAKS = 16;

  /**
   * The best of a few fits with each input in its own row; nothing if the rows carry none.
   *
   * @param steadyToo whether to try the form without an ordinary difference beside the usual one
   */
  static Optional<Reference> of(
      History history,
      SeasonPlan plan,
      boolean steadyToo,
      OptionalInt differences,
      Progress progress) {
    List<Effect> effects = new ArrayList<>();
    history
        .series()
        .inputNames()
        .forEach(name -> effects.add(Effect.of(new Regressor.Input(name), 1)));
    plan.waves().forEach(period -> effects.addAll(EffectSearch.waves(period, 1)));
    List<NoiseForm> forms = new ArrayList<>();
    // One fit with a long season is dear, and its AR term can stand in for a difference.
    if (!plan.isLong()) {
      forms.add(
          history.isIntermittent() && plan.inner() == 0 ? NoiseForm.WALK : NoiseForm.usual(plan));
    }
    if (steadyToo || plan.isLong()) {
      forms.add(NoiseForm.steady(plan));
    }
    Contest.Rules rules =
        new Contest.Rules(Math.max(2, plan.longest() + differences.orElse(1)), differences);
    List<Reference> fits = new ArrayList<>();
    for (NoiseForm form : forms) {
      ArmaFactor start =
          form.ordinary(form.differencing().order() == 0 || !effects.isEmpty(), true);
      Optional<Contender> fitted = Optional.empty();
      for (Transform scale : history.scales()) {
        Contest contest = new Contest(history, scale, rules, effects, progress);
        fitted =
            contest.fit(
                fitted.map(Contender::form).orElse(form),
                fitted.map(Contender::ordinary).orElse(start));
        fitted.ifPresent(contender -> fits.add(new Reference(contest, contender)));
      }
    }
    return fits.stream().min(Comparator.comparingDouble(each -> each.fitted.score()));
  }

  /** With the waves, bends and lags that pay. */
  Reference extended(SeasonPlan plan) {
    return contest.effects.isEmpty()
        ? this
        : with(EffectSearch.extend(contest, fitted, plan)).orElse(this);
  }

  /** With its spikes and level shifts. Each one changes the fit, and so the search for the next. */
  Reference withBreaks(SeasonPlan plan) {
    Reference reference = this;
    boolean searching =
        contest.history.usableRows() >= FEWEST_ROWS_FOR_BREAKS && !contest.history.isIntermittent();
    for (int count = 0; searching && count < MOST_BREAKS; count++) {
      Reference known = reference;
      Optional<Reference> next =
          BreakSearch.clearest(known.contest, known.fitted, plan.inner())
              .flatMap(
                  found ->
                      known.with(
                          Stream.concat(known.contest.effects.stream(), Stream.of(found))
                              .toList()));
      searching = next.isPresent();
      reference = next.orElse(known);
    }
    return reference;
  }

  private Optional<Reference> with(List<Effect> effects) {
    Contest wider = contest.withEffects(effects);
    return wider
        .fit(fitted.form(), fitted.ordinary())
        .map(refitted -> new Reference(wider, refitted));
  }

  /** The same model on another scale. */
  Optional<Reference> on(Transform scale) {
    if (scale == contest.scale) {
      return Optional.of(this);
    }
    Contest other = contest.withScale(scale);
    return other
        .fit(fitted.form(), fitted.ordinary())
        .map(refitted -> new Reference(other, refitted));
  }

  /** The output on its scale, less its effects. */
  double[] noise() {
    return contest.noise(fitted.model());
  }
}
