package org.backshift.bench.accuracy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.process.ProcessFit;
import org.backshift.estimators.process.ProcessForm;
import org.backshift.estimators.process.ProcessModel;
import org.backshift.estimators.process.ProcessOptions;
import org.backshift.estimators.process.ProcessPair;
import org.backshift.estimators.response.Quantity;
import org.backshift.estimators.screening.WildValues;
import org.jspecify.annotations.Nullable;

/**
 * Process Model with every default. "simulated SEEDS [CASE...]" compares it with the truth of the
 * simulated plants, and "measured FOLDER" its free run on held-out rows with ARMAX's.
 */
public final class ProcessStudy {
  private static final ProcessModel ESTIMATOR =
      new ProcessModel(ProcessOptions.defaults(), Transform.NONE, Differencing.NONE);

  /** Step responses are compared over this many of the slowest pair's time constants. */
  private static final int TIME_CONSTANTS = 5;

  private int pairs;
  private int rightDeadTimes;
  private int heldGains;
  private int idle;
  private int rightIdle;
  private int warned;
  private double heldSteps;
  private final List<Double> errors = new ArrayList<>();
  private final Map<String, Integer> forms = new TreeMap<>();

  private ProcessStudy() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 2 && arguments[0].equals("measured")) {
      measured(Path.of(arguments[1]));
      return;
    }
    int seeds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 20;
    List<PlantCase> cases =
        arguments.length > 2
            ? Arrays.stream(arguments).skip(2).map(PlantCase::named).toList()
            : PlantCase.withInputs();
    System.out.println(
        "| case | dead times right | median step error | gain intervals hold | step bands hold | idle pairs right | warned | seconds each | forms |");
    for (PlantCase plant : cases) {
      ProcessStudy study = new ProcessStudy();
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (int seed = 1; seed <= seeds; seed++) {
        study.add(plant.draw(seed), plant.name().startsWith("STEP") ? 3 : 1);
      }
      double seconds =
          (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
      study.print(plant.name().toLowerCase(Locale.ROOT), seconds / seeds);
    }
  }

  /** As the node does, with wild values left out. */
  private static ProcessFit fit(Series series, int output) {
    Series own = series.select(List.of(series.signalName(output)), series.inputNames());
    return ESTIMATOR.fit(WildValues.of(own, Progress.NONE).cleaned(), Progress.NONE);
  }

  private void add(PlantRecord record, double tolerance) {
    double span =
        record.pairs().stream()
            .mapToDouble(pair -> pair.delay() + TIME_CONSTANTS * pair.timeConstant())
            .max()
            .orElseThrow();
    double[] step = new double[(int) span + 1];
    Arrays.fill(step, 1, step.length, 1);
    double squares = 0;
    double trueSquares = 0;
    boolean anyWarning = false;
    for (int output = 0; output < record.series().outputCount(); output++) {
      ProcessFit fit = fit(record.series(), output);
      anyWarning |= !fit.fit().warnings().isEmpty();
      int effect = 0;
      for (int input = 0; input < fit.pairs().size(); input++) {
        ProcessPair pair = fit.pairs().get(input);
        TruePair truth = record.pair(output, input).orElse(null);
        count(pair, truth, tolerance);
        double[] expected = truth == null ? new double[step.length] : truth.response(step);
        double[] found = new double[step.length];
        if (pair.form() != ProcessForm.NONE) {
          int own = effect++;
          found = response(fit.fit().model().effects().get(own), step);
          double[] deviations =
              fit.fit().standardErrors(moved -> response(moved.effects().get(own), step));
          heldSteps +=
              truth == null ? 0 : shareHeld(expected, found, deviations, truth.delay() + 1);
        }
        for (int row = 0; row < step.length; row++) {
          squares += Math.pow(found[row] - expected[row], 2);
          trueSquares += Math.pow(expected[row], 2);
        }
      }
    }
    errors.add(100 * Math.sqrt(squares / trueSquares));
    warned += anyWarning ? 1 : 0;
  }

  private static double shareHeld(
      double[] expected, double[] found, double[] deviations, int from) {
    return IntStream.range(from, expected.length)
        .map(row -> Math.abs(found[row] - expected[row]) <= Quantity.Z95 * deviations[row] ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static double[] response(Effect effect, double[] input) {
    return EffectResponse.of(effect, input, Series.of("step", input));
  }

  private void count(ProcessPair pair, @Nullable TruePair truth, double tolerance) {
    if (truth == null) {
      idle++;
      rightIdle += pair.form() == ProcessForm.NONE ? 1 : 0;
      return;
    }
    pairs++;
    forms.merge(pair.form().label(), 1, Integer::sum);
    rightDeadTimes += Math.abs(pair.deadTime().value() - truth.deadTime()) <= tolerance ? 1 : 0;
    heldGains += pair.gain().lower() <= truth.gain() && truth.gain() <= pair.gain().upper() ? 1 : 0;
  }

  private void print(String name, double seconds) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %d of %d | %.2f%% | %d of %d | %.1f%% | %d of %d | %d of %d | %.2f | %s |%n",
        name,
        rightDeadTimes,
        pairs,
        median(errors),
        heldGains,
        pairs,
        100 * heldSteps / pairs,
        rightIdle,
        idle,
        warned,
        errors.size(),
        seconds,
        forms);
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  private static void measured(Path folder) throws IOException {
    System.out.println("| plant | Process Model | ARMAX | outputs with a warning |");
    List<MeasuredPlant> plants = new ArrayList<>(MeasuredPlant.LONG);
    plants.addAll(MeasuredPlant.SHORT);
    for (MeasuredPlant plant : plants) {
      Series series = plant.read(folder);
      int split = (int) (0.7 * series.rows());
      Series first = series.slice(0, split);
      DynamicModel armax =
          MultiStageArmax.fit(first, MultiStageOptions.defaults(), Progress.NONE).fit().model();
      double own = 0;
      double rival = 0;
      int warnedOf = 0;
      for (int output = 0; output < series.outputCount(); output++) {
        ProcessFit fit = fit(first, output);
        own += freeRun(fit.fit().model(), series, split, 0) / series.outputCount();
        rival += freeRun(armax, series, split, output) / series.outputCount();
        warnedOf += fit.fit().warnings().isEmpty() ? 0 : 1;
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f | %d of %d |%n",
          plant.name(),
          own,
          rival,
          warnedOf,
          series.outputCount());
    }
  }

  private static double freeRun(DynamicModel model, Series series, int split, int output) {
    PredictOptions options =
        PredictOptions.builder().kind(PredictOptions.Kind.FREE_RUN).warmUpRows(split).build();
    return Predictor.predict(model, series, options, Progress.NONE)
        .score(output, split)
        .fitPercent();
  }
}
