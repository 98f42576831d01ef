package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.response.Disturbance.Fate;
import org.jspecify.annotations.Nullable;

/**
 * The few facts that describe a model: where its steps end, how it swings, and how long it
 * remembers. Times are in rows. The learners' readings and {@link Response} both rest on them.
 */
public final class Behaviour {
  /**
   * Poles that together add less than this share to the noise's variance are as good as cancelled.
   */
  private static final double CANCELLED = 0.03;

  /** Slow plants and light damping are common, so they must be nearer the circle to linger. */
  private static final double CLEAR_UNIT_ROOT = 4;

  private final DynamicModel model;
  private final Uncertainty uncertainty;
  final LinearSystem system;
  final ModelRoots roots;
  final LongRun longRun;
  private @Nullable List<LastingChange> changes;

  /** Throws {@link org.backshift.estimators.FitException} if the poles cannot be computed. */
  public Behaviour(DynamicModel model, Uncertainty uncertainty) {
    this.model = model;
    this.uncertainty = uncertainty;
    system = LinearSystem.of(model);
    roots = new ModelRoots(model);
    longRun = new LongRun(system, roots, uncertainty);
  }

  public static Behaviour of(Estimate estimate) {
    return new Behaviour(estimate.model(), Uncertainty.of(estimate));
  }

  public DynamicModel model() {
    return model;
  }

  public Uncertainty uncertainty() {
    return uncertainty;
  }

  /** The scale of all sizes. That of an average is its heaviest member's. */
  public Transform transform() {
    return Members.leader(model) instanceof GeneralModel general
        ? general.transform()
        : ((ArmaxModel) model).transform();
  }

  /** The inputs, then the noise of each output. */
  public List<Source> sources() {
    return system.sources();
  }

  /** Of the noise and the inputs, largest first, without those that differencing adds. */
  public List<Root> poles() {
    return roots.poles();
  }

  /** Largest first. */
  public List<Root> noiseZeros() {
    return roots.noiseZeros();
  }

  /** One for each pair: all outputs of the first input, then those of the next. */
  public synchronized List<LastingChange> lastingChanges(Progress progress) {
    if (changes == null) {
      changes = List.copyOf(longRun.changes(progress));
    }
    return changes;
  }

  /**
   * By rising frequency. Those of an average are its heaviest member's. A model of steady growth
   * has none, since that hides every swing.
   */
  public List<Mode> modes(Progress progress) {
    List<Root> poles = poles();
    boolean grows = poles.stream().anyMatch(pole -> pole.angle() == 0 && outgrowsRecord(pole));
    return grows || poles.stream().noneMatch(pole -> ModeSearch.maySwing(pole, uncertainty))
        ? List.of()
        : new ModeSearch(model, uncertainty, progress).modes();
  }

  /**
   * How many rows to average into one, if the model oscillates and its record was sampled far too
   * fast for that; else 1.
   */
  public int rowsToAverage(Progress progress) {
    return Oversampling.rowsToAverage(this, progress);
  }

  public Disturbance disturbance() {
    List<Root> zeros = new ArrayList<>(roots.noiseZeros());
    Optional<Root> slowest = Optional.empty();
    double added = 0;
    for (Root pole : roots.noisePoles()) {
      added += cancel(pole, zeros);
      if (outgrowsRecord(pole) || !(added < CANCELLED)) {
        slowest = Optional.of(pole);
        break;
      }
    }
    if (slowest.filter(this::outgrowsRecord).isPresent()) {
      return new Disturbance(Fate.GROWS, slowest);
    }
    if (isDifferenced()) {
      return new Disturbance(Fate.STAYS, slowest);
    }
    boolean lingers = slowest.filter(this::lingers).isPresent();
    return new Disturbance(lingers ? Fate.LINGERS : Fate.FADES, slowest);
  }

  /** Whether the noise is summed up, in any member. */
  public boolean isDifferenced() {
    return system.fractions().stream()
        .anyMatch(each -> !each.sums().isNone() && !each.drive(system.inputCount()).isEmpty());
  }

  private boolean outgrowsRecord(Root pole) {
    return (pole.modulus() - 1) * uncertainty.rows().orElse(100_000) > 1;
  }

  private boolean lingers(Root pole) {
    double gap = 1 - pole.modulus();
    boolean driven = IntStream.range(0, system.inputCount()).anyMatch(system::acts);
    double bound = pole.angle() == 0 && !driven ? LongRun.UNIT_ROOT : CLEAR_UNIT_ROOT;
    return gap < LinearSystem.AT_A_POLE
        || (gap < LongRun.SLOW && uncertainty.rows().stream().anyMatch(n -> n * gap < bound));
  }

  /** Takes the nearest zero from the list, and gives the share that the pair adds to a variance. */
  private static double cancel(Root pole, List<Root> zeros) {
    if (zeros.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    Root nearest =
        Collections.min(zeros, Comparator.comparingDouble(zero -> ModelRoots.distance(pole, zero)));
    zeros.remove(nearest);
    return Math.pow(ModelRoots.distance(pole, nearest), 2)
        / Math.abs(1 - pole.modulus() * pole.modulus());
  }

  /**
   * Whether a pole of an ARMAX model of one output is cancelled in the noise and in every input, so
   * that lower orders would do. The noise alone cancels the poles of any plant with sensor noise.
   */
  public boolean hasNeedlessPole() {
    if (!(model instanceof ArmaxModel armax) || armax.outputCount() > 1 || !roots.hasInputZeros()) {
      return false;
    }
    // The pair must not earn the two coefficients that it costs under the AIC.
    double share = Math.min(0.01, 4.0 / uncertainty.rows().orElse(1));
    List<List<Root>> zeros = new ArrayList<>(List.of(roots.noiseZeros()));
    IntStream.range(0, armax.inputCount())
        .filter(system::acts)
        .forEach(input -> zeros.add(InputZeros.of(armax, 0, input)));
    return roots.noisePoles().stream()
        .anyMatch(
            pole -> zeros.stream().allMatch(each -> cancel(pole, new ArrayList<>(each)) < share));
  }
}
