package org.backshift.estimators.analysis.shared;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.learning.ModelShape;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Names;

/**
 * The empty cells and absent steps of a series, up to its last measured output.
 *
 * @param rows the steps at which any signal is missing
 * @param rowsAfterEnd the steps after the last measured output, which wait for a forecast
 */
public record Gaps(int rows, int rowsAfterEnd, List<String> outputs, List<String> inputs) {
  public static Gaps of(Series series) {
    BitSet gaps = new BitSet();
    List<String> outputs = new ArrayList<>();
    List<String> inputs = new ArrayList<>();
    int[] ends = IntStream.range(0, series.segmentCount()).map(series::measuredEnd).toArray();
    double[][] signals = series.signals();
    for (int signal = 0; signal < signals.length; signal++) {
      if (mark(series, signals[signal], ends, gaps)) {
        (signal < series.outputCount() ? outputs : inputs).add(series.signalName(signal));
      }
    }
    int afterEnd =
        IntStream.range(0, ends.length)
            .map(segment -> series.segmentEnd(segment) - ends[segment])
            .sum();
    return new Gaps(gaps.cardinality(), afterEnd, List.copyOf(outputs), List.copyOf(inputs));
  }

  private static boolean mark(Series series, double[] column, int[] ends, BitSet gaps) {
    boolean any = false;
    for (int segment = 0; segment < ends.length; segment++) {
      for (int row = series.segmentStart(segment); row < ends[segment]; row++) {
        if (Double.isNaN(column[row])) {
          gaps.set(row);
          any = true;
        }
      }
    }
    return any;
  }

  /** What a fit by likelihood did about them; nothing if there are none. */
  public List<String> warnings(Fit fit) {
    return warnings((Estimate) fit);
  }

  /** The same for an estimate of any kind. */
  public List<String> warnings(Estimate fit) {
    if (rows == 0) {
      return List.of();
    }
    List<String> treated = new ArrayList<>();
    if (!outputs.isEmpty()) {
      treated.add("the likelihood bridges the gaps in " + Names.list(outputs));
    }
    if (!inputs.isEmpty()) {
      treated.add(
          (ModelShape.orders(fit.model()).nb() == 0
                  ? "the model does not use "
                  : "the fit starts afresh after each gap in ")
              + Names.list(inputs));
    }
    return List.of(
        "Values are missing in %s. Nothing was closed up or filled in: %s, and %s could be used."
            .formatted(
                Words.count(rows, "row"),
                String.join(", ", treated),
                Words.count(fit.likelihood().rows(), "row")));
  }
}
