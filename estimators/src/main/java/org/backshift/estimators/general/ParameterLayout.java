package org.backshift.estimators.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.Admissible;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * The one mapping from numbers to a model. A point holds each factor's AR and MA parameters, then
 * each effect's. The weights, which are linear, hold the constant and then each effect's basis.
 *
 * <p>MA coefficients are not bounded: the likelihood is the same for their mirror image, so that a
 * maximum on the unit circle is an ordinary one.
 */
final class ParameterLayout {
  private final GeneralStructure structure;
  private final double[] start;

  /** Where each effect's parameters begin, and where the last one's end. */
  private final int[] effectOffsets;

  ParameterLayout(GeneralStructure structure) {
    this.structure = structure;
    List<double[]> parts = new ArrayList<>();
    for (ArmaFactor factor : freeFactors()) {
      parts.add(StableAr.parameters(factor.ar()));
      parts.add(factor.ma());
    }
    effectOffsets = new int[structure.effects().size() + 1];
    effectOffsets[0] = parts.stream().mapToInt(part -> part.length).sum();
    for (int effect = 0; effect < structure.effects().size(); effect++) {
      double[] own = structure.effects().get(effect).start();
      parts.add(own);
      effectOffsets[effect + 1] = effectOffsets[effect] + own.length;
    }
    start = parts.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  private List<ArmaFactor> freeFactors() {
    return structure.freeNoise() ? structure.template().factors() : List.of();
  }

  double[] start() {
    return start.clone();
  }

  /** The template with the point's noise, and no effects. */
  GeneralModel noise(double[] point) {
    List<ArmaFactor> factors = new ArrayList<>();
    int offset = 0;
    for (ArmaFactor factor : freeFactors()) {
      int middle = offset + factor.ar().length;
      int end = middle + factor.ma().length;
      factors.add(
          new ArmaFactor(
              factor.period(),
              StableAr.coefficients(Arrays.copyOfRange(point, offset, middle)),
              Arrays.copyOfRange(point, middle, end)));
      offset = end;
    }
    GeneralModel.Builder noise = structure.template().toBuilder().effects(List.of());
    return (structure.freeNoise() ? noise.factors(factors) : noise).build();
  }

  /** By effect. */
  List<List<Effect>> bases(double[] point, GeneralModel noise) {
    double[] ar = new double[0];
    for (ArmaFactor factor : noise.factors()) {
      ar = factor.period() == 1 ? factor.ar() : ar;
    }
    List<List<Effect>> bases = new ArrayList<>();
    for (int effect = 0; effect < structure.effects().size(); effect++) {
      bases.add(structure.effects().get(effect).basis(effectParameters(point, effect), ar));
    }
    return bases;
  }

  double[] effectParameters(double[] point, int effect) {
    return Arrays.copyOfRange(point, effectOffsets[effect], effectOffsets[effect + 1]);
  }

  GeneralModel model(double[] point, double[] weights) {
    GeneralModel noise = noise(point);
    GeneralModel.Builder model = noise.toBuilder();
    int next = 0;
    if (structure.freeConstant()) {
      model.constant(weights[next++]);
    }
    List<Effect> effects = new ArrayList<>();
    for (List<Effect> basis : bases(point, noise)) {
      boolean fixed = structure.effects().get(effects.size()).isFixed();
      double[] numerator = new double[basis.get(0).numerator().length];
      for (Effect part : basis) {
        Matrices.addTo(numerator, fixed ? 1 : weights[next++], part.numerator());
      }
      effects.add(basis.get(0).withNumerator(numerator));
    }
    return model.effects(effects).build();
  }

  /**
   * The point with each MA factor's roots inside the circle; the same array if they already are.
   */
  double[] invertible(double[] point) {
    double[] mirrored = point;
    int offset = 0;
    for (ArmaFactor factor : freeFactors()) {
      offset += factor.ar().length;
      double[] ma = Arrays.copyOfRange(point, offset, offset + factor.ma().length);
      if (Levinson.reflections(ma).isEmpty()) {
        ArmaxModel inside = Admissible.invertible(ArmaxModel.arma("", 0, new double[0], ma, 1));
        mirrored = mirrored.clone();
        System.arraycopy(inside.maLagPolynomial().asMa(), 0, mirrored, offset, ma.length);
      }
      offset += ma.length;
    }
    return mirrored;
  }
}
