package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Root;
import org.hipparchus.complex.Complex;

/**
 * Picks the modes from a model's complex poles. Most such poles are not modes: they stand in for a
 * missing MA term, cancel a zero, or follow a chance peak of the periodogram.
 */
final class ModeSearch {
  /** A step overshoots by 16% at this damping, and a second swing can hardly be seen. */
  private static final double MOST_DAMPING = 0.5;

  private static final double SMALLEST_MODULUS = 0.6;

  /** A mode may grow slowly, as in flutter. Its damping is then negative. */
  private static final double LARGEST_MODULUS = 1.05;

  /** The power of a peak over that of its flanks, and over that of the model without the pole. */
  private static final double LOWEST_PEAK = 2.5;

  /** About the likelihood-ratio statistic that a peak in the noise must have. */
  private static final double LEAST_EVIDENCE = 16;

  /** With so many rows for each pole beyond the first few, it must have four times that. */
  private static final double ROWS_PER_POLE = 11;

  private static final int FEW_POLES = 4;

  /** The share of an input's step response that a swing must have to count as part of it. */
  private static final double VISIBLE = 0.05;

  private static final int POINTS = 16;
  private static final double WORK_ON_INTERVALS = 2e9;

  /** A mode's pole, and the channel in which it is followed as the model moves. */
  private record Found(
      Contour contour, int output, int source, List<Complex> shape, boolean driven) {
    Complex pole() {
      return new Complex(contour.centre().real(), contour.centre().imaginary());
    }
  }

  private final DynamicModel model;
  private final LinearSystem system;
  private final ModelRoots roots;
  private final Uncertainty uncertainty;
  private final Progress progress;
  private final int[] delays;

  ModeSearch(DynamicModel whole, Uncertainty uncertainty, Progress progress) {
    model = withoutSeasons(whole);
    system = LinearSystem.of(model);
    roots = new ModelRoots(model);
    this.uncertainty = uncertainty;
    this.progress = progress;
    delays = system.delays();
  }

  /** Seasons and differences put poles all round the circle, and none of them is a mode. */
  private static DynamicModel withoutSeasons(DynamicModel model) {
    if (Members.leader(model) instanceof GeneralModel general) {
      return general.toBuilder()
          .differencing(Differencing.NONE)
          .factors(general.factors().stream().filter(factor -> factor.period() == 1).toList())
          .build();
    }
    return ((ArmaxModel) model).toBuilder().differencing(Differencing.NONE).build();
  }

