package org.backshift.estimators.analysis.response;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Mode;
import org.backshift.estimators.response.Quantity;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** Collects the modes table: a row per mode, with two columns for each output of any model. */
final class ModesTable {
  private final List<String> outputs;
  private final Table.Builder table;

  ModesTable(List<String> outputs) {
    this.outputs = outputs;
    table = Table.builder(spec(outputs));
  }

  static TableSpec spec(List<String> outputs) {
    List<ColumnSpec> columns =
        new ArrayList<>(
            List.of(
                ColumnSpec.text("group"),
                ColumnSpec.integer("mode"),
                ColumnSpec.number("frequency"),
                ColumnSpec.text("frequency_unit"),
                ColumnSpec.number("damping"),
                ColumnSpec.number("frequency_lower"),
                ColumnSpec.number("frequency_upper"),
                ColumnSpec.number("damping_lower"),
                ColumnSpec.number("damping_upper"),
                ColumnSpec.number("period"),
                ColumnSpec.text("time_unit"),
                ColumnSpec.text("source_type"),
                ColumnSpec.text("output")));
    for (String output : outputs) {
      columns.add(ColumnSpec.number("Share (" + output + ")"));
      columns.add(ColumnSpec.number("Phase (" + output + ")"));
    }
    return TableSpec.of(columns);
  }

  void add(String group, Described described) {
    List<String> own = described.model().outputNames();
    TimeWords time = described.facts().time();
    int number = 0;
    for (Mode mode : described.facts().modes()) {
      Quantity frequency = mode.frequency().map(cycles -> cycles / time.step().length());
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  group,
                  ++number,
                  frequency.value(),
                  time.frequencyUnit(),
                  mode.damping().value(),
                  frequency.lower(),
                  frequency.upper(),
                  mode.damping().lower(),
                  mode.damping().upper(),
                  mode.period() * time.step().length(),
                  time.step().unitName(),
                  mode.driven() ? "input" : "noise",
                  String.join(", ", own)));
      for (String output : outputs) {
        int index = own.indexOf(output);
        cells.add(index < 0 ? Double.NaN : mode.shares().get(index));
        cells.add(index < 0 ? Double.NaN : mode.phases().get(index));
      }
      table.row(cells.toArray());
    }
  }

  Table build() {
    return table.build();
  }
}
