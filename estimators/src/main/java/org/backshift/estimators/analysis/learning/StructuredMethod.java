package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Learner;
import org.backshift.estimators.analysis.shared.SummaryTable;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.structured.StructuredArmax;
import org.backshift.estimators.table.ColumnSpec;

/** Brings {@link StructuredArmax} to the tables and the report. */
public final class StructuredMethod implements LearningMethod<List<Weighted<Estimate>>> {
  private static final int MOST_CANDIDATES = 30;

  /** Within this much BIC, a rival is about as good. */
  private static final double CLOSE = 2;

  private final List<String> inputs;
  private final MultiStageOptions orders;
  private final StructureOptions structure;

  /** Throws {@link InputException} for settings that do not go together. */
  public StructuredMethod(
      List<String> inputs, MultiStageOptions orders, StructureOptions structure) {
    this.inputs = List.copyOf(inputs);
    this.orders = orders;
    this.structure = structure;
    orders.delaysFor(inputs.size());
    requireOnePerInput(structure.inputOrders(), "input orders");
    requireOnePerInput(structure.denominatorOrders(), "orders of the inputs' own dynamics");
    if (!orders.refine()) {
      throw new InputException(
          "Seasonal terms and the other structures are fitted by their likelihood alone, so they cannot be left unrefined. Let the fit be refined (--no-refine).");
    }
    if (inputs.isEmpty() && structure.structure() == StructureOptions.Structure.OUTPUT_ERROR) {
      throw new InputException(
          "An output-error model explains the output by its inputs alone, and none is chosen. Choose some (--inputs), or another structure (--structure armax).");
    }
    // Its constructor checks the settings, which a host wants to know of before any row is read.
    new StructuredArmax(structure, orders, Transform.NONE, Differencing.NONE, 0);
  }

  private void requireOnePerInput(List<Integer> values, String what) {
    if (values.size() > 1 && values.size() != inputs.size()) {
      throw new InputException(
          "There are %s %s for %s. Give one for all inputs, or one for each in their order."
              .formatted(values.size(), what, Words.count(inputs.size(), "input")));
    }
  }

  @Override
  public List<Weighted<Estimate>> learn(PreparedSeries prepared, Progress progress) {
    Series series = prepared.measured();
    Preparation preparation = prepared.preparation();
    List<Weighted<Estimate>> all =
        new StructuredArmax(
                structure.toBuilder()
                    .inputOrders(GivenPerInput.of(structure.inputOrders(), inputs, series))
                    .denominatorOrders(
                        GivenPerInput.of(structure.denominatorOrders(), inputs, series))
                    .build(),
                orders.toBuilder()
                    .delays(GivenPerInput.of(orders.delays(), inputs, series))
                    .build(),
                preparation.transform(),
                preparation.differencing(),
                preparation.period())
            .estimate(series, progress);
    return Stream.concat(
            all.stream().limit(1),
            all.stream().skip(1).sorted(Comparator.comparingDouble(each -> each.value().bic())))
        .limit(MOST_CANDIDATES)
        .toList();
  }

  @Override
  public Estimate estimate(List<Weighted<Estimate>> candidates) {
    return candidates.get(0).value();
  }

  @Override
  public List<Weighted<Estimate>> candidates(List<Weighted<Estimate>> candidates) {
    return candidates;
  }

  @Override
  public SeasonalTerms seasonalTerms() {
    if (!structure.isSeasonal()
        || structure.structure() == StructureOptions.Structure.OUTPUT_ERROR) {
      return SeasonalTerms.NONE;
    }
    return structure.seasonalAr().isPresent() ? SeasonalTerms.GIVEN : SeasonalTerms.AUTOMATIC;
  }

  @Override
  public boolean offersStructures() {
    return true;
  }

  @Override
  public boolean asksForIntercept() {
    return orders.intercept();
  }

  @Override
  public List<ColumnSpec> tableColumns() {
    return Stream.of(
            List.of(
                ColumnSpec.integer("na"),
                ColumnSpec.integer("nb"),
                ColumnSpec.integer("nc"),
                ColumnSpec.integer("delay"),
                ColumnSpec.text("delays"),
                ColumnSpec.integer("parameters"),
                ColumnSpec.integer("rows"),
                ColumnSpec.number("log_likelihood"),
                ColumnSpec.number("aic"),
                ColumnSpec.number("bic"),
                ColumnSpec.flag("chosen")),
            GeneralOrders.COLUMNS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public void addRows(List<Weighted<Estimate>> candidates, Learner.Rows rows) {
    for (Weighted<Estimate> candidate : candidates) {
      Estimate fit = candidate.value();
      Orders lags = ModelShape.orders(fit.model());
      List<Object> cells =
          List.of(
              lags.na(),
              lags.nb(),
              lags.nc(),
              lags.nb() == 0 ? "" : SummaryTable.shortestDelay(lags),
              SummaryTable.delays(lags),
              fit.parameterCount(),
              fit.likelihood().rows(),
              fit.likelihood().value(),
              fit.aic(),
              fit.bic(),
              candidate.weight() > 0);
      rows.add(Stream.concat(cells.stream(), ordersOf(fit).cells().stream()).toArray());
    }
  }

  private static GeneralOrders ordersOf(Estimate fit) {
    return new GeneralOrders(((GeneralFit) fit).model());
  }

  @Override
  public List<ColumnSpec> summaryColumns() {
    return Stream.concat(Stream.of(ColumnSpec.text("structure")), GeneralOrders.COLUMNS.stream())
        .toList();
  }

  @Override
  public List<Object> summaryCells(List<Weighted<Estimate>> candidates) {
    String name = structure.structure().name().toLowerCase(Locale.ROOT).replace('_', '-');
    return Stream.concat(Stream.of(name), ordersOf(estimate(candidates)).cells().stream()).toList();
  }

  @Override
  public Map<String, Object> variables(Optional<List<Weighted<Estimate>>> candidates) {
    return candidates
        .map(all -> ordersOf(estimate(all)))
        .orElse(new GeneralOrders(GeneralModel.builder("none").build()))
        .variables();
  }

  @Override
  public String conclusion(List<Weighted<Estimate>> candidates) {
    if (candidates.size() < 2) {
      return "";
    }
    // The search also charges for far delays and few rows, so a rival's plain BIC may be lower.
    Estimate rival = candidates.get(1).value();
    return rival.bic() - estimate(candidates).bic() < CLOSE
        ? "The orders were a close call: %s fits about as well as the model below."
            .formatted(ordersOf(rival).labelBeside(ordersOf(estimate(candidates))))
        : "";
  }

  private List<String> labels(List<Weighted<Estimate>> candidates) {
    GeneralOrders chosen = ordersOf(estimate(candidates));
    List<String> labels = new ArrayList<>();
    candidates.forEach(each -> labels.add(ordersOf(each.value()).labelBeside(chosen)));
    if (!chosen.model().effects().isEmpty()) {
      labels.set(0, "the model above");
    }
    return labels;
  }

  @Override
  public List<Block> blocks(List<Weighted<Estimate>> candidates) {
    return candidates.size() < 2
        ? List.of()
        : List.of(
            Blocks.ranking(
                "Which orders fit best",
                "These are the candidates that cover the same rows as the chosen one. A BIC within about 2 of the best is as good. The choice also charges for long delays, and for many coefficients on few rows.",
                "BIC",
                labels(candidates),
                candidates.stream().mapToDouble(each -> each.value().bic()).toArray(),
                0));
  }
}
