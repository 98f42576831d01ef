package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.response.LastingChange.Kind;
import org.hipparchus.complex.Complex;

/** Decides for each pair whether its step response settles, ramps or creeps, and by how much. */
final class LongRun {
  /**
   * Dickey and Fuller's 5% point of rows times (1 - root): a nearer root may be a random walk's.
   */
  static final double UNIT_ROOT = 14;

  /** A pole farther from 1 is quick, however short the record. */
  static final double SLOW = 0.1;

  /** Creep under this share of the plateau is within the band of a settled response. */
  private static final double UNNOTICED = 0.02;

  /** By this factor a slow part must be slower than the rest, to be read apart from it. */
  private static final double APART = 5;

  private static final int POINTS = 32;
  private static final int FIGURES = 3;
  private static final double WORK_ON_STEPS = 3e7;
  private static final double WORK_ON_INTERVALS = 2e9;

  /**
   * The poles next to 1 on the way from an input.
   *
   * @param flat whether the record cannot tell them from 1
   * @param nearness how far from 1 they reach
   * @param quickRows the time scale of all else
   */
  private record SlowPart(Contour contour, boolean flat, double nearness, double quickRows) {}

  private final LinearSystem system;
  private final ModelRoots roots;
  private final Uncertainty uncertainty;
  private final int[] delays;
  private final List<Optional<SlowPart>> slowParts;

  LongRun(LinearSystem system, ModelRoots roots, Uncertainty uncertainty) {
    this.system = system;
    this.roots = roots;
    this.uncertainty = uncertainty;
    delays = system.delays();
    slowParts = IntStream.range(0, system.inputCount()).mapToObj(this::slowPart).toList();
  }

  /** How long a response can be followed. An integrator by structure, or a typed one, is exact. */
  private double span(int input) {
    return uncertainty.rows().isEmpty() || roots.isIntegrating(input)
        ? 1 / LinearSystem.AT_A_POLE
        : Math.max(1 / SLOW, uncertainty.rows().getAsInt());
  }

  private Optional<SlowPart> slowPart(int input) {
    double span = span(input);
    double[] distances =
        roots.poles(input).stream().mapToDouble(ModelRoots::distanceFromOne).sorted().toArray();
    if (distances.length == 0) {
      return Optional.empty();
    }
    boolean flat = distances[0] <= 1 / span;
    double bound = flat ? 1 / span : Math.min(SLOW, UNIT_ROOT / span);
    if (distances[0] > bound) {
      return Optional.empty();
    }
    // No circle passes between poles that lie close together.
    int count = 1;
    while (count < distances.length
        && distances[count] <= Math.max(flat ? bound : 0, 2 * distances[count - 1])) {
      count++;
    }
    double inner = distances[count - 1];
    double next = count < distances.length ? distances[count] : 1;
    int lags = 1 + system.longestLag(input) - delays[input];
    double outer = Math.max(2 * inner, Math.min(next, Math.min(1, 8.0 / lags)));
    double radius = Math.sqrt(Math.max(inner, outer / 100) * outer);
    return flat || next > APART * inner
        ? Optional.of(
            new SlowPart(new Contour(new Root(1, 0), radius, POINTS), flat, inner, lags + 1 / next))
        : Optional.empty();
  }

  /** The largest modulus among an input's poles, apart from those that make a ramp. */
  double largestFadingPole(int input) {
    double reach = slowParts.get(input).filter(SlowPart::flat).map(SlowPart::nearness).orElse(-1.0);
    return roots.poles(input).stream()
        .filter(pole -> ModelRoots.distanceFromOne(pole) > reach)
        .mapToDouble(Root::modulus)
        .max()
        .orElse(0);
  }

  /** Inputs first, then outputs. */
  List<LastingChange> changes(Progress progress) {
    List<LastingChange> changes = new ArrayList<>();
    if (system.inputCount() == 0) {
      return changes;
    }
    List<Optional<Contour.Terms>> terms = expand(system);
    double[] values = figures(system, terms);
    long contours = slowParts.stream().flatMap(Optional::stream).distinct().count();
    double[] errors =
        (1.0 + POINTS * contours) * system.size() * uncertainty.cost() > WORK_ON_INTERVALS
            ? Uncertainty.unknown(values.length)
            : uncertainty.standardErrors(values.length, moved -> figures(moved, progress));
    for (int input = 0; input < system.inputCount(); input++) {
      double[][] impulses = system.impulses(input, lags(input), progress);
      for (int output = 0; output < system.outputs(); output++) {
        int first = FIGURES * changes.size();
        List<Quantity> figures =
            IntStream.range(first, first + FIGURES)
                .mapToObj(index -> Quantity.withError(values[index], errors[index]))
                .toList();
        double[] step = StepTimes.step(impulses[output]);
        Kind kind =
            StepTimes.firstLag(step).isEmpty()
                ? Kind.NO_EFFECT
                : kind(output, input, terms.get(input));
        changes.add(change(output, input, kind, figures, step));
      }
    }
    return changes;
  }

