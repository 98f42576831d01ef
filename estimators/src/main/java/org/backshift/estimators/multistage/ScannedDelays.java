package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Innovations;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.backshift.estimators.screening.DelayScan;
import org.backshift.estimators.screening.DelayScan.Trial;
import org.backshift.estimators.screening.Feedback;

/** What a {@link DelayScan} of each output tells the order search: where to look, and a start. */
final class ScannedDelays {
  /** In BIC, beyond the price: the usual threshold of very strong evidence. */
  private static final double CLEAR = 10;

  /** Each input's shortest delay that may be chosen. */
  final List<Integer> shortest;

  /** The longest that may be chosen. */
  final int limit;

  private final Series series;
  private final Progress progress;
  private final boolean given;
  private final List<DelayScan> scans;

  ScannedDelays(Series series, MultiStageOptions options, List<Feedback> loops, Progress progress) {
    this.series = series;
    this.progress = progress;
    int inputs = series.inputCount();
    boolean driven = inputs > 0 && options.nb().orElse(1) > 0;
    given = driven && !options.delays().isEmpty();
    shortest = given ? options.delaysFor(inputs) : Feedback.shortestDelays(loops, inputs);
    int least = shortest.stream().max(Integer::compare).orElse(0);
    limit = Math.max(least, given ? 0 : options.delayLimit().orElse(DelayScan.usualLimit(series)));
    scans =
        IntStream.range(0, driven ? series.outputCount() : 0)
            .mapToObj(output -> DelayScan.of(series, output, shortest, limit, progress))
            .toList();
  }

  private Optional<Trial> clear(int output, int input) {
    return scans.get(output).found(input).filter(trial -> trial.score() > CLEAR);
  }

  /** The delay after which the input first moves any output, if the scan leaves no doubt. */
  OptionalInt earliest(int input) {
    return IntStream.range(0, scans.size())
        .flatMap(output -> clear(output, input).stream().mapToInt(Trial::delay))
        .min();
  }

  /** What these orders must pay in BIC for their delays having been chosen among many. */
  double price(Orders orders) {
    return given || orders.nb() == 0
        ? 0
        : orders.delays().stream().mapToDouble(delay -> DelayScan.price(delay, limit)).sum();
  }

  /**
   * A model with the scan's poles in both the AR and the MA part, as for a plant whose noise is all
   * in its sensors. Its orders reach every delay that was found, and its input terms are 0.
   */
  Optional<ArmaxModel> poles() {
    List<LagPolynomial> denominators = new ArrayList<>();
    List<Integer> delays = new ArrayList<>();
    for (int input = 0; input < series.inputCount(); input++) {
      delays.add(given ? shortest.get(input) : earliest(input).orElse(shortest.get(input)));
    }
    int na = 0;
    int nb = 0;
    for (int output = 0; output < scans.size(); output++) {
      LagPolynomial denominator = LagPolynomial.ONE;
      int count = 0;
      int spread = 0;
      for (int input = 0; input < series.inputCount(); input++) {
        for (Trial trial : clear(output, input).stream().toList()) {
          denominator = denominator.times(LagPolynomial.ofAr(new double[] {trial.pole()}, 1));
          spread = Math.max(spread, given ? 0 : trial.delay() - delays.get(input));
          count++;
        }
      }
      denominators.add(denominator);
      na = Math.max(na, count);
      nb = Math.max(nb, count + spread);
    }
    if (nb == 0) {
      return Optional.empty();
    }
    ArmaxModel.Builder model =
        ArmaxModel.builder(
                series.outputNames(), series.inputNames(), new Orders(na, nb, na, delays))
            .covariance(Matrices.identity(scans.size()));
    for (int output = 0; output < scans.size(); output++) {
      for (int lag = 1; lag <= denominators.get(output).degree(); lag++) {
        double coefficient = denominators.get(output).coefficient(lag);
        model.ar(lag, output, output, -coefficient).ma(lag, output, output, coefficient);
      }
    }
    return Optional.of(model.build());
  }

  /** Names the effects that come too late for the model. */
  List<String> warnings(ArmaxModel model) {
    List<String> warnings = new ArrayList<>();
    for (int output = 0; output < scans.size() && !given; output++) {
      if (limit < DelayScan.usualLimit(series)) {
        warnings.addAll(beyondTheLimit(model, output));
      }
      if (scans.size() > 1) {
        warnings.addAll(laterThanElsewhere(model, output));
      }
    }
    return warnings;
  }

  private List<String> beyondTheLimit(ArmaxModel model, int output) {
    DelayScan wider =
        DelayScan.of(series, output, shortest, DelayScan.usualLimit(series), progress);
    List<String> warnings = new ArrayList<>();
    for (int input = 0; input < series.inputCount(); input++) {
      Optional<Trial> late = missed(wider, model, input).filter(trial -> trial.delay() > limit);
      if (late.isPresent()) {
        warnings.add(
            acts(input, output, late.get())
                + ", which is beyond the longest delay to try, so the model may miss that effect. Raise that limit, or leave it empty (--max-delay).");
      }
    }
    return warnings;
  }

  /** An effect that arrives through another output looks late too, but leaves no errors. */
  private List<String> laterThanElsewhere(ArmaxModel model, int output) {
    DelayScan scan = scans.get(output);
    int[] late =
        IntStream.range(0, series.inputCount())
            .filter(input -> missed(scan, model, input).isPresent())
            .toArray();
    if (late.length == 0) {
      return List.of();
    }
    double[][] signals = series.signals();
    signals[output] =
        Arrays.stream(Innovations.of(model, series, progress).errors(output))
            .map(error -> Double.isNaN(error) ? 0 : error)
            .toArray();
    DelayScan left = DelayScan.of(series.withSignals(signals), output, shortest, limit, progress);
    return Arrays.stream(late)
        .filter(input -> left.found(input).isPresent())
        .mapToObj(
            input ->
                acts(input, output, scan.best(input).get(0))
                    + ", much later than on another output. This model has one delay per input, so its gain and dead time for that pair may be wrong. Fit each output alone (--outputs), or use Process Model, which gives each pair its own delay.")
        .toList();
  }

  /** A clear effect that begins well after the model's last lag of the input. */
  private static Optional<Trial> missed(DelayScan scan, ArmaxModel model, int input) {
    int reach = model.orders().delay(input) + model.orders().nb() + 1;
    return scan.found(input).filter(trial -> trial.score() > CLEAR && trial.delay() > reach);
  }

  private String acts(int input, int output, Trial trial) {
    return "'%s' acts on '%s' after about %s rows"
        .formatted(series.inputNames().get(input), series.outputNames().get(output), trial.delay());
  }
}
