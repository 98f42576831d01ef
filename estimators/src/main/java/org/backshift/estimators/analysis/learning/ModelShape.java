package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Root;

/** The orders and roots of any model, as a summary gives them. An average has its leader's. */
public final class ModelShape {
  private static final double[] NONE = new double[0];

  private ModelShape() {}

  /** Of a general model: the noise's ordinary orders, and the most weights of any input. */
  public static Orders orders(DynamicModel model) {
    if (model instanceof ArmaxModel armax) {
      return armax.orders();
    }
    GeneralModel general = general(model);
    ArmaFactor noise = ordinaryFactor(general);
    List<Effect> effects = inputEffects(general);
    return new Orders(
        noise.ar().length,
        effects.stream().mapToInt(effect -> effect.numerator().length).max().orElse(0),
        noise.ma().length,
        effects.stream().map(Effect::delay).toList());
  }

  public static Differencing differencing(DynamicModel model) {
    return model instanceof ArmaxModel armax ? armax.differencing() : general(model).differencing();
  }

  /** The first effect of each input, in the order of the model's input names. */
  public static List<Effect> inputEffects(GeneralModel model) {
    return model.inputNames().stream()
        .flatMap(
            name ->
                model.effects().stream()
                    .filter(effect -> effect.regressor().column().filter(name::equals).isPresent())
                    .limit(1))
        .toList();
  }

  public static ArmaFactor ordinaryFactor(GeneralModel model) {
    return model.factors().stream()
        .filter(factor -> factor.period() == 1)
        .findFirst()
        .orElse(new ArmaFactor(1, NONE, NONE));
  }

  /** Largest first, with those of the effects. A seasonal factor's are those of its own lag. */
  public static List<Root> arRoots(DynamicModel model) {
    if (model instanceof ArmaxModel armax) {
      return armax.arRoots();
    }
    List<Root> roots = new ArrayList<>();
    general(model).factors().forEach(factor -> roots.addAll(arma(factor.ar(), NONE).arRoots()));
    general(model)
        .effects()
        .forEach(each -> roots.addAll(arma(each.denominator(), NONE).arRoots()));
    return largestFirst(roots);
  }

  /** Likewise for the noise's zeros. */
  public static List<Root> maRoots(DynamicModel model) {
    if (model instanceof ArmaxModel armax) {
      return armax.maRoots();
    }
    List<Root> roots = new ArrayList<>();
    general(model).factors().forEach(factor -> roots.addAll(arma(NONE, factor.ma()).maRoots()));
    return largestFirst(roots);
  }

  private static ArmaxModel arma(double[] ar, double[] ma) {
    return ArmaxModel.arma("factor", 0, ar, ma, 1);
  }

  private static List<Root> largestFirst(List<Root> roots) {
    return roots.stream().sorted(Comparator.comparingDouble(Root::modulus).reversed()).toList();
  }

  private static GeneralModel general(DynamicModel model) {
    return model instanceof ModelAverage average ? average.leader() : (GeneralModel) model;
  }
}
