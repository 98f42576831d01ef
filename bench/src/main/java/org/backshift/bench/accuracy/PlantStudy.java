package org.backshift.bench.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;

/**
 * Runs Multi-Stage MIMO ARMAX with every default on the simulated plants, and compares its gains
 * with the truth. Its arguments are the number of seeds (20), then the cases (all). With the
 * property {@code records}, the data come from that folder's files, such as dead45_1.csv.
 */
public final class PlantStudy {
  private static final double RIGHT = 0.1;

  /** Long enough for the slowest plant to settle, and for the tank's valve. */
  private static final int SETTLED = 20_000;

  private static final int RAMPING = 60;

  /** Words of the warning that names the real cause of a wrong gain. */
  private static final Map<PlantCase, String> CAUSES =
      Map.of(
          PlantCase.WOOD_BERRY_15S, "one delay per input",
          PlantCase.TANK, "ramps",
          PlantCase.PI_SETPOINT, "feedback control",
          PlantCase.PI_REGULATING, "cannot show how the plant answers",
          PlantCase.DRIFT, "There is a drift",
          PlantCase.SHORT_MIMO, "The record is short");

  private PlantStudy() {}

  public static void main(String[] arguments) throws IOException {
    int seeds = arguments.length == 0 ? 20 : Integer.parseInt(arguments[0]);
    List<PlantCase> cases =
        arguments.length < 2
            ? PlantCase.withInputs()
            : Arrays.stream(arguments).skip(1).map(PlantCase::named).toList();
    System.out.println(
        "| case | records | every gain within 10% | else the cause is named | median worst error | any warning |\n| --- | --- | --- | --- | --- | --- |");
    for (PlantCase plant : cases) {
      double[] errors = new double[seeds];
      int named = 0;
      int warned = 0;
      for (int seed = 1; seed <= seeds; seed++) {
        PlantRecord record = record(plant, seed);
        Result result = run(record.series());
        ArmaxModel model =
            ModelTable.read(result.table(Analysis.MODEL), Progress.NONE).models("").get(0).model();
        errors[seed - 1] = worstError(model, record);
        String warnings = String.join(" ", result.warnings());
        boolean right = errors[seed - 1] <= RIGHT;
        boolean explained = CAUSES.containsKey(plant) && warnings.contains(CAUSES.get(plant));
        named += !right && explained ? 1 : 0;
        warned += warnings.isEmpty() ? 0 : 1;
        if (!explained && !(right && warnings.isEmpty())) {
          System.err.printf(
              Locale.ROOT,
              "%s %d: %s, error %.1f%%. %s%n",
              plant.label(),
              seed,
              model.orders(),
              100 * errors[seed - 1],
              warnings);
        }
      }
      Arrays.sort(errors);
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %d | %d | %.1f%% | %d |%n",
          plant.label(),
          seeds,
          Arrays.stream(errors).filter(error -> error <= RIGHT).count(),
          named,
          50 * (errors[(seeds - 1) / 2] + errors[seeds / 2]),
          warned);
    }
  }

  private static PlantRecord record(PlantCase plant, int seed) throws IOException {
    PlantRecord drawn = plant.draw(seed);
    String folder = System.getProperty("records");
    if (folder == null) {
      return drawn;
    }
    MeasuredPlant file =
        new MeasuredPlant(plant.label() + "_" + seed, drawn.series().outputCount());
    return new PlantRecord(file.read(Path.of(folder)), drawn.pairs(), List.of());
  }

  private static Result run(Series series) {
    double[][] signals = series.signals();
    Table table =
        Table.of(
            IntStream.range(0, signals.length)
                .mapToObj(signal -> Column.numbers(series.signalName(signal), signals[signal]))
                .toList());
    return new ArmaxAnalysis(
            series.outputNames(),
            series.inputNames(),
            DataOptions.DEFAULT,
            MultiStageOptions.defaults())
        .run(Map.of(Analysis.DATA, table), Progress.NONE);
  }

  /** An input without effect is measured against the smallest true gain. */
  private static double worstError(ArmaxModel model, PlantRecord record) {
    double smallest =
        record.pairs().stream().mapToDouble(pair -> Math.abs(pair.gain())).min().orElseThrow();
    double worst = 0;
    for (int input = 0; input < model.inputCount(); input++) {
      List<double[]> step = step(model, input);
      for (int output = 0; output < model.outputCount(); output++) {
        double truth = record.pair(output, input).map(TruePair::gain).orElse(0.0);
        double gain =
            record.pair(output, input).filter(TruePair::integrating).isPresent()
                ? step.get(RAMPING)[output] - step.get(RAMPING - 1)[output]
                : step.get(SETTLED - 1)[output];
        worst = Math.max(worst, Math.abs(gain - truth) / Math.max(smallest, Math.abs(truth)));
      }
    }
    return worst;
  }

  /** The outputs at each lag after a unit step. */
  private static List<double[]> step(ArmaxModel model, int input) {
    List<Term> terms = model.terms();
    List<double[]> rows = new ArrayList<>();
    for (int row = 0; row < SETTLED; row++) {
      double[] outputs = new double[model.outputCount()];
      for (Term term : terms) {
        if (term.lag() <= row && term.kind() == Term.Kind.AR) {
          outputs[term.output()] += model.value(term) * rows.get(row - term.lag())[term.source()];
        } else if (term.lag() <= row && term.kind() == Term.Kind.INPUT && term.source() == input) {
          outputs[term.output()] += model.value(term);
        }
      }
      rows.add(outputs);
    }
    return rows;
  }
}
