package org.backshift.bench.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;

/**
 * Cuts the measured plants into windows, fits the first 70% of each with every default, and
 * predicts the rest one step ahead, beside least-squares ARX. Its arguments are the folder, and
 * optionally the rows of a window (200) and the first window's first row (0).
 */
public final class ShortRecordStudy {
  private static final double FAR_UNDER = 10;

  private record Window(double ours, double arx) {}

  private ShortRecordStudy() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 0 || !Files.isDirectory(Path.of(arguments[0]))) {
      System.err.println("Give the folder that holds gas_furnace.csv and the other plants' files.");
      System.exit(2);
    }
    int length = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 200;
    int offset = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 0;
    System.out.println("| set | windows | median fit % | ARX | over 10 points under ARX | worst |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    List<Window> all = new ArrayList<>();
    for (MeasuredPlant plant :
        Stream.concat(MeasuredPlant.LONG.stream(), MeasuredPlant.SHORT.stream()).toList()) {
      Series series = plant.read(Path.of(arguments[0]));
      List<Window> windows = new ArrayList<>();
      for (int from = offset; from + length <= series.rows(); from += length) {
        windows.add(score(series.slice(from, from + length)));
      }
      print(plant.name(), windows);
      all.addAll(windows);
    }
    print("all", all);
  }

  private static Window score(Series window) {
    int split = window.rows() * 7 / 10;
    Series fitted = window.slice(0, split);
    ArmaxModel ours = MultiStageArmax.fit(fitted, MultiStageOptions.defaults()).fit().model();
    return new Window(
        HeldOutStudy.fitPercent(ours, window, PredictOptions.defaults(), split),
        HeldOutStudy.fitPercent(
            LeastSquaresArx.fit(fitted), window, PredictOptions.defaults(), split));
  }

  private static void print(String name, List<Window> windows) {
    if (!windows.isEmpty()) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %.1f | %.1f | %d | %+.1f |%n",
          name,
          windows.size(),
          median(windows, Window::ours),
          median(windows, Window::arx),
          windows.stream().filter(window -> !(window.ours >= window.arx - FAR_UNDER)).count(),
          windows.stream().mapToDouble(window -> window.ours - window.arx).min().orElseThrow());
    }
  }

  private static double median(List<Window> windows, ToDoubleFunction<Window> score) {
    double[] sorted = windows.stream().mapToDouble(score).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
