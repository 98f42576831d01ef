package org.backshift.bench.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;

/** Fits the first 70% of six measured plants with every default, and judges on the rest. */
public final class HeldOutStudy {
  private HeldOutStudy() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1 || !Files.isDirectory(Path.of(arguments[0]))) {
      System.err.println("Give the folder that holds gas_furnace.csv and the other plants' files.");
      System.exit(2);
    }
    System.out.println(
        "| set | na, nb, nc | one step | free run | warnings |\n| --- | --- | --- | --- | --- |");
    for (MeasuredPlant plant : MeasuredPlant.LONG) {
      Series series = plant.read(Path.of(arguments[0]));
      int split = (int) (0.7 * series.rows());
      Fit fit = MultiStageArmax.fit(series.slice(0, split), MultiStageOptions.defaults()).fit();
      Orders orders = fit.model().orders();
      PredictOptions freeRun =
          PredictOptions.builder().kind(PredictOptions.Kind.FREE_RUN).warmUpRows(split).build();
      System.out.printf(
          Locale.ROOT,
          "| %s | %d, %d, %d | %.2f | %.2f | %s |%n",
          plant.name(),
          orders.na(),
          orders.nb(),
          orders.nc(),
          fitPercent(fit.model(), series, PredictOptions.defaults(), split),
          fitPercent(fit.model(), series, freeRun, split),
          String.join(" ", fit.warnings()));
    }
  }

  static double fitPercent(ArmaxModel model, Series series, PredictOptions options, int split) {
    Prediction prediction = Predictor.predict(model, series, options);
    return IntStream.range(0, series.outputCount())
        .mapToDouble(output -> prediction.score(output, split).fitPercent())
        .average()
        .orElseThrow();
  }
}
