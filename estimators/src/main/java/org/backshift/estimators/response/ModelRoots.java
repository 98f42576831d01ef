package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.numerics.MatrixPolynomials;
import org.backshift.estimators.response.ModelRoot.Part;

/** The poles and zeros of a model of any kind. Each list has its largest root first. */
final class ModelRoots {
  /** Pairs times the cube of their dimension: a few seconds of eigenvalues. */
  private static final double MOST_WORK_ON_ZEROS = 3e8;

  private static final int LARGEST_ZERO_PROBLEM = 400;
  private static final Root ONE = new Root(1, 0);

  private final DynamicModel model;
  private final List<InputRange> ranges;
  private final List<Root> noisePoles;
  private final List<List<Root>> inputPoles;

  ModelRoots(DynamicModel model) {
    this.model = model;
    ranges = InputRange.of(model);
    noisePoles =
        model instanceof ArmaxModel armax
            ? armax.arRoots()
            : sorted(members().flatMap(member -> ofFactors(member, ArmaFactor::ar, -1).stream()));
    inputPoles =
        ranges.stream()
            .map(
                range ->
                    model instanceof ArmaxModel
                        ? noisePoles
                        : sorted(effects(range).flatMap(ModelRoots::poles)))
            .toList();
  }

  private Stream<GeneralModel> members() {
    return Members.of(model).stream().map(member -> member.value());
  }

  private Stream<Effect> effects(InputRange range) {
    return members().flatMap(member -> member.effects().stream()).filter(range::drives);
  }

  private static Stream<Root> poles(Effect effect) {
    return Stream.concat(
        roots(effect.denominator(), -1, 1).stream(),
        effect.isIntegrating() ? Stream.of(ONE) : Stream.empty());
  }

  /** Without those that differencing adds. */
  List<Root> noisePoles() {
    return noisePoles;
  }

  List<Root> noiseZeros() {
    return model instanceof ArmaxModel armax
        ? armax.maRoots()
        : sorted(members().flatMap(member -> ofFactors(member, ArmaFactor::ma, 1).stream()));
  }

  /** Those on the way from a source, by its place among the inputs and then the noises. */
  List<Root> poles(int source) {
    return source < inputPoles.size() ? inputPoles.get(source) : noisePoles;
  }

  /** Those of the noise and of every input, without those that differencing adds. */
  List<Root> poles() {
    return model instanceof ArmaxModel
        ? noisePoles
        : sorted(Stream.concat(noisePoles.stream(), inputPoles.stream().flatMap(List::stream)));
  }

  /** Whether the model's structure, rather than an estimate, makes the input integrate. */
  boolean isIntegrating(int input) {
    return effects(ranges.get(input)).anyMatch(Effect::isIntegrating);
  }

  boolean hasInputZeros() {
    if (!(model instanceof ArmaxModel armax)) {
      return members()
          .flatMap(member -> member.effects().stream())
          .allMatch(effect -> effect.numerator().length <= LARGEST_ZERO_PROBLEM);
    }
    long dimension = InputZeros.dimension(armax);
    double work =
        (double) armax.outputCount() * armax.inputCount() * Math.pow((double) dimension, 3);
    return armax.inputCount() == 0
        || (dimension <= LARGEST_ZERO_PROBLEM && work <= MOST_WORK_ON_ZEROS);
  }

