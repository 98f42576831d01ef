package org.backshift.estimators.analysis.order;

import java.util.List;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.learning.LearningRun;
import org.backshift.estimators.analysis.learning.StructuredMethod;
import org.backshift.estimators.analysis.shared.Learner;
import org.backshift.estimators.ld2.Candidate;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.ld2.Ld2OrderSelect;
import org.backshift.estimators.ld2.Ld2Result;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.table.ColumnSpec;

/** The LD² Order Select node and the order command: an ARMA model of each output alone. */
public final class OrderAnalysis extends Learner<Ld2Result> {
  private static final String TITLE = "LD² Order Select";

  private final Ld2Options method;

  public OrderAnalysis(List<String> outputs, DataOptions data, Ld2Options method) {
    super(TITLE, outputs, List.of(), data, true);
    this.method = method;
  }

  /**
   * This analysis with the structure's seasonal terms, if it has any. The orders are then searched
   * by likelihood, from LD²'s estimate, up to the method's highest orders.
   *
   * @throws InputException if seasonal terms meet the threshold rule
   */
  public static Analysis of(
      List<String> outputs, DataOptions data, Ld2Options method, StructureOptions structure) {
    if (!structure.isSeasonal()) {
      return new OrderAnalysis(outputs, data, method);
    }
    if (method.rule() != Ld2Options.Rule.BIC) {
      throw new InputException(
          "The threshold rule cannot choose a model with seasonal terms. Let BIC decide (--rule bic).");
    }
    MultiStageOptions.Builder orders = MultiStageOptions.builder().intercept(method.intercept());
    method.maxNa().ifPresent(orders::maxNa);
    method.maxNc().ifPresent(orders::maxNc);
    return new LearningRun<>(
        TITLE,
        outputs,
        List.of(),
        data,
        true,
        new StructuredMethod(List.of(), orders.build(), structure));
  }

  @Override
  protected Ld2Result learn(Series differenced, Progress progress) {
    return learn(differenced, differencing(), progress);
  }

  @Override
  protected Ld2Result learn(Series differenced, Differencing taken, Progress progress) {
    boolean intercept = method.intercept() && taken.suggestsIntercept();
    return Ld2OrderSelect.fit(
        differenced, method.toBuilder().intercept(intercept).build(), progress);
  }

  @Override
  protected boolean offersStructures() {
    return true;
  }

  @Override
  protected boolean asksForIntercept() {
    return method.intercept();
  }

  @Override
  protected Fit fit(Ld2Result result) {
    return result.fit();
  }

  @Override
  protected List<ColumnSpec> candidateColumns() {
    return List.of(
        ColumnSpec.integer("na"),
        ColumnSpec.integer("nc"),
        ColumnSpec.number("d"),
        ColumnSpec.number("d_ar"),
        ColumnSpec.number("d_ma"),
        ColumnSpec.number("log_likelihood"),
        ColumnSpec.number("aic"),
        ColumnSpec.number("bic"),
        ColumnSpec.number("weight"),
        ColumnSpec.text("scored_at"),
        ColumnSpec.flag("chosen"));
  }

  @Override
  protected void addCandidates(Ld2Result result, Rows rows) {
    for (Candidate candidate : result.candidates()) {
      rows.add(
          candidate.na(),
          candidate.nc(),
          candidate.mismatch(),
          candidate.arMismatch(),
          candidate.maMismatch(),
          candidate.logLikelihood(),
          candidate.aic(),
          candidate.bic(),
          candidate.weight(),
          text(candidate.scoring()),
          candidate.chosen());
    }
  }

  private static String text(Candidate.Scoring scoring) {
    return switch (scoring) {
      case MAXIMUM -> "maximum";
      case UNFINISHED -> "unfinished";
      case BETWEEN_GAPS -> "between-gaps";
      case LD2 -> "ld2";
      case NONE -> "none";
      case HELD_INSIDE -> "held-inside";
    };
  }

  @Override
  protected List<ColumnSpec> summaryColumns() {
    return List.of(
        ColumnSpec.number("weight"),
        ColumnSpec.text("runner_up"),
        ColumnSpec.integer("filter_order"));
  }

  @Override
  protected List<Object> summaryCells(Ld2Result result) {
    return List.of(
        result.chosen().weight(),
        result.runnerUp().map(OrderBlocks::name).orElse(""),
        result.filterOrder());
  }

  @Override
  protected String conclusion(Ld2Result result) {
    return OrderBlocks.conclusion(result);
  }

  @Override
  protected List<Block> blocks(Ld2Result result) {
    return OrderBlocks.of(result, method);
  }
}
