package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.backshift.estimators.screening.Feedback;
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
  private final TestedModel model;
  private final TestedSignals tested;
  private final TestedLags lags;
  private final TestBattery battery;
  private final Judgement judgement;
  private final @Nullable DirectStart directStart;
  private final Runs.Run untested;
  private final Progress progress;

  /** Worked out when first needed. */
  private @Nullable Sensitivities sensitivities;

  private ResidualCheck(
      Residuals residuals, Runs.Run untested, ResidualOptions options, Progress progress) {
    this.untested = untested;
    this.options = options;
    this.residuals = residuals;
    this.progress = progress;
    model = residuals.model;
    // The direct start is there to show its transient as it is.
    tested =
        TestedSignals.of(
            residuals.sequence.series,
            withoutUntested(residuals.columns()),
            residuals.method() != Method.DIRECT);
    requireSomethingToTest();
    DataSeasons seasons = new DataSeasons(model, options.calendarPeriods());
    TestBattery all =
        test(TestedLags.of(model, options.lags(), isFitted(), tested.fewestRows()), seasons);
    List<Feedback> loops = feedback(all);
    Set<Integer> controlled = loops.stream().map(Feedback::input).collect(Collectors.toSet());
    battery = controlled.isEmpty() ? all : test(all.lags.withControlled(controlled), seasons);
    lags = battery.lags;
    requireLjungBox();
    judgement =
        Judgement.ofController(loops, battery)
            .orElseGet(
                () ->
                    Judgement.of(
                        residuals, battery, seasons, options, this::sensitivities, progress));
    directStart = testDirectStart();
  }

  private TestBattery test(TestedLags covered, DataSeasons seasons) {
    LostDegrees lost =
        isFitted()
            ? model.lostDegrees(tested, covered, this::sensitivities)
            : new LostDegrees(tested.series);
    return new TestBattery(tested, covered, lost, seasons, options.significance(), progress);
  }

  private Optional<Sensitivities> sensitivities() {
    if (sensitivities == null) {
      sensitivities =
          model
              .derivatives(residuals.sequence, tested)
              .map(derivatives -> new Sensitivities(model, derivatives, progress))
              .orElse(null);
    }
    return Optional.ofNullable(sensitivities);
  }

  /** Feedback is looked for where it could explain a failed test, or a term at lag 0. */
  private List<Feedback> feedback(TestBattery all) {
    boolean matters =
        all.failed(options.significance()).stream().anyMatch(test -> !test.source().isEmpty())
            || IntStream.range(0, model.inputNames().size()).anyMatch(model::actsAtOnce);
    return matters ? Feedback.in(model.measured(), progress) : List.of();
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
    return of((DynamicModel) model, series, options, progress);
  }

  /** The same for a model of any kind. An average's diagnosis is that of its leading member. */
  public static ResidualCheck of(
      DynamicModel model, Series series, ResidualOptions options, Progress progress) {
    return of(
        Residuals.of(model, series, options.method(), progress),
        new Runs.Run(0, 0),
        options,
        progress);
  }

  /**
   * Tests residuals that are at hand, whatever method the options name.
   *
   * @param untested rows that only lead up to the others, such as the last of the training data
   */
  public static ResidualCheck of(
      Residuals residuals, Runs.Run untested, ResidualOptions options, Progress progress) {
    return new ResidualCheck(residuals, untested, options, progress);
  }

  private double[][] withoutUntested(double[][] columns) {
    double[][] rest = columns.clone();
    for (int output = 0; untested.length() > 0 && output < rest.length; output++) {
      rest[output] = columns[output].clone();
      Arrays.fill(rest[output], untested.from(), untested.to(), Double.NaN);
    }
    return rest;
  }

  private void requireSomethingToTest() {
    for (int output = 0; output < tested.rows.length; output++) {
      String name = model.outputNames().get(output);
      if (tested.rows[output].count < FEWEST_RESIDUALS) {
        throw new FitException(
            "These rows give %s residuals of '%s', and a test needs %s. Give at least %s rows in a row without gaps."
                .formatted(
                    tested.rows[output].count,
                    name,
                    FEWEST_RESIDUALS,
                    FEWEST_RESIDUALS
                        + model.equation().orders().longestLag()
                        + model.equation().differencing().lostRows()));
      }
      if (!(tested.residuals[output].spread > roundingLevel(output))) {
        throw new FitException(
            "The residuals of '%s' do not vary beyond rounding, so there is nothing to test. Check whether the column is computed, or its sensor stuck."
                .formatted(name));
      }
    }
  }

  /** Judged at the first and last residual, which is enough for an order of magnitude. */
  private double roundingLevel(int output) {
    List<RowStretches.Stretch> stretches = tested.rows[output].stretches;
    double[] measured = model.measured().output(output);
    double first = measured[stretches.get(0).from()];
    double last = measured[stretches.get(stretches.size() - 1).to() - 1];
    return 2e-15 * Math.max(Math.abs(first), Math.abs(last));
  }

  private void requireLjungBox() {
    if (battery.tests.stream().noneMatch(test -> test.kind() == TestResult.Kind.LJUNG_BOX)) {
      throw new FitException(
          "The %s tested lags of %s leave no degree of freedom, given the model's orders and the length of the segments. Test more than %s lags (--lags), on longer unbroken records."
              .formatted(
                  lags.own(),
                  String.join(", ", model.outputNames()),
                  isFitted() ? model.noiseCoefficients() : 0));
    }
  }

  private @Nullable DirectStart testDirectStart() {
    if (!residuals.differsFromDirectStart()
        || residuals.sequence.rows.count - untested.length() < lags.own() + FEWEST_RESIDUALS) {
      return null;
    }
    double[][] values = residuals.sequence.direct();
    return residuals.overflows(values)
        ? null
        : new DirectStart(values, battery.on(withoutUntested(values)));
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
    return tested.uncut[output].spread;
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
    return judgement.verdict();
  }

  /**
   * The share by which mending what the tests found would lower the one-step error, for the output
   * with the most to gain. It is 0 if no test fails, and NaN if the fault is not of that kind.
   */
  public double possibleGain() {
    return judgement.gain();
  }

  /**
   * The inputs that answer an output. Their correlation at lag 0 is the controller's, and is not
   * tested.
   */
  public List<String> controlledInputs() {
    return lags.controlled().stream().sorted().map(model.inputNames()::get).toList();
  }

  /** Nothing if it is the method in use, gives the same residuals, or overflows. */
  public Optional<DirectStart> directStart() {
    return Optional.ofNullable(directStart);
  }

  /** Whether the direct start would have come to the opposite verdict, by a clear margin. */
  public boolean directStartMisleads() {
    Verdict verdict = verdict();
    if (verdict.passed() != (verdict.pValue() >= options.significance())) {
      return false;
    }
    if (directStart == null) {
      return verdict.passed() && residuals.differsFromDirectStart() && model.largestMaRoot() > 1;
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
    if (model.equation().orders().nc() > 0 && residuals.method() == Method.DIRECT) {
      warnings.add(
          "The direct start's transient can make a right model of %s fail. Use the automatic method for a verdict (--method automatic)."
              .formatted(outputs));
    }
    for (int output = 0; output < tested.rows.length; output++) {
      if (tested.hasDominantResiduals(output)) {
        warnings.add(
            "A few extreme residuals hold most of the error in %s. The tests take them cut back to a usual size. Find their rows in the residuals, and see what happened there."
                .formatted(model.outputNames().get(output)));
      }
    }
    residuals.doubt().ifPresent(warnings::add);
    return warnings;
  }
}
