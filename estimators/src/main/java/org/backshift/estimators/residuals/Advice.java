package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.residuals.Verdict.Cause;
import org.backshift.estimators.screening.Feedback;

/** The words for each fault that a diagnosis can find: what is wrong, and what to set. */
final class Advice {
  /** A lag this far beyond the model's own is no matter of one or two more terms. */
  private static final int FAR = 4;

  private static final int FAR_FOR_AN_INPUT = 10;
  private static final int MOST_NOISE_LAGS = 30;
  private static final String WITHOUT_MA =
      "In the ARMAX learner, refit with noise order (nc) 0 (--nc 0), or on more rows.";

  /**
   * One fault.
   *
   * @param finding a clause with its full stop
   * @param isWholeEffect whether the model lacks an input's effect, or has it far from its place
   */
  record Fault(Cause cause, String finding, String nextStep, boolean isWholeEffect) {
    Fault(Cause cause, String finding, String nextStep) {
      this(cause, finding, nextStep, false);
    }
  }

  private final TestedModel model;
  private final boolean fitted;

  Advice(TestedModel model, boolean fitted) {
    this.model = model;
    this.fitted = fitted;
  }

  private String output(int index) {
    return model.outputNames().get(index);
  }

  Fault arLag(Term term) {
    return new Fault(
        Cause.AR_ORDER,
        "%s depends on %s at lag %s, which the model lacks."
            .formatted(output(term.output()), output(term.source()), term.lag()),
        raiseNoise("AR order (na)", "--na", Math.max(term.lag(), model.noiseOrders().na() + 1)));
  }

  Fault noiseLag(Term term) {
    String finding =
        "the residuals of %s follow %s at lag %s."
            .formatted(
                output(term.output()),
                term.source() == term.output()
                    ? "their own past"
                    : "those of " + output(term.source()),
                term.lag());
    Orders orders = model.noiseOrders();
    boolean far = term.lag() >= orders.nc() + FAR && term.lag() > orders.na();
    String nextStep;
    if (far && term.lag() > MOST_NOISE_LAGS) {
      nextStep =
          "No season explains that. Look for a cause that recurs after so many rows, and add it as an input.";
    } else if (far) {
      nextStep = raiseNoise("AR order (na)", "--na", term.lag());
    } else {
      // One more AR lag often does what one more MA lag does, and no test tells them apart.
      nextStep =
          raiseNoise("noise order (nc)", "--nc", Math.max(term.lag(), orders.nc() + 1))
              + (model.isOutputError()
                  ? ""
                  : " Or else raise the AR order (na) to %s (--na %s)."
                      .formatted(orders.na() + 1, orders.na() + 1));
    }
    return new Fault(Cause.NOISE_ORDER, finding, nextStep);
  }

  Fault linkedOutputs() {
    return new Fault(
        Cause.NOISE_ORDER,
        "the residuals of one output follow those of another.",
        raiseNoise("AR order (na)", "--na", model.noiseOrders().na() + 1));
  }

  private String raiseNoise(String name, String flag, int order) {
    return model.isOutputError()
        ? "Give the noise a model of its own: refit the ARMAX learner with the Box-Jenkins structure (--structure box-jenkins)."
        : "In the ARMAX learner, raise the %s to %s (%s %s).".formatted(name, order, flag, order);
  }

  Fault season(int output, int period, int lag) {
    String finding =
        "%s repeats every %s rows, and its residuals still follow their own past at lag %s."
            .formatted(output(output), period, lag);
    Optional<ArmaFactor> factor =
        model.seasonalFactors().stream().filter(own -> own.period() == period).findFirst();
    int differenced = model.equation().differencing().season();
    String nextStep;
    boolean second = factor.isEmpty() && model.season() > 0 && period % model.season() != 0;
    if (second && (!model.seasonalFactors().isEmpty() || differenced % period != 0)) {
      nextStep =
          "The model has a season of %s rows already. For several seasons, use Auto Forecast."
              .formatted(model.season());
    } else if (factor.isEmpty() && (differenced == 0 || differenced % period != 0)) {
      nextStep = "Refit with a season of %s rows (--season %s).".formatted(period, period);
    } else if (model.outputNames().size() > 1) {
      nextStep =
          "Seasonal terms need a model of one output: fit %s alone, with seasonal orders (--seasonal auto)."
              .formatted(output(output));
    } else {
      int ar = factor.map(own -> own.ar().length + 1).orElse(0);
      int ma = factor.map(own -> own.ma().length).orElse(1);
      nextStep =
          "In the ARMAX learner, set the seasonal orders to %s and %s (--seasonal %s,%s, --period %s)."
              .formatted(ar, ma, ar, ma, period);
    }
    return new Fault(Cause.SEASON, finding, nextStep);
  }

