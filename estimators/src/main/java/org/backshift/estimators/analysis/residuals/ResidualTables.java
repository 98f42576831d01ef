package org.backshift.estimators.analysis.residuals;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.analysis.shared.Outcome;
import org.backshift.estimators.residuals.Correlations;
import org.backshift.estimators.residuals.TestResult;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** The tests and correlations tables. */
final class ResidualTables {
  static final TableSpec TESTS =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("test"),
          ColumnSpec.text("output"),
          ColumnSpec.text("source"),
          ColumnSpec.number("statistic"),
          ColumnSpec.number("df"),
          ColumnSpec.number("p_value"),
          ColumnSpec.flag("passed"),
          ColumnSpec.text("method"),
          ColumnSpec.integer("rows"),
          ColumnSpec.integer("lags"),
          ColumnSpec.flag("fitted"),
          ColumnSpec.text("status"),
          ColumnSpec.text("cause"),
          ColumnSpec.text("message"),
          ColumnSpec.number("gain_percent"));

  static final TableSpec CORRELATIONS =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("kind"),
          ColumnSpec.text("output"),
          ColumnSpec.text("source"),
          ColumnSpec.integer("lag"),
          ColumnSpec.number("correlation"),
          ColumnSpec.number("lower"),
          ColumnSpec.number("upper"),
          ColumnSpec.flag("outside"),
          ColumnSpec.number("direct_start"));

  private ResidualTables() {}

  /**
   * For each series its tests, then its verdict. One that could not be tested has only the last.
   */
  static Table tests(List<Outcome<ResidualFinding>> outcomes, double significance) {
    Table.Builder table = Table.builder(TESTS);
    for (Outcome<ResidualFinding> outcome : outcomes) {
      outcome.finding().ifPresent(finding -> addTests(table, outcome, finding, significance));
      Optional<ResidualFinding> found = outcome.finding();
      table.row(
          outcome.job().group(),
          "verdict",
          String.join(", ", outcome.job().outputs()),
          null,
          null,
          null,
          found.map(finding -> finding.verdict.pValue()).orElse(null),
          found.map(finding -> finding.verdict.passed()).orElse(false),
          found.map(finding -> finding.method).orElse(null),
          found.map(finding -> finding.rows).orElse(null),
          found.map(finding -> finding.lags).orElse(null),
          found.map(finding -> finding.fitted).orElse(null),
          outcome.statusText(),
          found.map(finding -> finding.verdict.cause().label()).orElse(null),
          found.map(ResidualFinding::message).orElse(outcome.message()),
          found.map(finding -> finding.gainPercent).orElse(null));
    }
    return table.build();
  }

  private static void addTests(
      Table.Builder table,
      Outcome<ResidualFinding> outcome,
      ResidualFinding finding,
      double significance) {
    for (TestResult test : finding.tests) {
      table.row(
          outcome.job().group(),
          test.kind().label(),
          test.output(),
          test.source(),
          test.statistic(),
          test.df(),
          test.pValue(),
          test.pValue() >= significance,
          finding.method,
          finding.rows,
          finding.lags,
          finding.fitted,
          null,
          null,
          null,
          null);
    }
  }

  static Table correlations(List<Outcome<ResidualFinding>> outcomes) {
    Table.Builder table = Table.builder(CORRELATIONS);
    for (Outcome<ResidualFinding> outcome : outcomes) {
      outcome
          .finding()
          .ifPresent(
              finding ->
                  finding.correlations.forEach(
                      own ->
                          addCorrelations(
                              table, outcome.job().group(), own, finding.directStartOf(own))));
    }
    return table.build();
  }

  private static void addCorrelations(
      Table.Builder table, String group, Correlations own, Optional<double[]> direct) {
    boolean auto = own.source().isEmpty();
    double[] values = own.values();
    double[] bands = own.bands();
    for (int index = 0; index < values.length; index++) {
      if (!Double.isNaN(values[index])) {
        table.row(
            group,
            auto ? "autocorrelation" : "cross-correlation",
            own.output(),
            auto ? own.output() : own.source(),
            own.firstLag() + index,
            values[index],
            -bands[index],
            bands[index],
            Math.abs(values[index]) > bands[index],
            direct.isPresent() ? direct.get()[index] : Double.NaN);
      }
    }
  }
}
