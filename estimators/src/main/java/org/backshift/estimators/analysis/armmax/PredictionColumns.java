package org.backshift.estimators.analysis.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.shared.AddedColumns;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.armmax.RowPredictions;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;

/**
 * The predictions table: per output a prediction, its interval, and each component's probability.
 */
final class PredictionColumns {
  static final int MEAN = 0;
  static final int LOWER = 1;
  static final int UPPER = 2;
  static final int FIRST_PROBABILITY = 3;

  private final List<String> outputs;
  private final int perOutput;
  private final AddedColumns added;

  PredictionColumns(Dataset data, List<String> outputs, int components) {
    this.outputs = outputs;
    perOutput = FIRST_PROBABILITY + components;
    added = new AddedColumns(data, names(outputs, components), 0);
  }

  static List<String> names(List<String> outputs, int components) {
    List<String> kinds = new ArrayList<>(List.of("Prediction", "Lower", "Upper"));
    IntStream.rangeClosed(1, components)
        .forEach(component -> kinds.add("Probability " + component));
    return outputs.stream()
        .flatMap(output -> kinds.stream().map(kind -> kind + " (" + output + ")"))
        .toList();
  }

  /** Takes the predictions of the sample's steps in consecutive parts, on the given scale. */
  void put(Sample sample, Transform transform, List<RowPredictions> parts) {
    for (int kind = 0; kind < perOutput; kind++) {
      double[] values = new double[sample.series().rows()];
      int filled = 0;
      for (RowPredictions part : parts) {
        System.arraycopy(column(part, kind), 0, values, filled, part.mean().length);
        filled += part.mean().length;
      }
      if (transform != Transform.NONE && kind < FIRST_PROBABILITY) {
        Arrays.setAll(values, row -> finiteOrNaN(transform.undo(values[row])));
      }
      added.put(sample, index(sample, kind), values);
    }
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static double[] column(RowPredictions predictions, int kind) {
    return switch (kind) {
      case MEAN -> predictions.mean();
      case LOWER -> predictions.lower();
      case UPPER -> predictions.upper();
      default -> predictions.probability(kind - FIRST_PROBABILITY);
    };
  }

  private int index(Sample sample, int kind) {
    return outputs.indexOf(sample.job().outputs().get(0)) * perOutput + kind;
  }

  /** Reads a column back, step by step, so that no job has to keep its own copy for the report. */
  double[] get(Sample sample, int kind) {
    Table table = toTable();
    Column column = table.columns().get(table.spec().carried() + index(sample, kind));
    return IntStream.range(0, sample.series().rows())
        .map(sample::dataRow)
        .mapToDouble(row -> row < 0 ? Double.NaN : column.number(row))
        .toArray();
  }

  Table toTable() {
    return added.toTable();
  }
}
