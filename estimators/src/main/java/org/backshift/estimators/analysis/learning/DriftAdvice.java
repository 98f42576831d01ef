package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.LastingChange;
import org.backshift.estimators.response.LastingChange.Kind;
import org.backshift.estimators.screening.DelayScan;
import org.backshift.estimators.screening.Excerpt;
import org.backshift.estimators.table.Names;

/**
 * Tells apart the two causes of a pole near 1 in a plant's ARMAX model: an output that ramps, and a
 * drift beside the inputs. The inputs and the noise share their poles, so a drift spoils the gains.
 */
public final class DriftAdvice {
  private static final int EXCERPT_ROWS = 20_000;
  private static final int STRETCHES = 8;

  /** The share of the free run's errors that the means of its eighths hold if they wander. */
  private static final double WANDER_SHARE = 0.3;

  /** Of the free run's own spread: less drift than this does no harm. */
  private static final double SLIGHT = 0.1;

  /** As shares of a gain: its widest margin, and how far the delay scan's gain may differ. */
  private static final double WIDE = 0.1;

  private static final double APART = 0.05;

  private final List<String> warnings = new ArrayList<>();
  private boolean wanders;

  /** Takes a fit with input terms, and the series that it was fitted to. */
  public DriftAdvice(Fit fit, Series whole) {
    Series series = Excerpt.of(whole, EXCERPT_ROWS);
    ArmaxModel model = fit.model();
    double[][] freeRun = freeRun(model, series);
    boolean slow = (1 - model.largestArRoot()) * fit.likelihood().rows() < 1;
    List<LastingChange> changes = List.of();
    List<String> ramping = new ArrayList<>();
    List<String> drifting = new ArrayList<>();
    for (int output = 0; output < model.outputCount(); output++) {
      boolean drifts = wanders(series.output(output), freeRun[output]);
      wanders |= drifts;
      if (drifts || slow) {
        changes = changes.isEmpty() ? Behaviour.of(fit).lastingChanges(Progress.NONE) : changes;
        DelayScan scan = DelayScan.of(series, output, Progress.NONE);
        // A model with too few lags strays as well, but the scan's own lags explain that.
        drifts &= slowSquares(scan.unexplained()) > 0;
        boolean unreliable = false;
        boolean ramps = false;
        for (int input = 0; input < model.inputCount(); input++) {
          LastingChange change = changes.get(input * model.outputCount() + output);
          Optional<DelayScan.Trial> trial = scan.found(input);
          boolean settles =
              trial.filter(each -> 4 * each.timeConstant() < series.rows()).isPresent();
          unreliable |= drifts && settles && !agrees(change, trial.orElseThrow());
          ramps |= trial.isPresent() && !settles && change.kind() == Kind.RAMPS;
        }
        if (unreliable || ramps) {
          (unreliable ? drifting : ramping).add(model.outputNames().get(output));
        }
      }
    }
    if (!drifting.isEmpty() && model.differencing().order() == 0) {
      warnings.add(
          "There is a drift in %s that the inputs do not explain, and it makes the gains unreliable. Difference the data (--difference 1), or use Process Model, which allows for drift."
              .formatted(Names.list(drifting)));
    }
    if (!ramping.isEmpty()) {
      warnings.add(
          "After a step of an input, %s ramps like an integrating plant and does not settle within the record. The model shows a slope but no steady gain, and errors add up in long forecasts."
              .formatted(Names.list(ramping)));
    }
  }

  /** At most one each about drift and about ramps. */
  public List<String> warnings() {
    return warnings;
  }

  /** Whether an output strays from the model's free run for long. */
  public boolean wanders() {
    return wanders;
  }

  /** The scan gives the noise poles of its own, so a drift does not move its gain. */
  private static boolean agrees(LastingChange change, DelayScan.Trial trial) {
    double gain = change.gain().value();
    return change.kind() == Kind.SETTLES
        && Math.abs(gain - trial.gain()) <= APART * Math.abs(gain)
        && !(change.gain().upper() - gain > WIDE * Math.abs(gain));
  }

  private static boolean wanders(double[] measured, double[] freeRun) {
    double[] errors = new double[measured.length];
    Arrays.setAll(errors, row -> measured[row] - freeRun[row]);
    double[] run = Arrays.stream(freeRun).filter(Double::isFinite).toArray();
    return slowSquares(errors) > SLIGHT * SLIGHT * squares(run, 0, run.length);
  }

  /** The sum of squares that the means of the stretches hold, or 0 if that is no wandering. */
  private static double slowSquares(double[] errors) {
    double[] present = Arrays.stream(errors).filter(Double::isFinite).toArray();
    double total = squares(present, 0, present.length);
    double between = total;
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      between -=
          squares(
              present,
              present.length * stretch / STRETCHES,
              present.length * (stretch + 1) / STRETCHES);
    }
    return between > WANDER_SHARE * total ? between : 0;
  }

  /** The sum of squares about their own mean of the values in a range. */
  public static double squares(double[] values, int from, int to) {
    double mean = Arrays.stream(values, from, to).average().orElse(0);
    return Arrays.stream(values, from, to).map(value -> (value - mean) * (value - mean)).sum();
  }

  /** Follows the measured outputs wherever the equation lacks a value. */
  private static double[][] freeRun(ArmaxModel model, Series series) {
    double[][] run = Arrays.stream(series.outputs()).map(double[]::clone).toArray(double[][]::new);
    Term[] terms =
        model.terms().stream()
            .filter(term -> term.kind() == Term.Kind.AR || term.kind() == Term.Kind.INPUT)
            .toArray(Term[]::new);
    double[] values = Arrays.stream(terms).mapToDouble(model::value).toArray();
    double[] next = new double[run.length];
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int first = series.segmentStart(segment) + model.orders().longestLag();
      for (int row = first; row < series.segmentEnd(segment); row++) {
        Arrays.setAll(next, model::intercept);
        for (int index = 0; index < terms.length; index++) {
          Term term = terms[index];
          double[] source =
              term.kind() == Term.Kind.AR ? run[term.source()] : series.input(term.source());
          next[term.output()] += values[index] * source[row - term.lag()];
        }
        for (int output = 0; output < run.length; output++) {
          run[output][row] = Double.isNaN(next[output]) ? run[output][row] : next[output];
        }
      }
    }
    return run;
  }
}
