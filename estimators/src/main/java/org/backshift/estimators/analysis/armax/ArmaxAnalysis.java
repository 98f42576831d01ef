package org.backshift.estimators.analysis.armax;

import java.util.List;
import java.util.function.Supplier;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.learning.GivenPerInput;
import org.backshift.estimators.analysis.learning.LearningRun;
import org.backshift.estimators.analysis.learning.StructuredMethod;
import org.backshift.estimators.analysis.shared.Learner;
import org.backshift.estimators.analysis.shared.SummaryTable;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.Candidate;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.multistage.MultiStageResult;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.table.ColumnSpec;

/** The Multi-Stage MIMO ARMAX node and the armax command: one model of all outputs per group. */
public final class ArmaxAnalysis extends Learner<MultiStageResult> {
  private static final String TITLE = "Multi-Stage MIMO ARMAX";

  private final MultiStageOptions method;
  private final List<String> inputs;

  /** Throws {@link InputException} if the delays do not match the inputs. */
  public ArmaxAnalysis(
      List<String> outputs, List<String> inputs, DataOptions data, MultiStageOptions method) {
    super(TITLE, outputs, inputs, data, false);
    this.method = method.toBuilder().delays(method.delaysFor(inputs.size())).build();
    this.inputs = List.copyOf(inputs);
  }

  /**
   * This analysis with any structure. Beyond a plain ARMAX model each output is fitted alone, by
   * its likelihood, and of the method's settings only the orders, delays, their limits and the
   * intercept are read.
   *
   * @throws InputException for settings that do not go together
   */
  public static Analysis of(
      List<String> outputs,
      List<String> inputs,
      DataOptions data,
      MultiStageOptions method,
      StructureOptions structure) {
    return structure.isPlainArmax()
        ? new ArmaxAnalysis(outputs, inputs, data, method)
        : new LearningRun<>(
            TITLE, outputs, inputs, data, true, new StructuredMethod(inputs, method, structure));
  }

  @Override
  protected MultiStageResult learn(Series differenced, Progress progress) {
    return learn(differenced, differencing(), progress);
  }

  @Override
  protected MultiStageResult learn(Series differenced, Differencing taken, Progress progress) {
    boolean intercept = method.intercept() && taken.suggestsIntercept();
    return MultiStageArmax.fit(
        differenced,
        method.toBuilder()
            .delays(GivenPerInput.of(method.delays(), inputs, differenced))
            .intercept(intercept)
            .build(),
        progress);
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
  protected Fit fit(MultiStageResult result) {
    return result.fit();
  }

  @Override
  protected String conclusion(MultiStageResult result) {
    return String.join(" ", result.notes());
  }

  @Override
  protected List<ColumnSpec> candidateColumns() {
    return List.of(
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
        ColumnSpec.number("screening_bic"),
        ColumnSpec.flag("chosen"),
        ColumnSpec.number("penalty"));
  }

  @Override
  protected void addCandidates(MultiStageResult result, Rows rows) {
    for (Candidate candidate : result.candidates()) {
      Orders orders = candidate.orders();
      rows.add(
          orders.na(),
          orders.nb(),
          orders.nc(),
          orders.nb() == 0 ? null : SummaryTable.shortestDelay(orders),
          SummaryTable.delays(orders),
          candidate.parameters(),
          candidate.likelihood().map(Likelihood::rows).orElse(null),
          candidate.likelihood().map(Likelihood::value).orElse(null),
          candidate.aic().orElse(Double.NaN),
          candidate.bic().orElse(Double.NaN),
          candidate.screeningBic().orElse(Double.NaN),
          candidate.chosen(),
          candidate.penalty());
    }
  }

  @Override
  protected List<Block> blocks(MultiStageResult result) {
    List<Candidate> finalists =
        result.candidates().stream().filter(candidate -> candidate.bic().isPresent()).toList();
    if (finalists.size() < 2) {
      return List.of();
    }
    return List.of(
        Blocks.ranking(
            "Which orders fit best",
            "A quick screening picked these, and each was then fitted on the same rows. A delay that was searched for adds to the BIC. A BIC within about 2 of the best is as good.",
            "BIC",
            finalists.stream().map(candidate -> label(candidate.orders())).toList(),
            finalists.stream()
                .mapToDouble(candidate -> candidate.bic().orElseThrow() + candidate.penalty())
                .toArray(),
            finalists.stream().map(Candidate::chosen).toList().indexOf(true)));
  }

  @Override
  protected List<Block> charts(
      MultiStageResult result, Supplier<Series> differenced, TimeStep step, Progress progress) {
    int highest = method.na().orElse(method.maxNa());
    return StabilisationDiagram.of(
            result.fit(), highest, differenced, new TimeWords(step), progress)
        .stream()
        .toList();
  }

  @Override
  protected List<String> advice(Fit fit, TimeStep step, Progress progress) {
    return SamplingAdvice.of(fit, step, progress);
  }

  private static String label(Orders orders) {
    String delays =
        (orders.delays().size() == 1 ? ", delay " : ", delays ")
            + SummaryTable.delays(orders).replace(",", ", ");
    return ModelReading.name(orders) + (orders.nb() == 0 ? "" : delays);
  }
}
