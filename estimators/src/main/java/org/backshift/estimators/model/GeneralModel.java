package org.backshift.estimators.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.GeneralTerm.Kind;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * Box and Jenkins's general model of one output, immutable:
 *
 * <pre>transform(y(t)) = sum of effects(t) + noise(t)</pre>
 *
 * <p>After {@link #differencing()} the noise is an ARMA process, the product of {@link #factors()},
 * around the mean {@link #constant()}. Seasonal ARIMA, regression with ARMA errors, output error
 * and process models are cases of it.
 */
public final class GeneralModel implements DynamicModel {
  private final String output;
  private final Transform transform;
  private final List<Effect> effects;
  private final boolean startsAtRest;
  private final Differencing differencing;
  private final double constant;
  private final List<ArmaFactor> factors;
  private final double variance;
  private final int firstStep;

  private GeneralModel(Builder builder) {
    output = builder.output;
    transform = builder.transform;
    effects = builder.effects;
    startsAtRest = builder.startsAtRest;
    differencing = builder.differencing;
    constant = builder.constant;
    factors = builder.factors;
    variance = builder.variance;
    firstStep = builder.firstStep;
  }

  /** Starts from white noise of unknown variance around zero. */
  public static Builder builder(String output) {
    return new Builder(output);
  }

  public Builder toBuilder() {
    Builder builder =
        builder(output)
            .transform(transform)
            .effects(effects)
            .startsAtRest(startsAtRest)
            .differencing(differencing)
            .constant(constant)
            .factors(factors)
            .variance(variance);
    builder.firstStep = firstStep;
    return builder;
  }

  public String output() {
    return output;
  }

  @Override
  public List<String> outputNames() {
    return List.of(output);
  }

  @Override
  public List<String> inputNames() {
    return effects.stream()
        .map(effect -> effect.regressor().column())
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }

  public Transform transform() {
    return transform;
  }

  public List<Effect> effects() {
    return effects;
  }

  /**
   * Whether each input is taken to have had its first value for ever before a segment, as in a step
   * test. Otherwise rows that read earlier inputs are not used, and the state in which each effect
   * starts is estimated from the segment.
   */
  public boolean startsAtRest() {
    return startsAtRest;
  }

  public Differencing differencing() {
    return differencing;
  }

  /** The mean of the differenced noise: a level without differences, and a drift after one. */
  public double constant() {
    return constant;
  }

  public List<ArmaFactor> factors() {
    return factors;
  }

  /** Of the white noise, on the transformed scale; 0 if it is not known. */
  public double variance() {
    return variance;
  }

  /** The step that {@link Regressor}s see in a series' first row. */
  public int firstStep() {
    return firstStep;
  }

  /**
   * This model for a series that starts so many steps after the first row that it was fitted to.
   */
  public GeneralModel startingAt(int step) {
    Builder builder = toBuilder();
    builder.firstStep = step;
    return builder.build();
  }

  /** The product of the factors' AR polynomials. */
  public LagPolynomial arPolynomial() {
    LagPolynomial product = LagPolynomial.ONE;
    for (ArmaFactor factor : factors) {
      product = product.times(LagPolynomial.ofAr(factor.ar(), factor.period()));
    }
    return product;
  }

  /** The product of the factors' MA polynomials. */
  public LagPolynomial maPolynomial() {
    LagPolynomial product = LagPolynomial.ONE;
    for (ArmaFactor factor : factors) {
      product = product.times(LagPolynomial.ofMa(factor.ma(), factor.period()));
    }
    return product;
  }

  /** The noise alone, on the transformed scale, with its factors multiplied out. */
  public ArmaxModel noiseModel() {
    LagPolynomial ar = arPolynomial();
    return ArmaxModel.arma(
            output, constant * ar.atOne(), ar.asAr(), maPolynomial().asMa(), variance)
        .toBuilder()
        .differencing(differencing)
        .build();
  }

  /** Every coefficient: the constant, each factor's, then each effect's. */
  public List<GeneralTerm> terms() {
    List<GeneralTerm> terms = new ArrayList<>(List.of(GeneralTerm.CONSTANT));
    for (ArmaFactor factor : factors) {
      int period = factor.period();
      addTerms(terms, Kind.AR, period, factor.ar().length, period, period);
      addTerms(terms, Kind.MA, period, factor.ma().length, period, period);
    }
    for (int index = 0; index < effects.size(); index++) {
      Effect effect = effects.get(index);
      addTerms(terms, Kind.NUMERATOR, index, effect.numerator().length, effect.delay(), 1);
      addTerms(terms, Kind.DENOMINATOR, index, effect.denominator().length, 1, 1);
    }
    return terms;
  }

  private static void addTerms(
      List<GeneralTerm> terms, Kind kind, int part, int count, int firstLag, int spacing) {
    for (int index = 0; index < count; index++) {
      terms.add(new GeneralTerm(kind, part, firstLag + index * spacing));
    }
  }

  /** A coefficient. A lag that the model does not have reads as 0. */
  public double value(GeneralTerm term) {
    return switch (term.kind()) {
      case CONSTANT -> constant;
      case AR, MA ->
          factors.stream()
              .filter(factor -> factor.period() == term.part() && term.lag() % term.part() == 0)
              .map(factor -> term.kind() == Kind.AR ? factor.ar() : factor.ma())
              .mapToDouble(values -> entry(values, term.lag() / term.part() - 1))
              .sum();
      case NUMERATOR -> {
        Effect effect = effects.get(term.part());
        yield entry(effect.numerator(), term.lag() - effect.delay());
      }
      case DENOMINATOR -> entry(effects.get(term.part()).denominator(), term.lag() - 1);
    };
  }

  private static double entry(double[] values, int index) {
    return index >= 0 && index < values.length ? values[index] : 0;
  }

  @Override
  public String toString() {
    return Arrays.asList(output, transform, effects, differencing, constant, factors, variance)
        .toString();
  }

  /** Collects a model's parts. */
  public static final class Builder {
    private final String output;
    private Transform transform = Transform.NONE;
    private List<Effect> effects = List.of();
    private boolean startsAtRest;
    private Differencing differencing = Differencing.NONE;
    private double constant;
    private List<ArmaFactor> factors = List.of();
    private double variance;
    private int firstStep;

    private Builder(String output) {
      this.output = output;
    }

    public Builder transform(Transform value) {
      transform = value;
      return this;
    }

    public Builder effects(List<Effect> values) {
      effects = List.copyOf(values);
      return this;
    }

    public Builder startsAtRest(boolean value) {
      startsAtRest = value;
      return this;
    }

    public Builder differencing(Differencing value) {
      differencing = value;
      return this;
    }

    public Builder constant(double value) {
      constant = value;
      return this;
    }

    /** Throws {@link IllegalArgumentException} if two factors have one period. */
    public Builder factors(List<ArmaFactor> values) {
      for (int later = 1; later < values.size(); later++) {
        for (int earlier = 0; earlier < later; earlier++) {
          if (values.get(earlier).period() == values.get(later).period()) {
            throw new IllegalArgumentException("Each factor needs a period of its own.");
          }
        }
      }
      factors = List.copyOf(values);
      return this;
    }

    public Builder variance(double value) {
      variance = value;
      return this;
    }

    public GeneralModel build() {
      return new GeneralModel(this);
    }
  }
}
