package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.ModelEquations;
import org.backshift.estimators.engine.SegmentRun;
import org.backshift.estimators.engine.StationaryStart;
import org.backshift.estimators.engine.StepsAhead;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.NoiseEstimate;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.PredictOptions.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Runs the engine for an ARMAX model: the Gaussian conditional mean and its standard error.
 *
 * <p>A stable model without inputs starts from its stationary distribution, as R's {@code arima}
 * does. Any other takes its state from the first rows, which therefore have no prediction.
 */
final class ArmaxPredictor {
  private final ModelEquations equations;
  private final Series series;
  private final PredictOptions options;
  private final Progress progress;
  private final @Nullable StationaryStart stationary;
  private final List<StepsAhead> ahead;
  private final double[][] values;
  private final double[][] standardErrors;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final boolean intervals;
  private boolean overflowed;

  private ArmaxPredictor(
      ArmaxModel given, Series series, PredictOptions options, Progress progress) {
    this.series = series;
    this.options = options;
    this.progress = progress;
    Optional<ArmaxModel> complete = withCovariance(given);
    intervals = complete.isPresent();
    equations =
        new ModelEquations(
            complete.orElseGet(() -> NoiseEstimate.withRoughCovariance(given, series)));
    stationary =
        given.orders().nb() == 0
            ? StationaryStart.of(equations, new double[0], progress).orElse(null)
            : null;
    ahead = new ArrayList<>();
    boolean stepping = options.kind() == Kind.K_STEP && options.steps() > 1;
    for (int output = 0; stepping && output < given.outputCount(); output++) {
      ahead.add(new StepsAhead(equations, output, options.steps(), progress));
    }
    values = new double[given.outputCount()][0];
    standardErrors = new double[given.outputCount()][0];
  }

  /** Takes the model's own columns, on its own scale. Throws if not one row can be predicted. */
  static Prediction predict(
      ArmaxModel model, Series series, PredictOptions options, Progress progress) {
    return new ArmaxPredictor(model, series, options, progress).run();
  }

  private Optional<ArmaxModel> withCovariance(ArmaxModel model) {
    if (model.hasCovariance()) {
      NoiseEstimate.requirePositive(model);
      return Optional.of(model);
    }
    Optional<ArmaxModel> estimated = NoiseEstimate.of(model, series, progress);
    warnings.add(
        "The model of "
            + String.join(", ", model.outputNames())
            + " gives no noise variance"
            + (estimated.isPresent()
                ? ", so the intervals use the one that these rows show. Add covariance rows to set it."
                : ", and these rows show none, so the intervals are empty. Add covariance rows to get them."));
    return estimated;
  }

