package org.backshift.estimators.residuals;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.backshift.estimators.Progress;
import org.backshift.estimators.residuals.Advice.Fault;
import org.backshift.estimators.residuals.Verdict.Cause;
import org.backshift.estimators.screening.Feedback;
import org.backshift.estimators.screening.PoorPrediction;

/**
 * The verdict on a model: whether its tests fail, how much that matters, and whether it predicts.
 *
 * @param gain the share by which mending the fault would lower the one-step error
 */
record Judgement(Verdict verdict, double gain) {
  /** Under this gain a rejected model is called close. */
  private static final double SMALL_GAIN = 0.05;

  /** A term at lag 0 of an input that answers the output in the same row is the controller's. */
  static Optional<Judgement> ofController(List<Feedback> loops, TestBattery battery) {
    TestedModel model = battery.lags.model();
    return loops.stream()
        .filter(loop -> loop.sameRow() && model.actsAtOnce(loop.input()))
        .findFirst()
        .map(
            loop ->
                failure(
                    new Advice(model, true).controller(loop), battery.overallPValue(), Double.NaN));
  }

  static Judgement of(
      Residuals residuals,
      TestBattery battery,
      DataSeasons seasons,
      ResidualOptions options,
      Supplier<Optional<Sensitivities>> sensitivities,
      Progress progress) {
    TestedModel model = residuals.model;
    boolean fitted = options.fitted() == ResidualOptions.Fitted.YES;
    double pValue = battery.overallPValue();
    boolean rejected = pValue < options.significance();
    Advice advice = new Advice(model, fitted);
    Optional<PredictionFaults.Beaten> beaten = PredictionFaults.beaten(residuals, battery.tested);
    // Where the tests fail too, a missing term is the more useful lead, unless the model collapsed.
    if (beaten.filter(own -> !rejected || own.collapsed()).isPresent()) {
      return failure(advice.beaten(beaten.get()), pValue, 1 - 1 / beaten.get().ratio());
    }
    OptionalDouble fragility =
        fitted ? PredictionFaults.fragility(model, sensitivities) : OptionalDouble.empty();
    if (fragility.isPresent()) {
      return failure(advice.fragile(fragility.getAsDouble()), pValue, Double.NaN);
    }
    if (fitted
        && model instanceof TestedArmax
        && PoorPrediction.isLikely(model.equation(), battery.lags.rows())) {
      return failure(advice.tooFewRows(battery.lags.rows()), pValue, Double.NaN);
    }
    if (!rejected) {
      String finding =
          "The model passes: its residuals show no pattern in time"
              + (model.inputNames().isEmpty() ? "." : " and no trace of the inputs.");
      return new Judgement(new Verdict(Cause.NONE, pValue, finding, ""), 0);
    }
    List<TestResult> failed = battery.failed(options.significance());
    Fault fault =
        new Diagnosis(battery, seasons, fitted, options.significance(), progress)
            .fault(failed, sensitivities);
    if (fault.cause() == Cause.TRANSFORM) {
      return failure(fault, pValue, Double.NaN);
    }
    PossibleGain gain = PossibleGain.of(battery, failed, progress);
    // A slow input that is missing, or at the wrong delay, costs little in one step and much later.
    boolean gainTellsAll =
        beaten.isEmpty() && !battery.tested.hasDominantResiduals() && !fault.isWholeEffect();
    return weighed(fault, gain, gainTellsAll, battery, options);
  }

  private static Judgement weighed(
      Fault fault,
      PossibleGain gain,
      boolean gainTellsAll,
      TestBattery battery,
      ResidualOptions options) {
    double pValue = battery.overallPValue();
    String lower =
        "would lower the one-step error of %s by %s."
            .formatted(
                battery.tested.series.outputNames().get(gain.output()),
                gain.share() < 0.001
                    ? "less than 0.1%"
                    : "about " + Advice.rounded(100 * gain.share()) + "%");
    if (gainTellsAll && gain.atMost() < options.tolerance()) {
      String finding =
          "The model passes, with little left to gain. So many rows show even a trifle: %s Mending all that the tests find %s"
              .formatted(fault.finding(), lower);
      return new Judgement(new Verdict(Cause.NONE, pValue, finding, ""), gain.share());
    }
    String opening =
        gainTellsAll && gain.share() < SMALL_GAIN
            ? "The model is close, but not quite right: "
            : "The model fails: ";
    boolean structural = fault.cause() != Cause.LEVEL && fault.cause() != Cause.COEFFICIENTS;
    String note =
        structural && options.fitted() != ResidualOptions.Fitted.YES
            ? " The model was not fitted on these rows, so a refit alone may be enough."
            : "";
    return new Judgement(
        new Verdict(
            fault.cause(),
            pValue,
            opening + fault.finding() + " Mending all that the tests find " + lower,
            fault.nextStep() + note),
        gain.share());
  }

  private static Judgement failure(Fault fault, double pValue, double gain) {
    return new Judgement(
        new Verdict(fault.cause(), pValue, "The model fails: " + fault.finding(), fault.nextStep()),
        gain);
  }
}
