package org.backshift.bench.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.Channel.Curve;
import org.backshift.estimators.response.LastingChange;
import org.backshift.estimators.response.LastingChange.Kind;
import org.backshift.estimators.response.Mode;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.screening.WildValues;

/**
 * The figures of docs/methods/response.md, from ARMAX fits with every default. Arguments: the
 * number of seeds, then the names of plant cases.
 */
public final class ResponseStudy {
  private static final List<String> CASES =
      List.of(
          "dead10",
          "dead45",
          "step_test",
          "tank",
          "pi_setpoint",
          "drift",
          "structure_1",
          "structure_3",
          "structure_fast");

  private static final int FREQUENCIES = 20;

  private ResponseStudy() {}

  /** Counts hits among trials. */
  private static final class Rate {
    private double hits;
    private int trials;

    void add(boolean hit) {
      add(hit ? 1 : 0);
    }

    void add(double share) {
      hits += share;
      trials++;
    }

    @Override
    public String toString() {
      return trials == 0 ? "" : String.format(Locale.ROOT, "%.1f", 100 * hits / trials);
    }
  }

  public static void main(String[] arguments) {
    int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
    List<PlantCase> cases =
        (arguments.length > 1 ? Arrays.stream(arguments).skip(1) : CASES.stream())
            .map(PlantCase::named)
            .toList();
    System.out.println(
        "| case | step band holds % | amplitude band % | phase band % | with a mode % | pairs by kind |");
    cases.stream().filter(PlantCase.withInputs()::contains).forEach(each -> bands(each, seeds));
    System.out.println(
        "| case | told to average % | just three modes % | frequencies within 1% | frequency intervals hold % | damping intervals % |");
    cases.stream()
        .filter(each -> !PlantCase.withInputs().contains(each))
        .forEach(each -> modes(each, seeds));
  }

  private static Fit fit(Series series) {
    Series cleaned = WildValues.of(series, Progress.NONE).cleaned();
    return MultiStageArmax.fit(cleaned, MultiStageOptions.builder().build()).fit();
  }

  private static void bands(PlantCase plant, int seeds) {
    List<Rate> held = List.of(new Rate(), new Rate(), new Rate());
    Map<Kind, Integer> kinds = new EnumMap<>(Kind.class);
    Rate swings = new Rate();
    for (int seed = 1; seed <= seeds; seed++) {
      PlantRecord record = plant.draw(seed);
      int horizon = record.pairs().stream().mapToInt(ResponseStudy::settling).max().orElseThrow();
      Response response =
          Response.of(
              fit(record.series()),
              ResponseOptions.builder().horizon(horizon).frequencies(FREQUENCIES).build());
      swings.add(!response.behaviour().modes(Progress.NONE).isEmpty());
      for (LastingChange change : response.behaviour().lastingChanges(Progress.NONE)) {
        kinds.merge(change.kind(), 1, Integer::sum);
      }
      for (Channel channel : response.channels(Progress.NONE)) {
        record
            .pair(channel.output(), channel.source().index())
            .filter(unused -> !channel.source().noise())
            .ifPresent(pair -> addCoverage(pair, channel, response.frequencies(), held));
      }
    }
    print(plant, held.get(0), held.get(1), held.get(2), swings, kinds);
  }

  private static int settling(TruePair pair) {
    return pair.delay() + (int) (5 * (pair.timeConstant() + pair.secondTimeConstant()));
  }

  /** Each pair counts once, with the share of its lags after the dead time that the band holds. */
  private static void addCoverage(
      TruePair pair, Channel channel, double[] frequencies, List<Rate> held) {
    double[] ones = new double[settling(pair) + 1];
    Arrays.fill(ones, 1);
    double[] magnitude = new double[frequencies.length];
    double[] phase = new double[frequencies.length];
    for (int index = 0; index < frequencies.length; index++) {
      double angle = 2 * Math.PI * frequencies[index];
      double size = Math.abs(pair.gain());
      double turn = -angle * pair.delay() - (pair.gain() < 0 ? Math.PI : 0);
      for (double pole : poles(pair)) {
        double real = 1 - pole * Math.cos(angle);
        size *= (pole == 1 ? 1 : 1 - pole) / Math.hypot(real, pole * Math.sin(angle));
        turn -= Math.atan2(pole * Math.sin(angle), real);
      }
      magnitude[index] = size;
      double estimate = channel.phase()[index];
      phase[index] = estimate + Math.IEEEremainder(Math.toDegrees(turn) - estimate, 360);
    }
    addShare(held.get(0), channel, Curve.STEP, pair.response(ones), pair.delay());
    addShare(held.get(1), channel, Curve.MAGNITUDE, magnitude, 0);
    addShare(held.get(2), channel, Curve.PHASE, phase, 0);
  }

  private static double[] poles(TruePair pair) {
    return new double[] {
      Math.exp(-1 / pair.timeConstant()),
      Math.exp(-1 / pair.secondTimeConstant()),
      pair.integrating() ? 1 : 0
    };
  }

  private static void addShare(Rate held, Channel channel, Curve curve, double[] truth, int from) {
    double[] lower = channel.lower(curve);
    double[] upper = channel.upper(curve);
    held.add(
        IntStream.range(from, truth.length)
            .map(at -> lower[at] - 1e-9 <= truth[at] && truth[at] <= upper[at] + 1e-9 ? 1 : 0)
            .average()
            .orElseThrow());
  }

  private static void modes(PlantCase plant, int seeds) {
    Rate advised = new Rate();
    Rate three = new Rate();
    Rate close = new Rate();
    Rate frequencies = new Rate();
    Rate dampings = new Rate();
    for (int seed = 1; seed <= seeds; seed++) {
      Series series = plant.draw(seed).series();
      Behaviour behaviour = Behaviour.of(fit(series));
      int rows = behaviour.rowsToAverage(Progress.NONE);
      advised.add(rows > 1);
      if (rows > 1) {
        behaviour = Behaviour.of(fit(averaged(series, rows)));
      }
      List<Mode> modes = behaviour.modes(Progress.NONE);
      three.add(modes.size() == 3);
      for (int index = 0; index < 3; index++) {
        double truth = PlantCase.MODE_HERTZ.get(index) * rows / plant.hertz();
        double damping = PlantCase.MODE_DAMPING.get(index);
        List<Mode> near =
            modes.stream()
                .filter(mode -> Math.abs(mode.frequency().value() / truth - 1) < 0.01)
                .toList();
        close.add(!near.isEmpty());
        frequencies.add(near.stream().anyMatch(mode -> mode.frequency().covers(truth)));
        dampings.add(near.stream().anyMatch(mode -> mode.damping().covers(damping)));
      }
    }
    print(plant, advised, three, close, frequencies, dampings);
  }

  private static Series averaged(Series series, int rows) {
    double[][] signals = series.signals();
    for (int signal = 0; signal < signals.length; signal++) {
      double[] fine = signals[signal];
      signals[signal] =
          IntStream.range(0, fine.length / rows)
              .mapToDouble(row -> Arrays.stream(fine, row * rows, (row + 1) * rows).sum() / rows)
              .toArray();
    }
    return series.withSignals(signals);
  }

  private static void print(PlantCase plant, Object... cells) {
    List<String> line = new ArrayList<>(List.of(plant.label()));
    Arrays.stream(cells).forEach(cell -> line.add(String.valueOf(cell)));
    System.out.println("| " + String.join(" | ", line) + " |");
  }
}
