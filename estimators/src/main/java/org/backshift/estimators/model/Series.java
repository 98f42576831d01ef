package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.List;

/**
 * Equally spaced measurements of named outputs and inputs. NaN is a gap. Segments are independent
 * experiments, stored one after another.
 *
 * <p>Columns can be long, so they are shared and never copied: nobody may change them.
 */
public final class Series {
  private final List<String> outputNames;
  private final double[][] outputs;
  private final List<String> inputNames;
  private final double[][] inputs;
  private final int[] segmentStarts;

  /** Takes one array per column, and the first row of each segment in rising order from 0. */
  public Series(
      List<String> outputNames,
      double[][] outputs,
      List<String> inputNames,
      double[][] inputs,
      int[] segmentStarts) {
    this.outputNames = List.copyOf(outputNames);
    this.outputs = outputs.clone();
    this.inputNames = List.copyOf(inputNames);
    this.inputs = inputs.clone();
    this.segmentStarts = segmentStarts.clone();
    checkShape();
  }

  /** One output, no inputs, one segment. */
  public static Series of(String name, double[] values) {
    return of(List.of(name), new double[][] {values}, List.of(), new double[0][]);
  }

  /** One segment. */
  public static Series of(
      List<String> outputNames, double[][] outputs, List<String> inputNames, double[][] inputs) {
    return new Series(outputNames, outputs, inputNames, inputs, new int[] {0});
  }

  private void checkShape() {
    if (outputs.length == 0
        || outputs.length != outputNames.size()
        || inputs.length != inputNames.size()) {
      throw new IllegalArgumentException("A series needs an output, and one name per column.");
    }
    if (Arrays.stream(signals()).anyMatch(column -> column.length != rows())) {
      throw new IllegalArgumentException("The columns of a series must have the same length.");
    }
    boolean rising = segmentStarts.length > 0 && segmentStarts[0] == 0;
    for (int segment = 0; segment < segmentStarts.length; segment++) {
      rising &= segmentStart(segment) <= segmentEnd(segment);
    }
    if (!rising) {
      throw new IllegalArgumentException("Segment starts must rise from 0 and lie in the series.");
    }
  }

  public int rows() {
    return outputs[0].length;
  }

  public int outputCount() {
    return outputs.length;
  }

  public int inputCount() {
    return inputs.length;
  }

  public List<String> outputNames() {
    return outputNames;
  }

  public List<String> inputNames() {
    return inputNames;
  }

  public double[] output(int index) {
    return outputs[index];
  }

  public double[] input(int index) {
    return inputs[index];
  }

  public double[][] outputs() {
    return outputs.clone();
  }

  public double[][] inputs() {
    return inputs.clone();
  }

  /** The outputs, then the inputs. */
  public double[][] signals() {
    double[][] signals = Arrays.copyOf(outputs, outputs.length + inputs.length);
    System.arraycopy(inputs, 0, signals, outputs.length, inputs.length);
    return signals;
  }

  /** The name of a column of {@link #signals()}. */
  public String signalName(int signal) {
    return signal < outputs.length
        ? outputNames.get(signal)
        : inputNames.get(signal - outputs.length);
  }

  public int segmentCount() {
    return segmentStarts.length;
  }

  public int[] segmentStarts() {
    return segmentStarts.clone();
  }

  public int segmentStart(int segment) {
    return segmentStarts[segment];
  }

  /** One past the segment's last row. */
  public int segmentEnd(int segment) {
    return segment + 1 < segmentStarts.length ? segmentStarts[segment + 1] : rows();
  }

  /** One past the segment's last row in which an output is measured. */
  public int measuredEnd(int segment) {
    int end = segmentEnd(segment);
    while (end > segmentStart(segment) && outputsPresent(end - 1) == 0) {
      end--;
    }
    return end;
  }

  /** Whether any output or input is missing anywhere. */
  public boolean hasGaps() {
    for (double[] column : signals()) {
      for (double value : column) {
        if (Double.isNaN(value)) {
          return true;
        }
      }
    }
    return false;
  }

  /** How many outputs are present in the row. */
  public int outputsPresent(int row) {
    int present = 0;
    for (double[] column : outputs) {
      present += Double.isNaN(column[row]) ? 0 : 1;
    }
    return present;
  }

  /** The same names and segments over other columns, laid out as {@link #signals()}. */
  public Series withSignals(double[][] signals) {
    return withSignals(signals, segmentStarts);
  }

  /** The same names over other columns and segments. */
  public Series withSignals(double[][] signals, int[] starts) {
    return new Series(
        outputNames,
        Arrays.copyOf(signals, outputs.length),
        inputNames,
        Arrays.copyOfRange(signals, outputs.length, signals.length),
        starts);
  }

  /** The named columns alone, in the given order. */
  public Series select(List<String> selectedOutputs, List<String> selectedInputs) {
    return new Series(
        selectedOutputs,
        pick(selectedOutputs, outputNames, outputs),
        selectedInputs,
        pick(selectedInputs, inputNames, inputs),
        segmentStarts);
  }

  /** A copy of the rows from {@code from} up to, but without, {@code to}. */
  public Series slice(int from, int to) {
    double[][] signals = signals();
    Arrays.setAll(signals, signal -> Arrays.copyOfRange(signals[signal], from, to));
    int[] starts =
        Arrays.stream(segmentStarts)
            .filter(start -> start == 0 || start < to)
            .map(start -> Math.max(0, start - from))
            .distinct()
            .toArray();
    return withSignals(signals, starts);
  }

  private static double[][] pick(List<String> wanted, List<String> names, double[][] columns) {
    if (!names.containsAll(wanted)) {
      throw new IllegalArgumentException("The series has " + names + ", not " + wanted + ".");
    }
    return wanted.stream().map(name -> columns[names.indexOf(name)]).toArray(double[][]::new);
  }
}