  private Prediction run() {
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int from = series.segmentStart(segment);
      int to = series.segmentEnd(segment);
      if (to > from) {
        predictSegment(Inputs.segment(series, segment), from);
      }
    }
    warnOfInstability();
    List<String> lacking = EmptyRows.warnings(equations.model(), series, values);
    warnings.addAll(lacking);
    List<String> unpredicted =
        IntStream.range(0, values.length)
            .filter(output -> Inputs.present(values[output]) == 0)
            .mapToObj(series.outputNames()::get)
            .toList();
    if (unpredicted.size() == values.length) {
      throw new FitException(whyNothing(unpredicted, lacking));
    }
    if (!unpredicted.isEmpty()) {
      warnings.add(whyNothing(unpredicted, lacking));
    }
    return new Prediction(series, values, standardErrors, options.level(), List.copyOf(warnings));
  }

  private void predictSegment(Series segment, int firstRow) {
    SegmentRun run = segment.measuredEnd(0) == 0 ? simulate(segment) : follow(segment);
    overflowed |= run.overflowed();
    for (int output = 0; output < values.length; output++) {
      double[] errors = run.variances(output);
      for (int row = 0; row < errors.length; row++) {
        errors[row] = intervals ? Math.sqrt(errors[row]) : Double.NaN;
      }
      values[output] = place(run.means(output), segment.rows(), values[output], firstRow);
      standardErrors[output] = place(errors, segment.rows(), standardErrors[output], firstRow);
    }
  }

  /** The whole column with a part's last rows put in. A part that fills it is taken as it is. */
  private double[] place(double[] part, int rows, double[] whole, int firstRow) {
    if (rows == series.rows() && part.length == rows) {
      return part;
    }
    double[] column = whole.length == 0 ? new double[series.rows()] : whole;
    System.arraycopy(part, part.length - rows, column, firstRow, rows);
    return column;
  }

  private SegmentRun follow(Series segment) {
    SegmentRun run =
        new SegmentRun(equations, stationary, segment, equations.drive(segment), progress);
    if (options.kind() == Kind.FREE_RUN) {
      options.warmUpRows().ifPresentOrElse(run::freeRunAfter, run::freeRun);
    } else if (ahead.isEmpty()) {
      run.oneStep();
    } else {
      run.stepsAhead(ahead, options.steps());
    }
    return run;
  }

  /** With no output measured, the three kinds are the same run from the steady state. */
  private SegmentRun simulate(Series segment) {
    ArmaxModel model = equations.model();
    double[] firstInputs = Arrays.stream(segment.inputs()).mapToDouble(input -> input[0]).toArray();
    StationaryStart start =
        model.differencing().isNone()
            ? StationaryStart.of(equations, firstInputs, progress).orElse(null)
            : null;
    if (start != null) {
      warnings.add(
          "Where no value of %s is given, the run starts in the model's steady state for the first row's inputs. Give some measured rows to start elsewhere."
              .formatted(String.join(", ", model.outputNames())));
    }
    // The start fills na rows, and their drive reads further back still.
    Series withPast = Inputs.withSteadyPast(segment, model.orders().na());
    int reach = model.orders().longestInputLag();
    double[][] drive = equations.drive(Inputs.withSteadyPast(withPast, reach));
    Arrays.setAll(drive, output -> Arrays.copyOfRange(drive[output], reach, drive[output].length));
    SegmentRun run = new SegmentRun(equations, start, withPast, drive, progress);
    run.oneStep();
    return run;
  }

  private void warnOfInstability() {
    ArmaxModel model = equations.model();
    boolean looksFar =
        options.kind() != Kind.ONE_STEP
            || series.measuredEnd(series.segmentCount() - 1) < series.rows();
    if ((looksFar || overflowed) && !model.isStable()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The model of %s is unstable (largest AR root %.5g), so its predictions do not settle. Predict fewer steps, or refit with differencing or held stable (--stable).",
              String.join(", ", model.outputNames()),
              model.largestArRoot()));
    }
    if (overflowed) {
      warnings.add(Prediction.overflowWarning(series));
    }
  }

  private String whyNothing(List<String> outputs, List<String> lacking) {
    String opening = "No row of " + String.join(", ", outputs) + " can be predicted. ";
    if (overflowed) {
      return opening + "The predictions exceed 1e150: predict fewer steps, or use a stable model.";
    }
    if (!lacking.isEmpty()) {
      return opening + String.join(" ", lacking);
    }
    ArmaxModel model = equations.model();
    int needed = model.orders().longestLag() + model.differencing().lostRows();
    int distance = ahead.isEmpty() ? 1 : options.steps();
    if (options.kind() == Kind.FREE_RUN && options.warmUpRows().isPresent()) {
      return opening
          + "The warm-up must hold at least %s with measured outputs, and leave rows after it. Change its length, or leave it out."
              .formatted(EmptyRows.rows(Math.max(1, needed)));
    }
    return opening
        + "The model needs %s with measured outputs to start from, and %s after that. Give more rows, or set a horizon."
            .formatted(EmptyRows.rows(needed), EmptyRows.rows(distance));
  }
}
