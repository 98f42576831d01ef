package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Names;

/**
 * How a model did on the rows that were held out, as cells, flow variables and sentences.
 *
 * @param rows those held out in which an output is measured
 */
public record HoldoutScores(int rows, List<OfOutput> outputs) {
  /** Those that {@link #cells} fills. */
  public static final List<ColumnSpec> COLUMNS =
      List.of(
          ColumnSpec.integer("holdout_rows"),
          ColumnSpec.number("holdout_one_step_fit"),
          ColumnSpec.number("holdout_one_step_rmse"),
          ColumnSpec.number("holdout_one_step_naive_fit"),
          ColumnSpec.number("holdout_one_step_naive_rmse"),
          ColumnSpec.number("holdout_free_run_fit"),
          ColumnSpec.number("holdout_free_run_rmse"),
          ColumnSpec.number("holdout_free_run_naive_fit"),
          ColumnSpec.number("holdout_free_run_naive_rmse"));

  /** A model of a random walk ties with the last value, so only a clear loss is a warning. */
  private static final double CLEAR_LOSS = 1.2;

  private static final int FEWEST_TO_JUDGE = 8;
  private static final int MOST_OUTPUTS_IN_WORDS = 3;

  /** Both ways of predicting one output. */
  public record OfOutput(String name, Comparison oneStep, Comparison freeRun) {}

  /**
   * The root mean squares, over the same rows, of the model's error, of that of repeating the last
   * value, and of the distance from the mean. They are NaN without rows.
   */
  public record Comparison(int rows, double error, double naiveError, double spread) {
    /** 100 (1 - error / spread), as the predictor gives it. */
    public double fit() {
      return finiteOrNaN(100 * (1 - error / spread));
    }

    public double naiveFit() {
      return finiteOrNaN(100 * (1 - naiveError / spread));
    }
  }

  /** A fit is the mean over the outputs. An error is left empty if there are several. */
  public List<Object> cells() {
    List<Object> cells = new ArrayList<>(List.of(rows));
    for (Function<OfOutput, Comparison> kind :
        List.<Function<OfOutput, Comparison>>of(OfOutput::oneStep, OfOutput::freeRun)) {
      cells.add(mean(kind, Comparison::fit));
      cells.add(outputs.size() > 1 ? Double.NaN : mean(kind, Comparison::error));
      cells.add(mean(kind, Comparison::naiveFit));
      cells.add(outputs.size() > 1 ? Double.NaN : mean(kind, Comparison::naiveError));
    }
    return cells;
  }

  /** The two fits. A flow variable cannot be empty, so one that is not defined reads as 0. */
  public static Map<String, Object> variables(Optional<HoldoutScores> scores) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("backshift_holdout_one_step_fit", fitOrZero(scores, OfOutput::oneStep));
    variables.put("backshift_holdout_free_run_fit", fitOrZero(scores, OfOutput::freeRun));
    return variables;
  }

  private static double fitOrZero(
      Optional<HoldoutScores> scores, Function<OfOutput, Comparison> kind) {
    return scores.map(all -> all.mean(kind, Comparison::fit)).filter(Double::isFinite).orElse(0.0);
  }

  private double mean(Function<OfOutput, Comparison> kind, ToDoubleFunction<Comparison> figure) {
    return finiteOrNaN(outputs.stream().map(kind).mapToDouble(figure).average().orElse(Double.NaN));
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (OfOutput output : outputs) {
      Comparison oneStep = output.oneStep;
      if (oneStep.rows == 0) {
        warnings.add(
            "None of the held-out rows of %s could be scored. Check that they have their inputs, or hold out more rows (--holdout)."
                .formatted(Names.quote(output.name)));
      } else if (oneStep.rows >= FEWEST_TO_JUDGE
          && oneStep.error > CLEAR_LOSS * oneStep.naiveError) {
        warnings.add(
            "On the held-out rows, the model predicts %s worse than repeating the last value does: its error one row ahead is %s. Look in the report for a trend or a change that the earlier rows do not show."
                .formatted(Names.quote(output.name), errors(oneStep)));
      }
    }
    return warnings;
  }

  /** A paragraph for the reading. */
  public String reading() {
    String opening =
        (rows == 1 ? "The last row was" : "The last " + Words.count(rows, "row") + " were")
            + " held out of the fit.";
    if (outputs.stream().anyMatch(output -> output.oneStep.rows == 0)) {
      return opening;
    }
    if (outputs.size() > MOST_OUTPUTS_IN_WORDS) {
      return opening
          + " There the outputs' mean fit is %s one row ahead (%s for repeating the last value), and %s in a free run (%s)."
              .formatted(
                  percent(mean(OfOutput::oneStep, Comparison::fit)),
                  percent(mean(OfOutput::oneStep, Comparison::naiveFit)),
                  percent(mean(OfOutput::freeRun, Comparison::fit)),
                  percent(mean(OfOutput::freeRun, Comparison::naiveFit)));
    }
    List<String> sentences = new ArrayList<>(List.of(opening));
    for (OfOutput output : outputs) {
      sentences.add(
          "%s the typical error one row ahead is %s for repeating the last value."
              .formatted(
                  outputs.size() == 1 ? "There" : "For " + output.name + ",",
                  errors(output.oneStep)));
      if (output.freeRun.rows > 0) {
        sentences.add(
            "In a free run, which sees no output of those rows, it is "
                + errors(output.freeRun)
                + ".");
      }
    }
    return String.join(" ", sentences);
  }

  private static String errors(Comparison comparison) {
    return Words.number(comparison.error, 3)
        + ", against "
        + Words.number(comparison.naiveError, 3);
  }

  static String percent(double fit) {
    return Words.percent(fit / 100);
  }
}
