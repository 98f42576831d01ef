package org.backshift.estimators.analysis.applying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.estimators.analysis.applying.Placement.Kind;
import org.backshift.estimators.analysis.data.StepLayout;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.analysis.time.TimeArithmetic;
import org.backshift.estimators.analysis.time.TimeGrid;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.ModelMemory;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.StoredModel;

/**
 * A stored model and a group's rows, made ready for each other: the training data's last rows lead
 * in to rows that follow them, and the model's functions of time are set to the rows' place.
 */
public final class PlacedSeries {
  /** Across a longer pause, rows with measured outputs of their own are better started afresh. */
  private static final int SHORT_PAUSE = 30;

  private final StoredModel stored;
  private final Sample sample;
  private final Placement placement;
  private final Runs.Run leadIn;
  private final Series series;
  private final DynamicModel model;
  private final List<String> warnings;

  /**
   * Loads and places the job's rows.
   *
   * @param ownSeries false if the model serves several groups, and so ended with none of them
   * @throws FitException if the rows have another time step, or the model needs to know their place
   *     and nothing shows it
   */
  public static PlacedSeries of(
      StoredModel stored,
      Dataset data,
      Job job,
      int horizon,
      ModelUseOptions options,
      boolean ownSeries) {
    ModelMemory memory = stored.memory();
    Sample sample =
        SampleOnModelStep.load(
            data, job, horizon, options.modelColumns() ? memory : ModelMemory.NONE);
    Placement placement = Placement.of(stored, sample, options.continuation(), ownSeries);
    List<String> warnings = new ArrayList<>(stored.warnings());
    warnings.addAll(sample.warnings());
    if (data.roles().times().isEmpty() && options.modelColumns()) {
      warnings.addAll(UnusedDates.warnings(data, sample));
      if (!memory.timeColumns().isEmpty() && placement.kind() == Kind.UNKNOWN) {
        warnings.add(
            "The model was fitted with the time in %s, which this table lacks, so its rows are taken in their own order. Add the column, or choose another (--time)."
                .formatted(Names.list(memory.timeColumns())));
      }
    }
    memory.warnings().forEach(warning -> warnings.add("The learner warned: " + warning));
    return new PlacedSeries(stored, sample, placement, warnings);
  }

  private PlacedSeries(
      StoredModel stored, Sample sample, Placement placement, List<String> warnings) {
    this.stored = stored;
    this.sample = sample;
    this.placement = placement;
    this.warnings = List.copyOf(warnings);
    int from = sample.series().segmentStart(placement.segment());
    leadIn = new Runs.Run(from, from + leadInRows());
    model = placed(renamed(stored.dynamicModel(), sample.job()));
    series = joined();
  }

  /**
   * A free run goes on from the training data only if its rows, in one segment, are known to follow
   * at once. Any other finds its own start.
   */
  public PlacedSeries forFreeRun() {
    boolean follows =
        placement.kind() == Kind.CONTINUING
            && placement.stepsAfterEnd() == 1
            && sample.series().segmentCount() == 1;
    return follows || leadIn.length() == 0
        ? this
        : new PlacedSeries(
            stored,
            sample,
            new Placement(
                Kind.TIMED,
                placement.segment(),
                placement.stepsAfterEnd(),
                placement.fittedSteps()),
            warnings);
  }

  private int leadInRows() {
    int kept = stored.memory().lastRows().map(Series::rows).orElse(0);
    int pause = placement.stepsAfterEnd() - 1;
    boolean measured =
        sample.series().measuredEnd(placement.segment())
            > sample.series().segmentStart(placement.segment());
    int longestPause = measured ? Math.max(SHORT_PAUSE, kept) : StepLayout.LONGEST_GAP;
    return placement.continues() && kept > 0 && pause <= longestPause
        ? Math.max(0, kept + pause)
        : 0;
  }

  /** An ARMAX model takes the data's spelling of its columns. Any other keeps its own. */
  private static DynamicModel renamed(DynamicModel model, Job job) {
    return model instanceof ArmaxModel read
        ? ArmaxModel.builder(job.outputs(), job.inputs(), read.orders())
            .coefficients(read.coefficients())
            .covariance(read.covariance())
            .differencing(read.differencing())
            .transform(read.transform())
            .build()
        : model;
  }

  private DynamicModel placed(DynamicModel given) {
    if (placement.kind() == Kind.UNKNOWN && countsSteps(given)) {
      throw new FitException(
          "The model of %s has a trend, a season or events at fixed places in time, and nothing shows where these rows lie. Give the learner and this table a time column (--time), or say whether the rows continue the training data (--continues)."
              .formatted(String.join(", ", given.outputNames())));
    }
    int step = placement.firstStep(stored.memory(), sample.series()) - leadIn.length();
    if (given instanceof GeneralModel general) {
      // Only the training data's own first row was at rest.
      boolean atRest = general.startsAtRest() && (!placement.continues() || step == 0);
      return general.toBuilder()
          .startsAtRest(atRest)
          .build()
          .startingAt(general.firstStep() + step);
    }
    return given instanceof ModelAverage average
        ? average.startingAt(average.leader().firstStep() + step)
        : given;
  }