  /** By rising frequency. */
  List<Mode> modes() {
    List<Root> poles = roots.poles();
    List<Found> found = new ArrayList<>();
    for (Root pole : poles) {
      progress.checkCancelled();
      if (maySwing(pole, uncertainty)
          && mayShow(pole)
          && found.stream().noneMatch(earlier -> isRepeat(earlier, pole))) {
        examine(pole, poles).ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparingDouble(each -> each.pole().log().norm()));
    double[] values = figures(found.stream().map(Found::pole).toList());
    double[] errors =
        (double) POINTS * found.size() * system.size() * uncertainty.cost() > WORK_ON_INTERVALS
            ? Uncertainty.unknown(values.length)
            : uncertainty.standardErrors(values.length, moved -> follow(found, moved));
    return IntStream.range(0, found.size())
        .mapToObj(
            index ->
                mode(
                    found.get(index),
                    Quantity.withError(values[2 * index], errors[2 * index]),
                    damping(values[2 * index + 1], errors[2 * index + 1])))
        .toList();
  }

  static boolean maySwing(Root pole, Uncertainty uncertainty) {
    double rows = uncertainty.rows().isPresent() ? uncertainty.rows().getAsInt() : 1e7;
    return pole.imaginary() > 0
        && pole.modulus() > SMALLEST_MODULUS
        && pole.modulus() < LARGEST_MODULUS
        // A swing that is longer than half the record looks the same as a trend.
        && pole.angle() * rows > 4 * Math.PI
        && Math.abs(figures(List.of(new Complex(pole.real(), pole.imaginary())))[1]) < MOST_DAMPING;
  }

  /** Each input of a general model has its own estimate of a mode that they share. */
  private boolean isRepeat(Found earlier, Root pole) {
    double width = model instanceof ArmaxModel ? 0 : 1 - pole.modulus();
    return ModelRoots.distance(earlier.contour().centre(), pole) < Math.max(1e-6, width);
  }

  private Optional<Found> examine(Root pole, List<Root> poles) {
    double clearance =
        poles.stream()
            .mapToDouble(other -> ModelRoots.distance(pole, other))
            .filter(distance -> distance > 1e-6)
            .reduce(Math.min(0.5, 10.0 / (1 + system.longestLag())), Math::min);
    Contour contour = new Contour(pole, clearance / 4, POINTS);
    Complex[][] residues = contour.expand(system, delays).residue();
    Resonance peak = new Resonance(system, delays, pole, residues);
    int[] having =
        IntStream.range(0, system.inputCount())
            .filter(input -> roots.poles(input).contains(pole))
            .toArray();
    int[] showing = IntStream.of(having).filter(input -> shows(peak, input)).toArray();
    // An input without any effect has chance coefficients, which cancel no pole.
    boolean driven = showing.length > 0 && 2 * showing.length >= having.length;
    if (!driven && !showsInNoise(peak)) {
      return Optional.empty();
    }
    int source =
        largest(
            driven ? IntStream.of(showing) : IntStream.range(system.inputCount(), delays.length),
            each -> Arrays.stream(residues).mapToDouble(row -> row[each].norm()).sum());
    Complex[] shape = Arrays.stream(residues).map(row -> row[source]).toArray(Complex[]::new);
    int output = largest(IntStream.range(0, shape.length), each -> shape[each].norm());
    return Optional.of(new Found(contour, output, source, List.of(shape), driven));
  }

  private static int largest(IntStream indexes, ToDoubleFunction<Integer> size) {
    return indexes.boxed().max(Comparator.comparingDouble(size)).orElseThrow();
  }

  private double rows() {
    return uncertainty.rows().isPresent()
        ? uncertainty.rows().getAsInt()
        : Double.POSITIVE_INFINITY;
  }

  /** A large model has hundreds of poles, and most stand in a ring with no peak at all. */
  private boolean mayShow(Root pole) {
    if (system.inputCount() > 0) {
      return true;
    }
    Complex[][] none = new Complex[system.outputs()][delays.length];
    Arrays.stream(none).forEach(row -> Arrays.fill(row, Complex.ZERO));
    Resonance peak = new Resonance(system, delays, pole, none);
    return IntStream.range(0, system.outputs())
        .anyMatch(
            output -> peak.overFlanks(output, row -> NoisePower.of(model, row)) > LOWEST_PEAK);
  }

  private boolean showsInNoise(Resonance peak) {
    double rows = rows();
    // With few rows for each pole, the fit traces the chance peaks of the periodogram.
    int many = Math.max(0, roots.noisePoles().size() - FEW_POLES);
    double least = LEAST_EVIDENCE * Math.pow(1 + ROWS_PER_POLE * many / rows, 2);
    for (int output = 0; output < system.outputs(); output++) {
      double height = peak.height(output, row -> NoisePower.of(model, row));
      // What a peak of this width and height over a flat spectrum adds to twice the likelihood.
      double evidence = rows * peak.width * Math.pow(Math.sqrt(height) - 1, 2);
      if (height > LOWEST_PEAK && evidence > least) {
        return true;
      }
    }
    return false;
  }

  private boolean shows(Resonance peak, int input) {
    int[] peaked =
        IntStream.range(0, system.outputs())
            .filter(out -> peak.height(out, row -> Math.pow(row[input].norm(), 2)) > LOWEST_PEAK)
            .toArray();
    if (peaked.length == 0) {
      return false;
    }
    int lags = system.reach() + (int) Math.min(20_000, 200 + 4 * Math.PI / peak.pole.angle());
    double[][] impulses = system.impulses(input, lags, progress);
    double largest = 0;
    for (int output = 0; output < impulses.length; output++) {
      for (double value : StepTimes.step(impulses[output])) {
        largest = Math.max(largest, Math.abs(value) / scale(output));
      }
    }
    double least = VISIBLE * largest * ModelRoots.distanceFromOne(peak.pole) / 2;
    return IntStream.of(peaked)
        .anyMatch(output -> peak.residues[output][input].norm() / scale(output) > least);
  }

  /** Makes outputs in different units comparable. */
  private double scale(int output) {
    return model instanceof ArmaxModel armax && armax.hasCovariance()
        ? Math.sqrt(armax.covariance(output, output))
        : 1;
  }

  private double[] follow(List<Found> found, DynamicModel moved) {
    progress.checkCancelled();
    LinearSystem other = LinearSystem.of(withoutSeasons(moved));
    List<Complex> poles = new ArrayList<>();
    for (Found each : found) {
      Contour.Terms terms = each.contour().expand(other, delays);
      Complex moment = terms.moment()[each.output()][each.source()];
      poles.add(each.pole().add(moment.divide(terms.residue()[each.output()][each.source()])));
    }
    return figures(poles);
  }

  /** The natural frequency and the damping of each pole in turn. */
  private static double[] figures(List<Complex> poles) {
    return poles.stream()
        .map(Complex::log)
        .flatMapToDouble(s -> DoubleStream.of(s.norm() / (2 * Math.PI), -s.getReal() / s.norm()))
        .toArray();
  }

  /** The estimate of a light damping is skewed, and its square root much less so. */
  private static Quantity damping(double value, double error) {
    if (!(value > error)) {
      return Quantity.withError(value, error);
    }
    Quantity root = Quantity.withError(Math.sqrt(value), error / (2 * Math.sqrt(value)));
    return new Quantity(value, root.lower() * root.lower(), root.upper() * root.upper());
  }

  private static Mode mode(Found found, Quantity frequency, Quantity damping) {
    Complex reference = found.shape().get(found.output());
    List<Complex> shape =
        found.shape().stream()
            .map(each -> each.equals(reference) ? Complex.ONE : each.divide(reference))
            .toList();
    return new Mode(
        frequency,
        damping,
        shape.stream().map(Complex::norm).toList(),
        shape.stream().map(each -> Math.toDegrees(each.getArgument())).toList(),
        found.driven());
  }
}
