package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether a model's residuals are white and free of its inputs, and says what to do if not.
 */
public final class ResidualCheck {
  private static final int FEWEST_RESIDUALS = 8;

  /** The direct start counts as misleading only if its p-value is off by this factor. */
  private static final double CLEARLY_OFF = 2;

  private final ResidualOptions options;
  private final Residuals residuals;
  private final ArmaxModel model;
  private final Lags lags;
  private final Battery battery;
  private final Verdict verdict;
  private final @Nullable DirectStart directStart;
  private final double[] spreads;

  private ResidualCheck(Residuals residuals, ResidualOptions options, Progress progress) {
    this.options = options;
    this.residuals = residuals;
    model = residuals.sequence.model;
    Sample sample = Sample.of(residuals.sequence.series, residuals.columns());
    requireSomethingToTest(sample);
    spreads = Arrays.stream(sample.residuals).mapToDouble(own -> own.spread).toArray();
    lags = Lags.of(model, options.lags(), isFitted(), sample.fewestRows());
    Optional<Sensitivities> sensitivities =
        isFitted() && !FitCost.isCountExact(model, lags)
            ? Sensitivities.of(residuals.sequence, sample, progress)
            : Optional.empty();
    FitCost cost =
        sensitivities
            .map(directions -> FitCost.measured(model, directions, sample, lags, progress))
            .orElseGet(() -> isFitted() ? FitCost.counted(model) : new FitCost(model));
    battery = new Battery(sample, lags, cost, options.significance(), progress);
    requireLjungBox();
    if (battery.overallPValue() >= options.significance()) {
      verdict = Diagnosis.passed(model, battery);
    } else {
      Optional<MissingTerm> search =
          sensitivities
              .or(() -> Sensitivities.of(residuals.sequence, sample, progress))
              .map(directions -> new MissingTerm(model, directions));
      verdict =
          new Diagnosis(model, battery, isFitted(), options.significance()).verdict(search, lags);
    }
    directStart = testDirectStart();
  }

  public static ResidualCheck of(ArmaxModel model, Series series, ResidualOptions options) {
    return of(model, series, options, Progress.NONE);
  }

  /**
   * Picks the model's columns from the series by name, and applies its differencing. Throws {@link
   * FitException} if the rows allow no test.
   */
  public static ResidualCheck of(
      ArmaxModel model, Series series, ResidualOptions options, Progress progress) {
    return new ResidualCheck(
        Residuals.of(model, series, options.method(), progress), options, progress);
  }

  private void requireSomethingToTest(Sample sample) {
    for (int output = 0; output < model.outputCount(); output++) {
      String name = model.outputNames().get(output);
      if (sample.rows[output].count < FEWEST_RESIDUALS) {
        throw new FitException(
            "These rows give %s residuals of '%s', and a test needs %s. Give at least %s rows in a row without gaps."
                .formatted(
                    sample.rows[output].count,
                    name,
                    FEWEST_RESIDUALS,
                    FEWEST_RESIDUALS
                        + model.orders().longestLag()
                        + model.differencing().lostRows()));
      }
      if (!(sample.residuals[output].spread > roundingLevel(output, sample))) {
        throw new FitException(
            "The residuals of '%s' do not vary beyond rounding, so there is nothing to test. Check whether the column is computed, or its sensor stuck."
                .formatted(name));
      }
    }
  }

  /** Judged at the first and last residual, which is enough for an order of magnitude. */
  private double roundingLevel(int output, Sample sample) {
    List<Rows.Stretch> stretches = sample.rows[output].stretches;
    double[] measured = sample.series.output(output);
    double first = measured[stretches.get(0).from()];
    double last = measured[stretches.get(stretches.size() - 1).to() - 1];
    return 2e-15 * Math.max(Math.abs(first), Math.abs(last));
  }

  private void requireLjungBox() {
    if (battery.tests.stream().noneMatch(test -> test.kind() == TestResult.Kind.LJUNG_BOX)) {
      throw new FitException(
          "The %s tested lags of %s leave no degree of freedom, given the model's orders and the length of the segments. Test more than %s lags, on longer unbroken records."
              .formatted(
                  lags.own(),
                  String.join(", ", model.outputNames()),
                  isFitted() ? model.orders().na() + model.orders().nc() : 0));
    }
  }

  private @Nullable DirectStart testDirectStart() {
    if (!hasTransient() || residuals.sequence.rows.count < lags.own() + FEWEST_RESIDUALS) {
      return null;
    }
    double[][] values = residuals.sequence.direct();
    return residuals.overflows(values) ? null : new DirectStart(values, battery.on(values));
  }

  private boolean hasTransient() {
    return model.orders().nc() > 0 && residuals.method() != Method.DIRECT;
  }

  public Residuals residuals() {
    return residuals;
  }

  /** The residuals are tested against their own lags 1 to this. */
  public int lags() {
    return lags.own();
  }

  /** How many residuals the output with the fewest has. */
  public int rows() {
    return lags.rows();
  }

  /** The residuals' standard deviation, in the output's unit. */
  public double spread(int output) {
    return spreads[output];
  }

  /** Whether the degrees of freedom allow for a fit on these rows. */
  public boolean isFitted() {
    return options.fitted() == Fitted.YES;
  }

  public List<TestResult> tests() {
    return List.copyOf(battery.tests);
  }

  /** How many of the tests the verdict rests on. */
  public int countedTests() {
    return battery.counted();
  }

  public List<Correlations> correlations() {
    return List.copyOf(battery.correlations);
  }

  public Verdict verdict() {
    return verdict;
  }

  /** Nothing if it is the method in use, gives the same residuals, or overflows. */
  public Optional<DirectStart> directStart() {
    return Optional.ofNullable(directStart);
  }

  /** Whether the direct start would have come to the opposite verdict, by a clear margin. */
  public boolean directStartMisleads() {
    if (directStart == null) {
      return verdict.passed() && hasTransient() && model.largestMaRoot() > 1;
    }
    double direct = directStart.pValue();
    return verdict.passed()
        ? direct < options.significance() && CLEARLY_OFF * direct < verdict.pValue()
        : direct >= options.significance() && direct > CLEARLY_OFF * verdict.pValue();
  }

  /** What limits the verdict, each with its remedy. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String outputs = String.join(", ", model.outputNames());
    if (options.lags().orElse(0) > lags.own()) {
      warnings.add(
          "The rows of %s allow only %s lags, so no more are tested."
              .formatted(outputs, lags.own()));
    }
    if (!battery.leftOut.isEmpty()) {
      warnings.add(
          "These tests are left out, because a signal is constant or repeats another, or the rows or lags are too few: "
              + String.join("; ", battery.leftOut)
              + ".");
    }
    if (model.orders().nc() > 0 && residuals.method() == Method.DIRECT) {
      warnings.add(
          "The direct start's transient can make a right model of %s fail. Use the automatic method for a verdict."
              .formatted(outputs));
    }
    residuals.doubt().ifPresent(warnings::add);
    return warnings;
  }
}
