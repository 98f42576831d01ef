package org.backshift.estimators.analysis.response;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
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
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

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

  private static final List<String> VALUES = List.of("value", "lower", "upper");
  private static final List<String> PHASES = List.of("phase", "phase_lower", "phase_upper");

  /** The gain, a slope or a plateau, three times, and lag 0 of two curves. */
  private static final int OTHER_ROWS = 7;

  private final Map<String, Column.Builder> columns = new LinkedHashMap<>();
  private final Progress progress;

  ResponsesTable(int expectedRows, Progress progress) {
    for (ColumnSpec column : SPEC.columns()) {
      columns.put(column.name(), Column.builder(column.name(), column.type(), expectedRows));
    }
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
    for (int index = 0; index < described.channels().size(); index++) {
      progress.checkCancelled();
      Channel channel = described.channels().get(index);
      boolean noise = channel.source().noise();
      // Under the logarithm, the noise's response is already per cent for per cent.
      Sizes sizes = new Sizes(noise ? Transform.NONE : described.facts().behaviour().transform());
      Pair pair = new Pair(group, outputs.get(channel.output()), channel.source().name(), noise);
      if (noise) {
        addFigure(pair, "gain", Quantity.withError(channel.gain(), Double.NaN), "");
      } else {
        addFigures(pair, described.facts().changes().get(index), sizes, time.step());
      }
      for (Curve curve : List.of(Curve.IMPULSE, Curve.STEP)) {
        new Rows(pair, curve.name().toLowerCase(Locale.ROOT), described.response().horizon() + 1)
            .overLags(time.step())
            .curve(VALUES, channel, curve, sizes::change)
            .text("value_unit", sizes.unit())
            .finish();
      }
      new Rows(pair, "frequency", frequencies.length)
          .overFrequencies(frequencies, time)
          .curve(VALUES, channel, Curve.MAGNITUDE, sizes::amplitude)
          .curve(PHASES, channel, Curve.PHASE, degrees -> degrees)
          .text("value_unit", sizes.unit())
          .finish();
    }
    for (int output = 0; output < described.spectra().size(); output++) {
      double[] spectrum = described.spectra().get(output);
      new Rows(new Pair(group, outputs.get(output), "", true), "spectrum", spectrum.length)
          .overFrequencies(frequencies, time)
          .numbers("value", row -> spectrum[row])
          .finish();
    }
  }

  private void addFigures(Pair pair, LastingChange change, Sizes sizes, TimeStep step) {
    addFigure(pair, "gain", change.gain().map(sizes::change), sizes.unit());
    if (change.slope().exists()) {
      String unit = (sizes.unit() + " per " + step.unitName()).strip();
      addFigure(pair, "slope", sizes.rate(change.slope(), step.length()), unit);
    }
    if (change.plateau().exists()) {
      addFigure(pair, "plateau", change.plateau().map(sizes::change), sizes.unit());
    }
    change.deadTime().ifPresent(rows -> addTime(pair, "dead_time", rows, step));
    if (Double.isFinite(change.timeConstant())) {
      addTime(pair, "time_constant", change.timeConstant(), step);
    }
    change.settlingLag().ifPresent(rows -> addTime(pair, "settling_time", rows, step));
  }

  private void addTime(Pair pair, String kind, double rows, TimeStep step) {
    addFigure(pair, kind, Quantity.withError(rows * step.length(), Double.NaN), step.unitName());
  }

  private void addFigure(Pair pair, String kind, Quantity figure, String unit) {
    new Rows(pair, kind, 1)
        .numbers("value", row -> figure.value())
        .numbers("lower", row -> figure.lower())
        .numbers("upper", row -> figure.upper())
        .text("value_unit", unit)
        .finish();
  }

  Table build() {
    return Table.of(columns.values().stream().map(Column.Builder::build).toList());
  }

  private record Pair(String group, String output, String source, boolean noise) {}

  /** The rows of one curve. They can be millions, so they are written a column at a time. */
  private final class Rows {
    private final Map<String, Column.Builder> unwritten = new HashMap<>(columns);
    private final int count;

    Rows(Pair pair, String kind, int count) {
      this.count = count;
      text("group", pair.group());
      text("response", kind);
      text("output", pair.output());
      text("source", pair.source());
      text("source_type", pair.noise() ? "noise" : "input");
    }

    private Column.Builder take(String name) {
      return Objects.requireNonNull(unwritten.remove(name));
    }

    Rows text(String name, String text) {
      take(name).repeat(text.isEmpty() ? null : text, count);
      return this;
    }

    /** An infinite value, such as a large logarithm in per cent, leaves its cell empty. */
    Rows numbers(String name, IntToDoubleFunction values) {
      Column.Builder column = take(name);
      for (int row = 0; row < count; row++) {
        double value = values.applyAsDouble(row);
        column.addNumber(Double.isFinite(value) ? value : Double.NaN);
      }
      return this;
    }

    Rows overLags(TimeStep step) {
      double length = step.length();
      return numbers("lag", lag -> lag)
          .numbers("time", lag -> lag * length)
          .text("time_unit", step.unitName());
    }

    Rows overFrequencies(double[] frequencies, TimeWords time) {
      return numbers("frequency", row -> frequencies[row])
          .numbers("frequency_in_unit", row -> frequencies[row] / time.step().length())
          .text("frequency_unit", time.frequencyUnit());
    }

    /** The names are those of the value and of its band's edges, and the scale rises. */
    Rows curve(List<String> names, Channel channel, Curve curve, DoubleUnaryOperator scale) {
      List<double[]> lines =
          channel.hasBands()
              ? List.of(channel.values(curve), channel.lower(curve), channel.upper(curve))
              : List.of(channel.values(curve));
      for (int index = 0; index < lines.size(); index++) {
        double[] line = lines.get(index);
        numbers(names.get(index), row -> scale.applyAsDouble(line[row]));
      }
      return this;
    }

    void finish() {
      unwritten.values().forEach(column -> column.repeat(null, count));
    }
  }
}
