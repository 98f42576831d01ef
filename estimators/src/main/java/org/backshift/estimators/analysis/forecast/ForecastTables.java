package org.backshift.estimators.analysis.forecast;

import java.util.List;
import java.util.stream.Collectors;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.SummaryTable;
import org.backshift.estimators.forecast.ForecastFit;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** The columns and cells of the summary and the scores. */
final class ForecastTables {
  /** They follow the columns that all learners share, which describe the best single model. */
  static final List<ColumnSpec> SUMMARY =
      List.of(
          ColumnSpec.text("method"),
          ColumnSpec.integer("members"),
          ColumnSpec.text("seasons"),
          ColumnSpec.number("log_weight"),
          ColumnSpec.text("spikes"),
          ColumnSpec.text("level_shifts"),
          ColumnSpec.number("ljung_box_p"),
          ColumnSpec.number("attention"),
          ColumnSpec.text("attention_reason"));

  static final TableSpec SCORES =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("output"),
          ColumnSpec.text("kind"),
          ColumnSpec.integer("lead"),
          ColumnSpec.integer("rows"),
          ColumnSpec.number("mase"),
          ColumnSpec.number("rmse"),
          ColumnSpec.number("coverage"),
          ColumnSpec.number("naive_mase"),
          ColumnSpec.number("naive_rmse"));

  private ForecastTables() {}

  static List<Object> summaryCells(ForecastFinding finding, CalendarWords words) {
    ForecastFit fit = finding.fit;
    Breaks breaks = Breaks.of(fit);
    return SummaryTable.cells(
        fit.best().orElse(fit.members().get(0).value()),
        words.sample(),
        List.of(
            fit.fallback().isPresent() ? "last value" : "average",
            fit.members().size(),
            fit.seasons().stream()
                .map(season -> Words.number(season.period(), 5).replace(",", ""))
                .collect(Collectors.joining(", ")),
            logWeight(fit),
            breaks.cell(false, words),
            breaks.cell(true, words),
            fit.patternPValue(),
            finding.concern.rank(),
            finding.concern.reason()));
  }

  static double logWeight(ForecastFit fit) {
    return Math.min(
        1,
        fit.model().members().stream()
            .filter(member -> member.value().transform() == Transform.LOG)
            .mapToDouble(Weighted::weight)
            .sum());
  }

  /** A backtest's rows, if there was one; otherwise the one row of the fitted values. */
  static void addScores(Job job, ForecastFinding finding, Table.Builder table) {
    Backtest backtest = finding.backtest;
    if (backtest.trials.isEmpty()) {
      add(job, "fitted", 1, finding.fitted, table);
      return;
    }
    add(job, "backtest", "", backtest.overall, table);
    for (int lead = 1; lead <= backtest.byLead.size(); lead++) {
      add(job, "backtest", lead, backtest.byLead.get(lead - 1), table);
    }
  }

  private static void add(
      Job job, String kind, Object lead, Accuracy accuracy, Table.Builder table) {
    table.row(
        job.group(),
        job.outputs().get(0),
        kind,
        lead,
        accuracy.count(),
        accuracy.mase(),
        accuracy.rmse(),
        accuracy.coverage(),
        accuracy.naiveMase(),
        accuracy.naiveRmse());
  }
}
