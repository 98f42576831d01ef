package org.backshift.estimators.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.backshift.estimators.general.EffectStructure;
import org.backshift.estimators.general.GeneralFitter;
import org.backshift.estimators.general.GeneralStructure;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;

/**
 * A structure that a search may visit, with its starting values.
 *
 * @param noise the output, transform, differences, way of starting and noise factors
 * @param inputs one choice per input
 */
public record SearchPoint<C extends EffectChoice<C>>(
    GeneralModel noise, boolean freeConstant, List<C> inputs) {

  public SearchPoint {
    inputs = List.copyOf(inputs);
  }

  /** With every coefficient free. The effects follow the order of the inputs that have one. */
  public GeneralStructure structure() {
    return structure(true, input -> true);
  }

  /** Inputs that are not free keep their dynamics, but not their weights. */
  GeneralStructure structure(boolean freeNoise, IntPredicate isFree) {
    List<EffectStructure> effects = new ArrayList<>();
    for (int input = 0; input < inputs.size(); input++) {
      boolean free = isFree.test(input);
      inputs.get(input).structure().ifPresent(own -> effects.add(free ? own : own.frozen()));
    }
    if (shapes().stream().anyMatch(Effect::isIntegrating)) {
      // An integrator ramps unless its input is in balance, and that balance is seldom at 0.
      effects.add(EffectStructure.free(Effect.of(new Regressor.Trend(), 0)));
    }
    return new GeneralStructure(noise, freeConstant, freeNoise, effects);
  }

  /** The inputs' effects, with their lags but not their weights. */
  List<Effect> shapes() {
    return inputs.stream()
        .map(EffectChoice::structure)
        .flatMap(Optional::stream)
        .map(structure -> structure.basis(structure.start(), new double[0]).get(0))
        .toList();
  }

  /** This point, starting from where a fit of that structure stands. */
  public SearchPoint<C> fitted(GeneralFitter fitter, IntPredicate isFree) {
    GeneralModel model = fitter.current().model();
    List<C> moved = new ArrayList<>();
    int effect = 0;
    for (C input : inputs) {
      boolean acts = input.structure().isPresent();
      moved.add(
          acts && isFree.test(moved.size())
              ? input.fitted(model.effects().get(effect), fitter.effectParameters(effect))
              : input);
      effect += acts ? 1 : 0;
    }
    return new SearchPoint<>(
        noise.toBuilder().factors(model.factors()).build(), freeConstant, moved);
  }

  /** The point with the other lags that a fit has asked for, if it has. */
  Optional<SearchPoint<C>> recentred() {
    List<C> moved = inputs.stream().map(input -> input.recentred().orElse(input)).toList();
    return Optional.of(new SearchPoint<>(noise, freeConstant, moved))
        .filter(other -> !other.identity().equals(identity()));
  }

  SearchPoint<C> withFactors(List<ArmaFactor> factors) {
    return new SearchPoint<>(noise.toBuilder().factors(factors).build(), freeConstant, inputs);
  }

  public SearchPoint<C> withInput(int input, C choice) {
    return new SearchPoint<>(noise, freeConstant, NoiseOrders.with(inputs, input, choice));
  }

  SearchPoint<C> startingAtRest(boolean atRest) {
    return new SearchPoint<>(noise.toBuilder().startsAtRest(atRest).build(), freeConstant, inputs);
  }

  /** Equal for points that differ only in their starting values. */
  List<Object> identity() {
    List<Object> identity = new ArrayList<>();
    noise
        .factors()
        .forEach(factor -> identity.add(List.of(factor.ar().length, factor.ma().length)));
    inputs.forEach(input -> identity.add(input.identity()));
    return identity;
  }
}