  private static boolean countsSteps(DynamicModel model) {
    return ModelReach.members(model).stream()
        .flatMap(member -> member.effects().stream())
        .anyMatch(
            effect ->
                effect.regressor().column().isEmpty()
                    || effect.regressor() instanceof Regressor.TimesWave);
  }

  private Series joined() {
    Series own = sample.series();
    double[][] signals = own.signals();
    for (int signal = 0; leadIn.length() > 0 && signal < signals.length; signal++) {
      double[] last = stored.memory().lastRows().orElseThrow().signals()[signal];
      double[] column = new double[own.rows() + leadIn.length()];
      Arrays.fill(column, leadIn.from(), leadIn.to(), Double.NaN);
      System.arraycopy(signals[signal], 0, column, 0, leadIn.from());
      System.arraycopy(last, 0, column, leadIn.from(), Math.min(last.length, leadIn.length()));
      System.arraycopy(
          signals[signal], leadIn.from(), column, leadIn.to(), own.rows() - leadIn.from());
      signals[signal] = column;
    }
    return new Series(
        model.outputNames(),
        Arrays.copyOf(signals, own.outputCount()),
        model.inputNames(),
        Arrays.copyOfRange(signals, own.outputCount(), signals.length),
        Arrays.stream(own.segmentStarts())
            .map(start -> start > leadIn.from() ? start + leadIn.length() : start)
            .toArray());
  }

  public StoredModel stored() {
    return stored;
  }

  public Sample sample() {
    return sample;
  }

  public DynamicModel model() {
    return model;
  }

  /** The sample's series with the lead-in, under the model's names. */
  public Series series() {
    return series;
  }

  /** The rows of {@link #series()} that come from the model's memory, and any pause after them. */
  public Runs.Run leadIn() {
    return leadIn;
  }

  /** How many of the sample's first steps the model was fitted to. */
  public int fittedSteps() {
    return placement.fittedSteps();
  }

  /** Whether the sample begins with all the fitted rows, and they are at least two thirds of it. */
  public boolean isMostlyFitted() {
    Series own = sample.series();
    long measured =
        IntStream.range(fittedSteps(), own.rows())
            .filter(row -> own.outputsPresent(row) > 0)
            .count();
    return placement.kind() == Kind.FROM_THE_START
        && fittedSteps() > 0
        && stored.fitted().orElseThrow().rows() >= 2 * measured;
  }

  /** Whether the rows might go on from the training data, but nothing says so. */
  public boolean mightContinue() {
    return placement.kind() == Kind.UNKNOWN && ModelReach.of(model).hasMemory();
  }

  /** The most steps ahead from which the first rows are predicted as if the table were whole. */
  public int stepsCoveredByLeadIn() {
    boolean whole = leadIn.length() == 0 || stored.memory().steps() <= leadIn.length();
    return whole ? Integer.MAX_VALUE : ModelReach.SPARE_ROWS + 1;
  }

  /** A sentence on how the rows go on from the training data; empty if they do not. */
  public String continuationInWords() {
    int pause = placement.stepsAfterEnd() - 1;
    return leadIn.length() == 0
        ? ""
        : "These rows go on from the end of the training data, which the model remembers%s."
            .formatted(pause > 0 ? ", after a pause of " + Words.count(pause, "step") : "");
  }

  /** What is odd about the model and the rows, and what the learner warned of. */
  public List<String> warnings() {
    return warnings;
  }

  /** The table's row at a row of {@link #series()}, or -1 if there is none. */
  public int dataRow(int row) {
    return row < leadIn.from()
        ? sample.dataRow(row)
        : row < leadIn.to() ? -1 : sample.dataRow(row - leadIn.length());
  }

  /** The horizontal axis for the rows of {@link #series()}. */
  public Domain domain() {
    Domain own = sample.domain();
    if (leadIn.length() == 0) {
      return own;
    }
    IntToDoubleFunction back =
        own.axis().equals(Domain.rows().axis()) ? steps -> steps : this::timeBack;
    return new Domain(
        own.axis(),
        row ->
            row >= leadIn.from() && row < leadIn.to()
                ? own.position().applyAsDouble(leadIn.from())
                    - back.applyAsDouble(leadIn.to() - row)
                : own.position().applyAsDouble(row < leadIn.from() ? row : row - leadIn.length()));
  }

  /** How far back on a time axis so many steps before the lead-in's end lie. */
  private double timeBack(int steps) {
    Object time = sample.timeValue(leadIn.from()).orElseThrow();
    TimeGrid grid = sample.read(sample.clock()).orElseThrow().grid();
    return (time instanceof Number ? 1 : 1000)
        * TimeArithmetic.elapsed(grid.after(time, -steps), time);
  }
}
