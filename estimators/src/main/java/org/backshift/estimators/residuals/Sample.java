package org.backshift.estimators.residuals;

import java.util.Arrays;
import org.backshift.estimators.model.Series;

/** Residuals and inputs, each {@link Centred} on the rows that it has. */
final class Sample {
  final Series series;
  final Rows[] rows;
  final Centred[] residuals;
  final Centred[] inputs;

  /** The rows in which every output has a residual. */
  final Rows complete;

  private Sample(Series series, double[][] columns, Centred[] inputs) {
    this.series = series;
    this.inputs = inputs;
    rows = Arrays.stream(columns).map(column -> Rows.present(series, column)).toArray(Rows[]::new);
    residuals = new Centred[columns.length];
    Arrays.setAll(residuals, output -> new Centred(columns[output], rows[output]));
    complete = columns.length == 1 ? rows[0] : Rows.present(series, columns);
  }

  static Sample of(Series differenced, double[][] residuals) {
    Centred[] inputs =
        Arrays.stream(differenced.inputs())
            .map(input -> new Centred(input, Rows.present(differenced, input)))
            .toArray(Centred[]::new);
    return new Sample(differenced, residuals, inputs);
  }

  Sample withResiduals(double[][] others) {
    return new Sample(series, others, inputs);
  }

  int fewestRows() {
    return Arrays.stream(rows).mapToInt(some -> some.count).min().orElse(0);
  }

  double[][] residualValues() {
    return Arrays.stream(residuals).map(centred -> centred.values).toArray(double[][]::new);
  }
}
