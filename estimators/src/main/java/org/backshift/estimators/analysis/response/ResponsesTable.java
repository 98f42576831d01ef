package org.backshift.estimators.analysis.response;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.reading.Sizes;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.Channel.Curve;
import org.backshift.estimators.response.LastingChange;
import org.backshift.estimators.response.Quantity;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;

/** Collects the responses table. */
final class ResponsesTable {
  static final TableSpec SPEC =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("response"),
          ColumnSpec.text("output"),
          ColumnSpec.text("source"),
          ColumnSpec.text("source_type"),
          ColumnSpec.integer("lag"),
          ColumnSpec.number("frequency"),
          ColumnSpec.number("value"),
          ColumnSpec.number("phase"),
          ColumnSpec.number("lower"),
          ColumnSpec.number("upper"),
          ColumnSpec.text("value_unit"),
          ColumnSpec.number("phase_lower"),
          ColumnSpec.number("phase_upper"),
          ColumnSpec.number("time"),
          ColumnSpec.text("time_unit"),
          ColumnSpec.number("frequency_in_unit"),
          ColumnSpec.text("frequency_unit"));

  /** The gain, a slope or a plateau, three times, and lag 0 of two curves. */
  private static final int OTHER_ROWS = 7;

  private final Table.Builder table;
  private final Progress progress;

  ResponsesTable(int expectedRows, Progress progress) {
    table = Table.builder(SPEC, expectedRows);
    this.progress = progress;
  }

  /** The most rows that a model adds. */
  static long rowCount(Response response) {
    long outputs = response.behaviour().model().outputNames().size();
    long sources = response.behaviour().sources().size();
    long frequencies = response.frequencies().length;
    return outputs * (sources * (OTHER_ROWS + 2L * response.horizon() + frequencies) + frequencies);
  }

  void add(String group, Described described) {
    List<String> outputs = described.model().outputNames();
    TimeWords time = described.facts().time();
    double[] frequencies = described.response().frequencies();
    List<LastingChange> changes = described.facts().changes();
    for (int index = 0; index < described.channels().size(); index++) {
      progress.checkCancelled();
      Channel channel = described.channels().get(index);
      boolean noise = channel.source().noise();
      // Under the logarithm, the noise's response is already per cent for per cent.
      Sizes sizes = new Sizes(noise ? Transform.NONE : described.facts().behaviour().transform());
      Pair pair =
          new Pair(
              group, outputs.get(channel.output()), channel.source().name(), noise, time, sizes);
      if (noise) {
        pair.addFigure("gain", Quantity.withError(channel.gain(), Double.NaN), "");
      } else {
        pair.addFigures(changes.get(index));
      }
      pair.addOverLags("impulse", channel, Curve.IMPULSE);
      pair.addOverLags("step", channel, Curve.STEP);
      pair.addOverFrequencies(channel, frequencies);
    }
    for (int output = 0; output < described.spectra().size(); output++) {
      Pair pair = new Pair(group, outputs.get(output), "", true, time, new Sizes(Transform.NONE));
      double[] spectrum = described.spectra().get(output);
      for (int index = 0; index < spectrum.length; index++) {
        Quantity density = Quantity.withError(spectrum[index], Double.NaN);
        pair.add("spectrum", null, frequencies[index], density, "", Quantity.NONE);
      }
    }
  }

  Table build() {
    return table.build();
  }

  /** Writes the rows of one source and one output. */
  private final class Pair {
    private final String group;
    private final String output;
    private final String source;
    private final String type;
    private final TimeStep step;
    private final String frequencyUnit;
    private final Sizes sizes;

    Pair(String group, String output, String source, boolean noise, TimeWords time, Sizes sizes) {
      this.group = group;
      this.output = output;
      this.source = source;
      type = noise ? "noise" : "input";
      step = time.step();
      frequencyUnit = time.frequencyUnit();
      this.sizes = sizes;
    }

    void addFigures(LastingChange change) {
      addFigure("gain", change.gain().map(sizes::change), sizes.unit());
      if (change.slope().exists()) {
        String unit = (sizes.unit() + " per " + step.unitName()).strip();
        addFigure("slope", sizes.rate(change.slope(), step.length()), unit);
      }
      if (change.plateau().exists()) {
        addFigure("plateau", change.plateau().map(sizes::change), sizes.unit());
      }
      addTime("dead_time", rows(change.deadTime()));
      addTime("time_constant", change.timeConstant());
      addTime("settling_time", rows(change.settlingLag()));
    }

    private static double rows(OptionalInt count) {
      return count.isPresent() ? count.getAsInt() : Double.NaN;
    }

    private void addTime(String kind, double rows) {
      if (Double.isFinite(rows)) {
        addFigure(kind, Quantity.withError(rows * step.length(), Double.NaN), step.unitName());
      }
    }

    void addFigure(String kind, Quantity value, String unit) {
      add(kind, null, Double.NaN, value, unit, Quantity.NONE);
    }

    void addOverLags(String kind, Channel channel, Curve curve) {
      Quantity[] points = points(channel, curve, sizes::change);
      for (int lag = 0; lag < points.length; lag++) {
        add(kind, lag, Double.NaN, points[lag], sizes.unit(), Quantity.NONE);
      }
    }

    void addOverFrequencies(Channel channel, double[] frequencies) {
      Quantity[] magnitudes = points(channel, Curve.MAGNITUDE, sizes::amplitude);
      Quantity[] phases = points(channel, Curve.PHASE, degrees -> degrees);
      for (int index = 0; index < frequencies.length; index++) {
        add("frequency", null, frequencies[index], magnitudes[index], sizes.unit(), phases[index]);
      }
    }

    private static Quantity[] points(Channel channel, Curve curve, DoubleUnaryOperator scale) {
      double[] values = channel.values(curve);
      double[] lower = channel.lower(curve);
      double[] upper = channel.upper(curve);
      Quantity[] points = new Quantity[values.length];
      for (int index = 0; index < points.length; index++) {
        points[index] = new Quantity(values[index], lower[index], upper[index]).map(scale);
      }
      return points;
    }

    void add(
        String kind,
        @Nullable Integer lag,
        double frequency,
        Quantity value,
        String unit,
        Quantity phase) {
      table.row(
          group,
          kind,
          output,
          source,
          type,
          lag,
          frequency,
          finite(value.value()),
          phase.value(),
          finite(value.lower()),
          finite(value.upper()),
          unit,
          phase.lower(),
          phase.upper(),
          lag == null ? Double.NaN : lag * step.length(),
          lag == null ? "" : step.unitName(),
          frequency / step.length(),
          Double.isNaN(frequency) ? "" : frequencyUnit);
    }

    /** A large change of a logarithm overflows in per cent. */
    private static double finite(double value) {
      return Double.isFinite(value) ? value : Double.NaN;
    }
  }
}
