package org.backshift.estimators.analysis.response;

import java.util.List;
import java.util.Locale;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.ModelRoot;
import org.backshift.estimators.response.Source;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** Collects the roots table. */
final class RootsTable {
  static final TableSpec SPEC =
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
          ColumnSpec.number("damping"),
          ColumnSpec.number("time_constant_in_unit"),
          ColumnSpec.text("time_unit"),
          ColumnSpec.number("frequency_in_unit"),
          ColumnSpec.text("frequency_unit"));

  private final Table.Builder table = Table.builder(SPEC);

  void add(String group, Described described) {
    List<String> outputs = described.model().outputNames();
    TimeWords time = described.facts().time();
    for (ModelRoot root : described.roots()) {
      table.row(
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
          root.damping(),
          root.timeConstant() * time.step().length(),
          time.step().unitName(),
          root.frequency() / time.step().length(),
          time.frequencyUnit());
    }
  }

  Table build() {
    return table.build();
  }
}