  /** The poles, then the zeros, of a model that is no average. */
  List<ModelRoot> list(Progress progress) {
    List<ModelRoot> all = new ArrayList<>();
    noisePoles.forEach(pole -> all.add(ModelRoot.shared(Part.AR, pole)));
    Differencing differencing =
        model instanceof ArmaxModel armax
            ? armax.differencing()
            : ((GeneralModel) model).differencing();
    for (int index = -differencing.order(); index < differencing.season(); index++) {
      Root root = index <= 0 ? ONE : polar(1, 2 * Math.PI * index / differencing.season());
      all.add(ModelRoot.shared(Part.DIFFERENCING, root));
    }
    if (model instanceof GeneralModel general) {
      general.effects().forEach(effect -> addEffect(all, effect));
    } else if (model instanceof ArmaxModel armax && hasInputZeros()) {
      for (int input = 0; input < armax.inputCount(); input++) {
        for (int output = 0; output < armax.outputCount(); output++) {
          progress.checkCancelled();
          add(all, Part.INPUT, InputZeros.of(armax, output, input), output, input);
        }
      }
    }
    noiseZeros().forEach(zero -> all.add(ModelRoot.shared(Part.MA, zero)));
    all.sort(Comparator.comparing(root -> !root.isPole()));
    return all;
  }

  private void addEffect(List<ModelRoot> all, Effect effect) {
    int input =
        IntStream.range(0, ranges.size())
            .filter(index -> ranges.get(index).drives(effect))
            .findFirst()
            .orElse(-1);
    if (input < 0) {
      return;
    }
    add(all, Part.DENOMINATOR, roots(effect.denominator(), -1, 1), 0, input);
    add(all, Part.INTEGRATING, effect.isIntegrating() ? List.of(ONE) : List.of(), 0, input);
    double[] weights = Arrays.stream(effect.numerator()).dropWhile(each -> each == 0).toArray();
    if (weights.length > 1 && hasInputZeros()) {
      double[] rest = Arrays.copyOfRange(weights, 1, weights.length);
      add(all, Part.INPUT, roots(rest, 1 / weights[0], 1), 0, input);
    }
  }

  private void add(List<ModelRoot> all, Part part, List<Root> roots, int output, int input) {
    Optional<Source> source = Optional.of(new Source(ranges.get(input).name(), false, input));
    roots.forEach(root -> all.add(new ModelRoot(part, root, OptionalInt.of(output), source)));
  }

  private static List<Root> ofFactors(
      GeneralModel member, Function<ArmaFactor, double[]> part, double sign) {
    return member.factors().stream()
        .flatMap(factor -> roots(part.apply(factor), sign, factor.period()).stream())
        .toList();
  }

  /**
   * Of 1 + factor (c1 B^period + c2 B^(2 period) + ...), without those at the origin. A seasonal
   * polynomial is solved in B^period, which spares an eigenvalue problem of the season's size.
   */
  private static List<Root> roots(double[] coefficients, double factor, int period) {
    double[][] polynomial =
        Arrays.stream(coefficients)
            .mapToObj(c -> new double[] {factor * c})
            .toArray(double[][]::new);
    return sorted(
        Arrays.stream(MatrixPolynomials.roots(polynomial, 1))
            .map(root -> new Root(root[0], root[1]))
            .filter(root -> root.modulus() > LinearSystem.AT_A_POLE)
            .flatMap(root -> period == 1 ? Stream.of(root) : spread(root, period)));
  }

  private static Stream<Root> spread(Root power, int period) {
    double modulus = Math.pow(power.modulus(), 1.0 / period);
    return IntStream.range(0, period)
        .mapToObj(turn -> polar(modulus, (power.angle() + 2 * Math.PI * turn) / period));
  }

  /** Rounding must not take a real root off the axis. */
  private static Root polar(double modulus, double angle) {
    double sine = Math.sin(angle);
    return new Root(modulus * Math.cos(angle), Math.abs(sine) < 1e-14 ? 0 : modulus * sine);
  }

  private static List<Root> sorted(Stream<Root> roots) {
    return roots
        .sorted(
            Comparator.comparingDouble(Root::modulus)
                .thenComparingDouble(Root::imaginary)
                .reversed())
        .toList();
  }

  static double distance(Root one, Root other) {
    return Math.hypot(one.real() - other.real(), one.imaginary() - other.imaginary());
  }

  static double distanceFromOne(Root root) {
    return distance(root, ONE);
  }
}
