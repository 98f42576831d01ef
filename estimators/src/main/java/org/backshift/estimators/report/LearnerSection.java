package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.report.reading.BehaviourReading;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.response.Behaviour;

/** What every learner's page shows of a fit. */
public final class LearnerSection {
  private static final int LONGEST_PRINTED_EQUATION = 600;

  /** Beyond this many rows, the first ones no longer weigh in the typical error. */
  private static final int LONG_RECORD = 20_000;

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
    return of(fit, series, domain, TimeStep.ROW, List.of(), progress);
  }

  /**
   * The same for an estimate of any kind.
   *
   * @param heldOut what to show of rows that the fit did not see, after those that it did
   */
  public static Section.Builder of(
      Estimate estimate,
      Series series,
      Domain domain,
      TimeStep step,
      List<Block> heldOut,
      Progress progress) {
    DynamicModel model = estimate.model();
    Prediction prediction = Predictor.predict(model, series, PredictOptions.defaults(), progress);
    Section.Builder section = Section.builder().warnings(estimate.warnings());
    ModelReading.paragraphs(estimate, step, accuracy(model, prediction)).forEach(section::reading);
    section.add(facts(estimate)).add(ModelBlocks.equation(model));
    BehaviourReading behaviour = BehaviourReading.of(Behaviour.of(estimate), step, progress);
    section.addAll(behaviour.tables());
    for (int output = 0; output < shownOutputs(model); output++) {
      section.addAll(predictions(prediction, output, domain));
      progress.checkCancelled();
    }
    section
        .addAll(heldOut)
        .addAll(
            estimate instanceof Fit fit
                ? coefficients(fit, series)
                : GeneralCoefficients.of((GeneralFit) estimate));
    return hasRoots(model) ? section.add(behaviour.roots()) : section;
  }

  private static boolean hasRoots(DynamicModel model) {
    if (model instanceof GeneralModel general) {
      return general.arPolynomial().degree() + general.maPolynomial().degree() > 0
          || general.effects().stream().anyMatch(effect -> effect.denominator().length > 0);
    }
    Orders orders = ((ArmaxModel) model).orders();
    return orders.na() + orders.nc() > 0;
  }

  /**
   * The reading's paragraphs as plain text, with a general model's equation if it is short.
   *
   * @param series is not asked for a long record, whose typical error is that of the model's noise
   */
  public static List<String> printed(
      Estimate estimate, Supplier<Series> series, TimeStep step, Progress progress) {
    DynamicModel model = estimate.model();
    List<String> lines =
        new ArrayList<>(
            estimate.likelihood().rows() > LONG_RECORD
                ? ModelReading.of(estimate, step).lines().toList()
                : ModelReading.paragraphs(estimate, step, accuracy(model, series.get(), progress)));
    if (model instanceof GeneralModel general) {
      List<String> equation =
          GeneralEquation.of(general, "").lines().stream().map(Equation.Line::asText).toList();
      if (equation.stream().mapToInt(String::length).sum() <= LONGEST_PRINTED_EQUATION) {
        lines.addAll(equation);
      }
    }
    return lines;
  }

  private static String accuracy(DynamicModel model, Series series, Progress progress) {
    try {
      return accuracy(model, Predictor.predict(model, series, PredictOptions.defaults(), progress));
    } catch (FitException nothingPredicted) {
      return "";
    }
  }

  private static String accuracy(DynamicModel model, Prediction prediction) {
    Transform transform =
        model instanceof ArmaxModel armax ? armax.transform() : ((GeneralModel) model).transform();
    return OneStepError.sentence(prediction, transform == Transform.LOG);
  }

  /** The coefficients with their intervals, and the poles and zeros, as far as there are any. */
  public static List<Block> coefficientsAndRoots(Fit fit, Series series) {
    List<Block> blocks = new ArrayList<>(coefficients(fit, series));
    if (hasRoots(fit.model())) {
      blocks.add(ModelBlocks.roots(fit));
    }
    return blocks;
  }

  private static List<Block> coefficients(Fit fit, Series series) {
    ArmaxModel model = fit.model();
    List<Block> blocks = new ArrayList<>();
    if (model.orders().termsPerOutput(model.outputCount()) > 1) {
      CoefficientChart coefficients =
          new CoefficientChart(fit, series.select(model.outputNames(), model.inputNames()));
      for (int output = 0; output < shownOutputs(model); output++) {
        blocks.add(coefficients.of(output));
      }
    }
    return blocks;
  }

  private static List<Block> predictions(Prediction prediction, int output, Domain domain) {
    Series series = prediction.series();
    PredictionCharts charts =
        new PredictionCharts(
            series.outputNames().get(output),
            domain,
            series.output(output),
            prediction.values(output),
            prediction.lower(output),
            prediction.upper(output),
            PredictOptions.defaults().level());
    return charts.blocks(
        series.rows(),
        "Each row is predicted from the rows before it, on the data used for the fit. "
            + charts.oneStepAccuracy());
  }

  private static int shownOutputs(DynamicModel model) {
    return Math.min(model.outputNames().size(), ModelBlocks.MAX_OUTPUTS);
  }

  private static Block facts(Estimate estimate) {
    String label = "Model";
    if (estimate.model() instanceof ArmaxModel armax && armax.orders().nb() > 0) {
      label = armax.orders().nc() == 0 ? "Model (na, nb)" : "Model (na, nb, nc)";
    }
    Likelihood likelihood = estimate.likelihood();
    return Blocks.facts(
        label,
        ModelReading.name(estimate.model()),
        "Rows used",
        Words.count(likelihood.rows()),
        "Parameters",
        Words.count(estimate.parameterCount()),
        likelihood.exact() ? "Exact log-likelihood" : "Conditional log-likelihood",
        Words.decimals(likelihood.value(), 1),
        "BIC (lower is better)",
        Words.decimals(estimate.bic(), 1));
  }
}