  private int lags(int input) {
    double pole = largestFadingPole(input);
    double affordable = Math.max(2500, WORK_ON_STEPS / system.size() / system.inputCount());
    double fading = pole < 1 ? -12 / Math.log(pole) : 0;
    return (int) (1.25 * system.reach() + Math.min(fading, Math.min(affordable, 1e6))) + 3;
  }

  private Kind kind(int output, int input, Optional<Contour.Terms> terms) {
    if (largestFadingPole(input) >= 1 - LinearSystem.AT_A_POLE) {
      return Kind.NEVER_SETTLES;
    }
    if (terms.isEmpty()) {
      return Kind.SETTLES;
    }
    SlowPart slow = slowParts.get(input).orElseThrow();
    double plateau = terms.get().rest()[output][input].norm();
    double slope = terms.get().residue()[output][input].norm();
    double bend = terms.get().moment()[output][input].norm();
    double span = span(input);
    double lasting = Math.min(span, 1 / slow.nearness());
    if (slow.flat() && bend * lasting > 3 * slope && bend * lasting * lasting > plateau) {
      return Kind.NEVER_SETTLES;
    }
    if (slope * lasting < UNNOTICED * plateau) {
      return Kind.SETTLES;
    }
    // A lag before a ramp also leaves a plateau, but one that the ramp overtakes at once.
    if (plateau > slope * Math.max(span / 10, APART * slow.quickRows())) {
      return Kind.CREEPS;
    }
    return slow.flat() ? Kind.RAMPS : Kind.SETTLES;
  }

  private LastingChange change(
      int output, int input, Kind kind, List<Quantity> figures, double[] step) {
    boolean flat = slowParts.get(input).filter(SlowPart::flat).isPresent();
    Quantity gain =
        switch (kind) {
          case NO_EFFECT -> Quantity.withError(0, Double.NaN);
          case SETTLES -> figures.get(flat ? 2 : 0);
          case CREEPS -> flat ? Quantity.NONE : figures.get(0);
          case RAMPS, NEVER_SETTLES -> Quantity.NONE;
        };
    Quantity plateau = kind == Kind.CREEPS ? figures.get(2) : Quantity.NONE;
    return new LastingChange(
        output,
        system.sources().get(input),
        kind,
        StepTimes.firstLag(step),
        gain,
        kind == Kind.RAMPS ? figures.get(1) : Quantity.NONE,
        plateau,
        StepTimes.timeConstant(step, (plateau.exists() ? plateau : gain).value()),
        kind == Kind.SETTLES ? StepTimes.settlingLag(step, gain.value()) : OptionalInt.empty());
  }

  /** For each input; inputs that share a circle share the work. */
  private List<Optional<Contour.Terms>> expand(LinearSystem moved) {
    List<Optional<Contour.Terms>> terms = new ArrayList<>();
    for (Optional<SlowPart> part : slowParts) {
      int earlier = slowParts.indexOf(part);
      terms.add(
          earlier < terms.size()
              ? terms.get(earlier)
              : part.map(slow -> slow.contour().expand(moved, delays)));
    }
    return terms;
  }

  private double[] figures(DynamicModel moved, Progress progress) {
    progress.checkCancelled();
    LinearSystem other = LinearSystem.of(moved);
    return figures(other, expand(other));
  }

  /** The gain, the slope and the plateau of each pair in turn. */
  private double[] figures(LinearSystem moved, List<Optional<Contour.Terms>> terms) {
    Complex[][] steady = moved.at(0);
    double[] figures = Uncertainty.unknown(FIGURES * system.inputCount() * system.outputs());
    for (int input = 0; input < system.inputCount(); input++) {
      for (int output = 0; output < system.outputs(); output++) {
        int first = FIGURES * (input * system.outputs() + output);
        figures[first] = steady[output][input].getReal();
        if (terms.get(input).isPresent()) {
          figures[first + 1] = terms.get(input).get().residue()[output][input].getReal();
          figures[first + 2] = terms.get(input).get().rest()[output][input].getReal();
        }
      }
    }
    return figures;
  }
}
