package org.backshift.estimators.armmax;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;

/**
 * The data vectors of a raw series: per row the intercept's 1, the lagged differences of output and
 * inputs, and last the output's difference, each less its centre. Rows before the series come from
 * the history of an earlier run.
 */
final class DataVectors {
  private final int lead;
  private final int rows;
  private final int firstMeasured;
  private final double[] differencing;
  private final int[] differencingLags;
  private final double[][] raw;
  private final double[][] differences;
  private final int[] segmentStart;
  private final int[] signalOfColumn;
  private final int[] lagOfColumn;
  private final double[] centres;

  /**
   * Lays the series behind the history.
   *
   * @param history the last raw rows of the output, then of each input; NaN where there are none
   */
  DataVectors(Structure structure, double[] history, double[] centres, Series series) {
    this.centres = centres;
    lead = structure.historyRows();
    rows = series.rows();
    firstMeasured = structure.firstAr();
    differencing = structure.differencing().polynomial();
    differencingLags =
        IntStream.range(1, differencing.length).filter(lag -> differencing[lag] != 0).toArray();
    raw = series.signals();
    differences = new double[raw.length][];
    for (int signal = 0; signal < raw.length; signal++) {
      append(signal, history);
    }
    segmentStart = new int[rows];
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int start = series.segmentStart(segment);
      Arrays.fill(
          segmentStart, start, series.segmentEnd(segment), segment == 0 ? -lead - 1 : start);
    }
    signalOfColumn = new int[structure.width()];
    lagOfColumn = new int[structure.width()];
    nameColumns(structure);
  }

  static double[] noHistory(Structure structure) {
    double[] history = new double[(1 + structure.inputs().size()) * structure.historyRows()];
    Arrays.fill(history, Double.NaN);
    return history;
  }

  private void append(int signal, double[] history) {
    double[] joined = new double[lead + rows];
    System.arraycopy(history, signal * lead, joined, 0, lead);
    System.arraycopy(raw[signal], 0, joined, lead, rows);
    raw[signal] = joined;
    differences[signal] = differencingLags.length == 0 ? joined : new double[joined.length];
    for (int index = differencing.length - 1;
        differencingLags.length > 0 && index < joined.length;
        index++) {
      differences[signal][index] = joined[index] - baseline(joined, index);
    }
  }

  private void nameColumns(Structure structure) {
    int column = firstMeasured;
    for (int lag = 1; lag <= structure.orders().na(); lag++) {
      lagOfColumn[column++] = lag;
    }
    for (int input = 0; input < structure.inputs().size(); input++) {
      for (int step = 0; step < structure.orders().nb(); step++) {
        signalOfColumn[column] = 1 + input;
        lagOfColumn[column++] = structure.orders().delay(input) + step;
      }
    }
  }

  /** The value that would have a difference of zero. */
  private double baseline(double[] signal, int index) {
    double baseline = 0;
    for (int lag : differencingLags) {
      baseline -= differencing[lag] * signal[index - lag];
    }
    return baseline;
  }

  int rows() {
    return rows;
  }

  boolean startsSegment(int row) {
    return segmentStart[row] == row;
  }

  /** Writes the row's vector, and tells whether all but the output itself is known. */
  boolean fill(int row, double[] vector) {
    if (row - segmentStart[row] < lead) {
      return false;
    }
    int last = vector.length - 1;
    vector[0] = 1;
    double sum = differencingLags.length == 0 ? 0 : baseline(raw[0], lead + row);
    for (int column = firstMeasured; column < last; column++) {
      vector[column] =
          differences[signalOfColumn[column]][lead + row - lagOfColumn[column]] - centres[column];
      sum += vector[column];
    }
    vector[last] = differences[0][lead + row] - centres[last];
    return !Double.isNaN(sum);
  }

  /** Writes the row's vector, and tells whether all of it is known. */
  boolean fillComplete(int row, double[] vector) {
    return fill(row, vector) && !Double.isNaN(vector[vector.length - 1]);
  }

  /** What turns the last entry of the row's vector back into the output's own units. */
  double origin(int row) {
    return baseline(raw[0], lead + row) + centres[centres.length - 1];
  }

  /** Stands in for a missing output wherever later rows read it. */
  void impute(int row, double entry) {
    int index = lead + row;
    raw[0][index] = origin(row) + entry;
    differences[0][index] = raw[0][index] - baseline(raw[0], index);
    for (int lag : differencingLags) {
      if (row + lag < rows) {
        differences[0][index + lag] = raw[0][index + lag] - baseline(raw[0], index + lag);
      }
    }
  }

  /** The history for the next run: the last rows, as far as they belong to the last segment. */
  double[] history() {
    double[] history = new double[raw.length * lead];
    int earliest = rows == 0 ? -lead : segmentStart[rows - 1];
    for (int signal = 0; signal < raw.length; signal++) {
      for (int step = 0; step < lead; step++) {
        history[signal * lead + step] =
            rows - lead + step < earliest ? Double.NaN : raw[signal][rows + step];
      }
    }
    return history;
  }
}
