package org.backshift.estimators.analysis.armax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Mode;
import org.backshift.estimators.response.StabilisationPoles;
import org.backshift.estimators.response.Uncertainty;

/** Shows which swings of an oscillating system stay in place as the AR order rises. */
final class StabilisationDiagram {
  /** By these shares a pole's frequency and damping may differ from the order below. */
  private static final double SAME_FREQUENCY = 0.01;

  private static final double SAME_DAMPING = 0.3;

  private static final double MOST_DAMPING = 0.5;

  /** A complex pole of one order, with its natural frequency in cycles per row. */
  private record Swing(int order, double frequency, double damping) {
    static Swing of(int order, Root pole) {
      double decay = -Math.log(pole.modulus());
      double speed = Math.hypot(decay, pole.angle());
      return new Swing(order, speed / (2 * Math.PI), decay / speed);
    }

    boolean repeats(Swing lower) {
      return Math.abs(lower.frequency / frequency - 1) < SAME_FREQUENCY
          && Math.abs(lower.damping / damping - 1) < SAME_DAMPING;
    }
  }

  private StabilisationDiagram() {}

  /**
   * Nothing unless the chosen model has modes, and several orders can be drawn.
   *
   * @param highest the highest AR order that the search could choose
   * @param fitted transformed and differenced, as it was fitted
   */
  static Optional<Block> of(
      Fit fit, int highest, Supplier<Series> fitted, TimeWords time, Progress progress) {
    ArmaxModel chosen = fit.model();
    List<Mode> modes =
        new Behaviour(chosen, Uncertainty.ofRows(fit.likelihood().rows())).modes(progress);
    if (modes.isEmpty()) {
      return Optional.empty();
    }
    List<List<Root>> poles =
        StabilisationPoles.of(fitted.get(), chosen.orders(), highest, progress);
    List<Swing> steady = new ArrayList<>();
    List<Swing> moving = new ArrayList<>();
    List<Swing> below = List.of();
    for (int order = 1; order <= poles.size(); order++) {
      List<Swing> swings = swings(order, poles.get(order - 1));
      for (Swing swing : swings) {
        (below.stream().anyMatch(swing::repeats) ? steady : moving).add(swing);
      }
      below = swings;
    }
    boolean several =
        IntStream.concat(
                    steady.stream().mapToInt(Swing::order), moving.stream().mapToInt(Swing::order))
                .distinct()
                .count()
            > 1;
    return several ? Optional.of(draw(modes, steady, moving, time)) : Optional.empty();
  }

  private static List<Swing> swings(int order, List<Root> poles) {
    return poles.stream()
        .filter(pole -> pole.imaginary() > 0)
        .map(pole -> Swing.of(order, pole))
        .filter(swing -> Math.abs(swing.damping()) < MOST_DAMPING)
        .toList();
  }

  private static Block draw(
      List<Mode> modes, List<Swing> steady, List<Swing> moving, TimeWords time) {
    double[] found = modes.stream().mapToDouble(mode -> mode.frequency().value()).toArray();
    Plot plot =
        Plot.over("Stabilisation diagram", time.frequencies(found, false), Axis.count("AR order"))
            .caption(
                "The swinging poles at each AR order of the search, by a subspace method that checks the fit independently. A true mode makes a column. A steady pole is within 1% in frequency and 30% in damping of one at the order below.");
    add(plot, "Steady", Tone.MODEL, steady, time);
    add(plot, "New or moving", Tone.MUTED, moving, time);
    IntStream.range(0, found.length).forEach(mode -> plot.moment("Modes of the model", mode));
    return plot.build();
  }

  private static void add(Plot plot, String name, Tone tone, List<Swing> swings, TimeWords time) {
    if (!swings.isEmpty()) {
      plot.points(
          name,
          tone,
          swings.stream().mapToDouble(swing -> time.shownFrequency(swing.frequency())).toArray(),
          swings.stream().mapToDouble(Swing::order).toArray());
    }
  }
}
