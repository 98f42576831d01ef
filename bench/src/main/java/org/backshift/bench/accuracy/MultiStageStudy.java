package org.backshift.bench.accuracy;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.multistage.MultiStageOptions.Form;

/** Accuracy, reliability and interval coverage of the ARMAX estimator on records of 1000 rows. */
public final class MultiStageStudy {
  private MultiStageStudy() {}

  public static void main(String[] arguments) {
    System.out.println(
        "| estimator, 40 records | median RMSE, mild | near | not invertible, near |\n| --- | --- | --- | --- |");
    for (Form form : List.of(Form.MAIN, Form.APPROXIMATION_1, Form.APPROXIMATION_2)) {
      printAccuracy(
          form + ", one pass",
          MimoSystems.trueOrders().refine(false).form(form).longOrder(20).build());
    }
    printAccuracy(
        "MAIN, stages 3 and 4 repeated",
        MimoSystems.trueOrders()
            .refine(false)
            .form(Form.MAIN)
            .longOrder(20)
            .stageIterations(50)
            .build());
    printAccuracy("default", MimoSystems.trueOrders().build());
    System.out.println(
        "\n| default, 1000 records | median RMSE | failed | not invertible | not converged | less likely than the truth | coverage of 95% intervals | by coefficient |\n| --- | --- | --- | --- | --- | --- | --- | --- |");
    printReliability("mild", MimoSystems.MILD);
    printReliability("near", MimoSystems.NEAR);
    System.out.printf(
        Locale.ROOT,
        "%nAll orders and delays right, of 100 records: mild %d, near %d%n",
        rightChoices(MimoSystems.MILD),
        rightChoices(MimoSystems.NEAR));
  }

  private static Series record(ArmaxModel truth, int index) {
    return Simulation.draw(truth, 1000, new SplittableRandom(index));
  }

  private static List<Fit> fits(ArmaxModel truth, MultiStageOptions options, int records) {
    return IntStream.range(0, records)
        .mapToObj(index -> MultiStageArmax.fit(record(truth, index), options).fit())
        .toList();
  }

  private static void printAccuracy(String name, MultiStageOptions options) {
    List<Fit> near = fits(MimoSystems.NEAR, options, 40);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.4f | %.4f | %d |%n",
        name,
        medianError(MimoSystems.MILD, fits(MimoSystems.MILD, options, 40)),
        medianError(MimoSystems.NEAR, near),
        notInvertible(near));
  }

  private static void printReliability(String name, ArmaxModel truth) {
    List<Fit> fits = new ArrayList<>();
    int belowTruth = 0;
    for (int index = 0; index < 1000; index++) {
      Series series = record(truth, index);
      try {
        Fit fit = MultiStageArmax.fit(series, MimoSystems.trueOrders().build()).fit();
        belowTruth += fit.likelihood().value() < Likelihood.of(truth, series).value() ? 1 : 0;
        fits.add(fit);
      } catch (FitException failure) {
        System.err.println("Record " + index + ": " + failure.getMessage());
      }
    }
    DoubleSummaryStatistics coverage =
        truth.terms().stream()
            .mapToDouble(
                term ->
                    100.0
                        * fits.stream()
                            .filter(
                                fit ->
                                    Math.abs(fit.model().value(term) - truth.value(term))
                                        < 1.959964 * fit.standardError(term))
                            .count()
                        / fits.size())
            .summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.4f | %d | %d | %d | %d | %.1f%% | %.1f%% to %.1f%% |%n",
        name,
        medianError(truth, fits),
        1000 - fits.size(),
        notInvertible(fits),
        fits.stream().filter(fit -> !fit.converged()).count(),
        belowTruth,
        coverage.getAverage(),
        coverage.getMin(),
        coverage.getMax());
  }

  private static long rightChoices(ArmaxModel truth) {
    return fits(truth, MultiStageOptions.defaults(), 100).stream()
        .filter(fit -> fit.model().orders().equals(truth.orders()))
        .count();
  }

  private static long notInvertible(List<Fit> fits) {
    return fits.stream().filter(fit -> !fit.model().isInvertible()).count();
  }

  /** Over the 24 AR, input and MA coefficients. */
  private static double medianError(ArmaxModel truth, List<Fit> fits) {
    double[] errors =
        fits.stream()
            .mapToDouble(
                fit ->
                    Math.sqrt(
                        truth.terms().stream()
                            .filter(term -> term.kind() != Term.Kind.INTERCEPT)
                            .mapToDouble(
                                term -> Math.pow(fit.model().value(term) - truth.value(term), 2))
                            .average()
                            .orElseThrow()))
            .sorted()
            .toArray();
    return (errors[errors.length / 2] + errors[(errors.length - 1) / 2]) / 2;
  }
}
