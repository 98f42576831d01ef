package org.backshift.estimators.analysis.response;

import java.util.List;
import java.util.Locale;
import org.backshift.estimators.Progress;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.ModelRoot;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.response.Source;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** Collects the two output tables. */
final class ResponseTables {
  static final TableSpec RESPONSES =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("response"),
          ColumnSpec.text("output"),
          ColumnSpec.text("source"),
          ColumnSpec.text("source_type"),
          ColumnSpec.integer("lag"),
          ColumnSpec.number("frequency"),
          ColumnSpec.number("value"),
          ColumnSpec.number("phase"));

  static final TableSpec ROOTS =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("kind"),
          ColumnSpec.text("term"),
          ColumnSpec.text("output"),
          ColumnSpec.text("source"),
          ColumnSpec.number("real"),
          ColumnSpec.number("imaginary"),
          ColumnSpec.number("modulus"),
          ColumnSpec.number("frequency"),
          ColumnSpec.number("time_constant"),
          ColumnSpec.number("damping"));

  private final Table.Builder responses;
  private final Table.Builder roots = Table.builder(ROOTS);
  private final Progress progress;

  ResponseTables(int expectedRows, Progress progress) {
    responses = Table.builder(RESPONSES, expectedRows);
    this.progress = progress;
  }

  /** The most rows that a model adds to the responses. */
  static long rowCount(Response response) {
    long outputs = response.model().outputCount();
    long frequencies = response.frequencies().length;
    return outputs
        * ((outputs + response.model().inputCount()) * (3 + 2L * response.horizon() + frequencies)
            + frequencies);
  }

  void add(String group, Described described) {
    List<String> outputs = described.model().outputNames();
    double[] frequencies = described.response().frequencies();
    for (Channel channel : described.channels()) {
      addChannel(group, outputs.get(channel.output()), channel, frequencies);
    }
    for (int output = 0; output < described.spectra().size(); output++) {
      double[] spectrum = described.spectra().get(output);
      for (int index = 0; index < spectrum.length; index++) {
        responses.row(
            group,
            "spectrum",
            outputs.get(output),
            null,
            "noise",
            null,
            frequencies[index],
            spectrum[index],
            null);
      }
    }
    described.roots().forEach(root -> addRoot(group, outputs, root));
  }

  private void addChannel(String group, String output, Channel channel, double[] frequencies) {
    String source = channel.source().name();
    String type = channel.source().noise() ? "noise" : "input";
    responses.row(group, "gain", output, source, type, null, null, channel.gain(), null);
    for (String kind : List.of("impulse", "step")) {
      progress.checkCancelled();
      double[] values = kind.equals("step") ? channel.step() : channel.impulse();
      for (int lag = 0; lag < values.length; lag++) {
        responses.row(group, kind, output, source, type, lag, null, values[lag], null);
      }
    }
    double[] magnitude = channel.magnitude();
    double[] phase = channel.phase();
    for (int index = 0; index < frequencies.length; index++) {
      responses.row(
          group,
          "frequency",
          output,
          source,
          type,
          null,
          frequencies[index],
          magnitude[index],
          phase[index]);
    }
  }

  private void addRoot(String group, List<String> outputs, ModelRoot root) {
    roots.row(
        group,
        root.isPole() ? "pole" : "zero",
        root.part().name().toLowerCase(Locale.ROOT),
        root.output().isPresent()
            ? outputs.get(root.output().getAsInt())
            : String.join(", ", outputs),
        root.input().map(Source::name).orElse(""),
        root.root().real(),
        root.root().imaginary(),
        root.root().modulus(),
        root.frequency(),
        root.timeConstant(),
        root.damping());
  }

  Table responses() {
    return responses.build();
  }

  Table roots() {
    return roots.build();
  }
}
