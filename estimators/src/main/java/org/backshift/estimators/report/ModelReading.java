package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.reading.BehaviourReading;
import org.backshift.estimators.report.reading.StructureWords;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.response.Behaviour;

/** What a fitted model says, in plain words. */
public final class ModelReading {

  private ModelReading() {}

  /** A few paragraphs, one to a line, with times in rows. */
  public static String of(Fit fit) {
    return of(fit, TimeStep.ROW);
  }

  /** The same for an estimate of any kind, with times in the units of this step. */
  public static String of(Estimate estimate, TimeStep step) {
    return String.join("\n", paragraphs(estimate, step, accuracy(estimate.model())));
  }

  /** The same as a list, with the caller's own sentence on the model's typical error. */
  public static List<String> paragraphs(Estimate estimate, TimeStep step, String accuracy) {
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add((StructureWords.sentences(estimate.model()) + " " + accuracy).strip());
    paragraphs.addAll(
        BehaviourReading.of(Behaviour.of(estimate), step, Progress.NONE).paragraphs());
    return paragraphs;
  }

  /** Such as "AR(2)", "ARMA(2, 1)" or "ARMAX(2, 3, 1)", with the orders as na, nb, nc. */
  public static String name(ArmaxModel model) {
    return StructureWords.name(model);
  }

  /** The same for any model, such as "ARIMA(0, 1, 1)(0, 1, 1)[12] of the logarithm". */
  public static String name(DynamicModel model) {
    return StructureWords.name(model);
  }

  public static String name(Orders orders) {
    return StructureWords.name(orders);
  }

  static String changes(Differencing differencing) {
    return StructureWords.changes(differencing);
  }

  private static String accuracy(DynamicModel model) {
    ArmaxModel noise =
        model instanceof GeneralModel general
            ? general.noiseModel().toBuilder().transform(general.transform()).build()
            : (ArmaxModel) model;
    List<String> errors =
        IntStream.range(0, noise.outputCount())
            .mapToObj(
                output ->
                    error(Math.sqrt(noise.covariance(output, output)), noise.transform())
                        + (noise.outputCount() > 1
                            ? " for " + noise.outputNames().get(output)
                            : ""))
            .toList();
    return "One row ahead, its typical error is " + Words.list(errors) + ".";
  }

  private static String error(double deviation, Transform transform) {
    return transform == Transform.LOG
        ? Words.number(100 * deviation, 3) + "%"
        : Words.number(deviation, 3);
  }
}
