package org.backshift.estimators.process;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.engine.RegressionSolution;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.search.StructureSearch;
import org.backshift.estimators.search.StructureSearch.Rival;

/** Says where the experiment was too poor for what the process model reports. */
final class ProcessWarnings {
  /** After this many time constants a response has come 95% of its way. */
  private static final double SETTLED = 3;

  /** A gain whose interval reaches further than this share of it is rough. */
  private static final double ROUGH = 0.25;

  /** A lead in BIC that a slightly wrong noise model can give. */
  private static final double ABOUT_AS_GOOD = 10;

  /** Inputs move together if the others explain more than this share of one's effect. */
  private static final double TOGETHER = 0.8;

  private final GeneralModel model;
  private final Series series;
  private final NoiseRegression regression;

  private ProcessWarnings(GeneralModel model, Series series, Progress progress) {
    this.model = model;
    this.series = series;
    regression = new NoiseRegression(model, series, progress);
  }

  static List<String> of(
      ProcessFit fit,
      StructureSearch<ProcessChoice> search,
      Series series,
      boolean controlled,
      Progress progress) {
    ProcessWarnings checks = new ProcessWarnings(fit.fit().model(), series, progress);
    Set<String> warnings = new LinkedHashSet<>();
    Optional<SlowMoves> slow =
        controlled ? Optional.empty() : Optional.of(new SlowMoves(checks.model, series, progress));
    int next = 0;
    for (int index = 0; index < fit.pairs().size(); index++) {
      int input = index;
      ProcessPair pair = fit.pairs().get(input);
      if (pair.form() != ProcessForm.NONE) {
        int effect = next++;
        checks
            .movedTogether(pair, checks.model.effects().get(effect))
            .or(() -> checks.unsettled(pair))
            .or(() -> slow.flatMap(moves -> checks.approximate(pair, moves.otherGain(effect))))
            .or(() -> checks.rough(pair))
            .or(() -> checks.undecided(pair, search.rivals(input, ABOUT_AS_GOOD)))
            .ifPresent(warnings::add);
      }
    }
    if (!fit.fit().converged() || fit.fit().spread().directions().isEmpty()) {
      warnings.add(
          "The data do not pin down the process model of '%s', so its values and intervals may be off. Fix a simpler form (--form first-order), or use a longer record."
              .formatted(checks.model.output()));
    }
    return List.copyOf(warnings);
  }

