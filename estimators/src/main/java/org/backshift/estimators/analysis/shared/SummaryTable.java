package org.backshift.estimators.analysis.shared;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backshift.estimators.analysis.learning.ModelShape;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** Collects the summary table: a row per fitted model or failed group. */
public final class SummaryTable {
  private static final List<ColumnSpec> LEADING =
      List.of(ColumnSpec.text("group"), ColumnSpec.text("status"), ColumnSpec.text("message"));

  private static final List<ColumnSpec> OF_FIT =
      List.of(
          ColumnSpec.integer("rows"),
          ColumnSpec.integer("na"),
          ColumnSpec.integer("nb"),
          ColumnSpec.integer("nc"),
          ColumnSpec.integer("delay"),
          ColumnSpec.number("log_likelihood"),
          ColumnSpec.number("aic"),
          ColumnSpec.number("bic"),
          ColumnSpec.text("output"),
          ColumnSpec.text("likelihood"),
          ColumnSpec.integer("parameters"),
          ColumnSpec.text("delays"),
          ColumnSpec.integer("difference"),
          ColumnSpec.integer("season"),
          ColumnSpec.text("time_step"),
          ColumnSpec.integer("gap_rows"),
          ColumnSpec.flag("converged"),
          ColumnSpec.integer("iterations"),
          ColumnSpec.flag("stable"),
          ColumnSpec.number("largest_ar_root"),
          ColumnSpec.number("largest_ma_root"),
          ColumnSpec.text("ar_roots"),
          ColumnSpec.text("ma_roots"));

  private static final int OUTPUT_COLUMN = TableSpec.of(OF_FIT).names().indexOf("output");

  /** The flow variables that {@link #variables} gives, with placeholders. */
  public static final Map<String, Object> VARIABLES = variables(Orders.arma(0, 0));

  private final Table.Builder table;
  private final int width;

  /** Takes the method's own columns, which come last. */
  public SummaryTable(List<ColumnSpec> extra) {
    table = Table.builder(spec(extra));
    width = OF_FIT.size() + extra.size();
  }

  public static TableSpec spec(List<ColumnSpec> extra) {
    return TableSpec.of(Stream.of(LEADING, OF_FIT, extra).flatMap(List::stream).toList());
  }

  /** A fit's cells for {@link #add}. Call it within the job, since roots take time to find. */
  public static List<Object> cells(Fit fit, Sample sample, List<?> extra) {
    return cells((Estimate) fit, sample, extra);
  }

  /** The same for an estimate of any kind. */
  public static List<Object> cells(Estimate fit, Sample sample, List<?> extra) {
    DynamicModel model = fit.model();
    Orders orders = ModelShape.orders(model);
    double likelihood = fit.likelihood().value();
    List<Root> poles = ModelShape.arRoots(model);
    List<Root> zeros = ModelShape.maRoots(model);
    List<Object> cells =
        new ArrayList<>(
            List.of(
                fit.likelihood().rows(),
                orders.na(),
                orders.nb(),
                orders.nc(),
                orders.nb() == 0 ? "" : shortestDelay(orders),
                likelihood,
                fit.aic(),
                fit.bic(),
                String.join(", ", model.outputNames()),
                Double.isNaN(likelihood) ? "" : fit.likelihood().exact() ? "exact" : "conditional",
                fit.parameterCount(),
                delays(orders),
                ModelShape.differencing(model).order(),
                ModelShape.differencing(model).season(),
                sample.timeStep(),
                Gaps.of(sample.series()).rows(),
                fit.converged(),
                fit.iterations(),
                model instanceof ArmaxModel armax
                    ? armax.isStable()
                    : poles.stream().allMatch(pole -> pole.modulus() < 1),
                poles.isEmpty() ? 0 : poles.get(0).modulus(),
                zeros.isEmpty() ? 0 : zeros.get(0).modulus(),
                text(poles),
                text(zeros)));
    cells.addAll(extra);
    return cells;
  }

  /** Adds the job's row: with its finding's {@link #cells}, or with the reason why it failed. */
  public <F extends Finding> void add(Outcome<F> outcome, Function<F, List<Object>> cells) {
    List<Object> row =
        new ArrayList<>(List.of(outcome.job().group(), outcome.statusText(), outcome.message()));
    row.addAll(outcome.finding().map(cells).orElseGet(() -> failedCells(outcome.job())));
    table.row(row.toArray());
  }

  private List<Object> failedCells(Job job) {
    List<Object> cells = new ArrayList<>(Collections.nCopies(width, ""));
    cells.set(OUTPUT_COLUMN, String.join(", ", job.outputs()));
    return cells;
  }

  public Table build() {
    return table.build();
  }

  /** The orders as flow variables, in the form that the learners' settings take. */
  public static Map<String, Object> variables(Orders orders) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("backshift_na", orders.na());
    variables.put("backshift_nb", orders.nb());
    variables.put("backshift_nc", orders.nc());
    variables.put("backshift_delay", shortestDelay(orders));
    variables.put("backshift_delays", delays(orders));
    return Collections.unmodifiableMap(variables);
  }

  public static int shortestDelay(Orders orders) {
    return orders.delays().stream().min(Comparator.naturalOrder()).orElse(0);
  }

  /** Such as "3,0": one for each input. Empty if no input acts. */
  public static String delays(Orders orders) {
    return orders.nb() == 0
        ? ""
        : orders.delays().stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  /** Such as "[0.6+0.3i, 0.6-0.3i]". The brackets keep a spreadsheet from reading a formula. */
  private static String text(List<Root> roots) {
    return roots.isEmpty()
        ? ""
        : roots.stream().map(SummaryTable::text).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String text(Root root) {
    String imaginary = (root.imaginary() > 0 ? "+" : "") + Words.number(root.imaginary()) + "i";
    return Words.number(root.real()) + (root.imaginary() == 0 ? "" : imaginary);
  }
}