  Fault inputLag(Term term) {
    String input = model.inputNames().get(term.source());
    int[] lags = model.inputLags(term.source());
    if (model.has(term)) {
      return new Fault(
          Cause.INPUT_LAG,
          "the residuals of %s still follow the input %s.".formatted(output(term.output()), input),
          "In the ARMAX learner, refit with input order (nb) %s (--nb %s)."
              .formatted(lags.length + 1, lags.length + 1));
    }
    int first = Arrays.stream(lags).reduce(term.lag(), Math::min);
    int count = Arrays.stream(lags).reduce(term.lag(), Math::max) - first + 1;
    boolean far = count - lags.length >= FAR_FOR_AN_INPUT;
    String nextStep =
        far
            ? "In the ARMAX learner, refit with delay %s for %s (--delay %s). The model has it act from lag %s: if that is true as well, add a delayed copy of the column as another input."
                .formatted(term.lag(), input, delays(term.source(), term.lag()), lags[0])
            : lags.length == 0
                ? "In the ARMAX learner, refit with delay %s for %s (--delay %s)."
                    .formatted(first, input, delays(term.source(), first))
                : "In the ARMAX learner, refit with delay %s for %s and input order (nb) %s (--delay %s, --nb %s)."
                    .formatted(first, input, count, delays(term.source(), first), count);
    return new Fault(
        Cause.INPUT_LAG,
        "the input %s acts on %s at lag %s, which the model lacks."
            .formatted(input, output(term.output()), term.lag()),
        nextStep
            + (term.lag() == 0
                ? " But if a controller sets the input from the same row's output, this correlation is feedback and no fault."
                : ""),
        far || lags.length == 0);
  }

  Fault delay(Term term) {
    String input = model.inputNames().get(term.source());
    return new Fault(
        Cause.INPUT_LAG,
        "the input %s starts to act on %s at lag %s, which the model lacks."
            .formatted(input, output(term.output()), term.lag()),
        "In the ARMAX learner, refit with delay %s for %s (--delay %s)."
            .formatted(term.lag(), input, delays(term.source(), term.lag())),
        true);
  }

  /** Each input's delay, with one of them changed. */
  private String delays(int changed, int delay) {
    return IntStream.range(0, model.inputNames().size())
        .map(
            input ->
                input == changed ? delay : Arrays.stream(model.inputLags(input)).min().orElse(0))
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(","));
  }

  Fault level(String output) {
    String nextStep;
    if (!fitted) {
      nextStep =
          "The level differs from the model's: correct the intercept, or refit on recent rows.";
    } else if (model.equation().differencing().suggestsIntercept()) {
      nextStep = "Refit with an intercept.";
    } else {
      nextStep =
          "After two differences a model has no intercept, so refit with one difference less (--difference %s)."
              .formatted(model.equation().differencing().order() - 1);
    }
    return new Fault(
        Cause.LEVEL, "its predictions of %s are off on average.".formatted(output), nextStep);
  }

  Fault coefficients() {
    return new Fault(
        Cause.COEFFICIENTS,
        "its coefficients do not suit these rows.",
        "No term seems to be missing from it, so refit with the same orders on recent rows.");
  }

  Fault spread(String output) {
    return new Fault(
        Cause.TRANSFORM,
        "its errors grow with the level of %s, so its intervals are too wide at low values and too narrow at high ones."
            .formatted(output),
        "Refit on the logarithm (--transform log).");
  }

  Fault beaten(PredictionFaults.Beaten beaten) {
    return new Fault(
        Cause.PREDICTION,
        "its one-step errors in %s are %s times those of repeating the last value."
            .formatted(output(beaten.output()), rounded(beaten.ratio())),
        beaten.collapsed() || !fitted
            ? "It does not carry over to these rows: refit on them, and check it on rows that the fit has not seen (--holdout 0.25)."
            : model.equation().differencing().equals(new Differencing(1, 0))
                ? "Refit with lower orders."
                : "Refit on the changes from row to row alone (--difference 1, --season 0).");
  }

  Fault controller(Feedback loop) {
    String input = model.inputNames().get(loop.input());
    return new Fault(
        Cause.FEEDBACK,
        "%s answers %s within the row, as under feedback control, so its term at lag 0 describes the controller and not the plant."
            .formatted(input, output(loop.output())),
        loop.determined()
            ? "These rows cannot show the plant: record changes of the set point, or step %s with the controller in manual."
                .formatted(input)
            : "In the ARMAX learner, refit with a delay of 1 or more for %s (--delay %s)."
                .formatted(input, delays(loop.input(), 1)));
  }

  Fault fragile(double ratio) {
    return new Fault(
        Cause.PREDICTION,
        "it suits only the rows that it was fitted on. With an MA root on the unit circle its errors add up, and in rows that a fit has not seen they are about %s times as large."
            .formatted(rounded(ratio)),
        WITHOUT_MA);
  }

  Fault tooFewRows(int rows) {
    return new Fault(
        Cause.PREDICTION,
        "it probably suits only the rows that it was fitted on. With an MA root this near the unit circle its errors add up in new rows, and %s rows are too few to trust it."
            .formatted(rows),
        WITHOUT_MA);
  }

  /** With one decimal under 10, and none from there on. */
  static String rounded(double value) {
    return String.format(Locale.ROOT, value < 9.95 ? "%.1f" : "%,.0f", value);
  }
}
