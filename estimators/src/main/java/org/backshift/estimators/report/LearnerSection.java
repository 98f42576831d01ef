package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Innovations;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.LastingEffects.Effect;

/** What every learner's page shows of a fit. */
public final class LearnerSection {
  private LearnerSection() {}

  /**
   * The reading, the fit's warnings, key figures, the equation, measured against predicted, the
   * coefficients, and the poles and zeros. A method adds its own blocks after them.
   *
   * @param series as measured, before differencing
   */
  public static Section.Builder of(Fit fit, Series series, Domain domain) {
    return of(fit, series, domain, Progress.NONE);
  }

  /** The same, but it can be cancelled during its passes over the rows. */
  public static Section.Builder of(Fit fit, Series series, Domain domain, Progress progress) {
    ArmaxModel model = fit.model();
    Series own = series.select(model.outputNames(), model.inputNames());
    Section.Builder section = Section.builder().warnings(fit.warnings());
    ModelReading.paragraphs(fit).forEach(section::reading);
    section.add(facts(fit)).add(ModelBlocks.equation(model));
    List<Effect> effects = LastingEffects.of(fit);
    if (effects.size() > ModelReading.MAX_EFFECTS_IN_WORDS) {
      section.add(effectTable(model, effects));
    }
    Innovations innovations = Innovations.of(model, own, progress);
    for (int output = 0; output < shownOutputs(model); output++) {
      section.addAll(predictions(own, output, innovations, domain));
      progress.checkCancelled();
    }
    return section.addAll(coefficientsAndRoots(fit, own));
  }

  /** The coefficients with their intervals, and the poles and zeros, as far as there are any. */
  public static List<Block> coefficientsAndRoots(Fit fit, Series series) {
    ArmaxModel model = fit.model();
    List<Block> blocks = new ArrayList<>();
    if (model.orders().termsPerOutput(model.outputCount()) > 1) {
      CoefficientChart coefficients =
          new CoefficientChart(fit, series.select(model.outputNames(), model.inputNames()));
      for (int output = 0; output < shownOutputs(model); output++) {
        blocks.add(coefficients.of(output));
      }
    }
    if (model.orders().na() + model.orders().nc() > 0) {
      blocks.add(ModelBlocks.roots(model));
    }
    return blocks;
  }

  private static List<Block> predictions(
      Series series, int output, Innovations innovations, Domain domain) {
    double[] measured = series.output(output);
    double[] errors = innovations.errors(output);
    double[] variances = innovations.variances(output);
    double[] predicted = new double[measured.length];
    double[] lower = new double[measured.length];
    double[] upper = new double[measured.length];
    for (int row = 0; row < measured.length; row++) {
      double margin = LastingEffects.Z95 * Math.sqrt(variances[row]);
      predicted[row] = measured[row] - errors[row];
      lower[row] = predicted[row] - margin;
      upper[row] = predicted[row] + margin;
    }
    PredictionCharts charts =
        new PredictionCharts(
            series.outputNames().get(output), domain, measured, predicted, lower, upper, 0.95);
    return charts.blocks(
        measured.length,
        "Each row is predicted from the rows before it, on the data used for the fit. "
            + charts.oneStepAccuracy());
  }

  private static int shownOutputs(ArmaxModel model) {
    return Math.min(model.outputCount(), ModelBlocks.MAX_OUTPUTS);
  }

  private static Block facts(Fit fit) {
    Orders orders = fit.model().orders();
    return Blocks.facts(
        orders.nb() == 0 ? "Model" : orders.nc() == 0 ? "Model (na, nb)" : "Model (na, nb, nc)",
        ModelReading.name(fit.model()),
        "Rows used",
        Words.count(fit.likelihood().rows()),
        "Parameters",
        Words.count(fit.parameterCount()),
        fit.likelihood().exact() ? "Exact log-likelihood" : "Conditional log-likelihood",
        Words.decimals(fit.likelihood().value(), 1),
        "BIC (lower is better)",
        Words.decimals(fit.bic(), 1));
  }

  private static Block effectTable(ArmaxModel model, List<Effect> effects) {
    List<String> header = new ArrayList<>(List.of("Output"));
    header.addAll(model.inputNames());
    List<List<String>> rows =
        model.outputNames().stream().map(output -> effectRow(output, effects)).toList();
    return Blocks.table(
        "Lasting effect of each input",
        "How far the output moves in the end, by this model, when the input is raised by 1 and"
            + " held there, with the 95% margin. An effect within its margin may be zero.",
        header,
        rows);
  }

  private static List<String> effectRow(String output, List<Effect> effects) {
    List<String> row = new ArrayList<>(List.of(output));
    effects.stream()
        .filter(effect -> effect.output().equals(output))
        .forEach(effect -> row.add(Words.withMargin(effect.gain(), effect.margin())));
    return row;
  }
}