  /** Passes the other inputs through this pair's dynamics, and sees how well they imitate it. */
  private Optional<String> movedTogether(ProcessPair pair, Effect effect) {
    List<String> others = new ArrayList<>(series.inputNames());
    others.remove(pair.input());
    if (others.isEmpty()) {
      return Optional.empty();
    }
    List<double[]> columns = new ArrayList<>();
    columns.add(NoiseRegression.constantColumn(model, series.rows()));
    double[] own = response(effect, pair.input());
    double alone = unexplained(regression.solve(model, own, columns));
    others.forEach(other -> columns.add(response(effect, other)));
    double beside = unexplained(regression.solve(model, own, columns));
    if (!(beside < (1 - TOGETHER) * alone && 2 * Math.sqrt(model.variance() / beside) > ROUGH)) {
      return Optional.empty();
    }
    Set<String> names = new TreeSet<>(Set.of(pair.input()));
    for (int other = 0; other < others.size(); other++) {
      List<double[]> one = List.of(columns.get(0), columns.get(1 + other));
      if (unexplained(regression.solve(model, own, one)) < (1 - TOGETHER / others.size()) * alone) {
        names.add(others.get(other));
      }
    }
    if (names.size() == 1) {
      names.addAll(others);
    }
    return Optional.of(
        "The inputs %s moved together too much for their effects on '%s' to be told apart, so the gain of one may belong to another. Move each input alone, or leave one out."
            .formatted(
                names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", ")),
                model.output()));
  }

  private static double unexplained(Optional<RegressionSolution> solution) {
    return solution.map(found -> found.errors().sumOfSquares()).orElse(Double.NaN);
  }

  private double[] response(Effect effect, String input) {
    double[] values = EffectResponse.regressorValues(new Regressor.Input(input), series, 0);
    return EffectResponse.of(effect, values, series);
  }

  private Optional<String> unsettled(ProcessPair pair) {
    double[] input = EffectResponse.regressorValues(new Regressor.Input(pair.input()), series, 0);
    double watched = 0;
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int end = series.measuredEnd(segment);
      double largest = 0;
      for (int row = series.segmentStart(segment) + 1; row < end; row++) {
        largest = Math.max(largest, Math.abs(input[row] - input[row - 1]));
      }
      for (int row = series.segmentStart(segment) + 1; row < end; row++) {
        if (Math.abs(input[row] - input[row - 1]) > largest / 4) {
          watched = Math.max(watched, end - row - pair.deadTime().value());
        }
      }
    }
    if (pair.form().isIntegrating()) {
      return Optional.of(
              "'%s' still ramps at the end of the record, after one step of '%s'. If it would level off, the record is too short to show the final value: log for longer, or step the input back."
                  .formatted(model.output(), pair.input()))
          .filter(words -> countsAsOneStep(input));
    }
    if (watched >= SETTLED * pair.fadingTime()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The record is too short to show the final value of '%s' after a change of '%s': it covers %s, so the gain is extrapolated. Log for at least 4 time constants after the change.",
            model.output(),
            pair.input(),
            watched < pair.fadingTime()
                ? "less than one time constant"
                : String.format(Locale.ROOT, "%.1f time constants", watched / pair.fadingTime())));
  }

  /** Whether the input moves about as far in all as from its first value to its last. */
  private static boolean countsAsOneStep(double[] input) {
    double squares = 0;
    for (int row = 1; row < input.length; row++) {
      squares += Math.pow(input[row] - input[row - 1], 2);
    }
    return squares < 1.5 * Math.pow(input[input.length - 1] - input[0], 2);
  }

  /**
   * An interval takes its form as right, so this says when another form would tell another story.
   */
  private Optional<String> undecided(ProcessPair pair, List<Rival<ProcessChoice>> rivals) {
    return rivals.stream()
        .flatMap(rival -> disagreement(pair, rival).stream())
        .findFirst()
        .map(
            other ->
                "The record does not decide how '%s' moves '%s' in the long run: %s fits about as well. Hold a step of that input for longer, or fix the form if you know it (--form)."
                    .formatted(pair.input(), model.output(), other));
  }

  private Optional<String> disagreement(ProcessPair pair, Rival<ProcessChoice> rival) {
    Dynamics dynamics = rival.choice().dynamics();
    if (dynamics.form() == ProcessForm.NONE) {
      return Optional.of("no effect at all");
    }
    if (dynamics.form().isIntegrating() || dynamics.fadingTime() > series.rows() / 2.0) {
      return pair.form().isIntegrating() ? Optional.empty() : Optional.of("a ramp");
    }
    double gain =
        rival.model().effects().stream()
            .filter(effect -> effect.regressor().column().equals(Optional.of(pair.input())))
            .findFirst()
            .orElseThrow()
            .gain();
    double value = pair.gain().value();
    double apart = Math.abs(gain - value);
    boolean differs =
        pair.form().isIntegrating()
            || (apart > ROUGH * Math.abs(value) && apart > 1.5 * (pair.gain().upper() - value));
    return differs
        ? Optional.of(
            String.format(Locale.ROOT, "a response that levels off at a gain of %.3g", gain))
        : Optional.empty();
  }

  private Optional<String> approximate(ProcessPair pair, OptionalDouble otherGain) {
    return otherGain.stream()
        .mapToObj(
            gain ->
                String.format(
                    Locale.ROOT,
                    "The gain from '%s' to '%s' is less sure than its interval says: it suits the quick moves, while the slow ones ask for %.0f%% of it. This form does not fit the pair well. Let the form be chosen if you fixed it (--form), and else use Multi-Stage MIMO ARMAX.",
                    pair.input(),
                    model.output(),
                    100 * gain / pair.gain().value()))
        .findFirst();
  }

  private Optional<String> rough(ProcessPair pair) {
    double share = (pair.gain().upper() - pair.gain().value()) / Math.abs(pair.gain().value());
    if (!(share > 2 * ROUGH)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The gain from '%s' to '%s' is %s. Use larger steps of that input, or hold them for longer.",
            pair.input(),
            model.output(),
            share > 1
                ? "so uncertain that even its sign is open"
                : "known only to within " + Math.round(100 * share) + "%"));
  }
}
