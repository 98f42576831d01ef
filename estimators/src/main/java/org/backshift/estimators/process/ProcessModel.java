package org.backshift.estimators.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Estimator;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.screening.DelayScan;
import org.backshift.estimators.screening.Excerpt;
import org.backshift.estimators.screening.Feedback;
import org.backshift.estimators.search.NoiseOrders;
import org.backshift.estimators.search.OrderRange;
import org.backshift.estimators.search.StructureSearch;

/**
 * Fits one output with a low-order response and a dead time for each input, and ARMA noise of its
 * own. It starts from the delay scan and the multi-stage estimate, chooses each pair's form by BIC,
 * and ends at the exact likelihood's maximum.
 */
public final class ProcessModel implements Estimator {
  private static final int HIGHEST_SEARCHED_AR = 6;
  private static final int HIGHEST_SEARCHED_MA = 3;

  /** The ARMAX model only gives starts and a yardstick, so a long record's excerpt will do. */
  private static final int ARMAX_ROWS = 20_000;

  private final ProcessOptions options;
  private final Transform transform;
  private final Differencing differencing;

  /** Takes times in rows. The differences are the noise's: gains stay those of the levels. */
  public ProcessModel(ProcessOptions options, Transform transform, Differencing differencing) {
    this.options = options;
    this.transform = transform;
    this.differencing = differencing;
  }

  @Override
  public List<Weighted<Estimate>> estimate(Series series, Progress progress) {
    return List.of(new Weighted<>(fit(series, progress).fit(), 1));
  }

  /**
   * Takes a series of one output and at least one input.
   *
   * @throws InputException for any other series, or lists in the options that do not suit its
   *     inputs
   * @throws FitException if the rows are too few
   */
  public ProcessFit fit(Series series, Progress progress) {
    if (series.outputCount() != 1 || series.inputCount() == 0) {
      throw new InputException(
          "A process model takes one output and at least one input. Choose the columns that drive the output.");
    }
    Series scaled = new Differencing(0, differencing.season()).apply(transform.apply(series));
    List<Feedback> loops = Feedback.in(scaled, progress);
    Optional<Fit> armax = armax(series, false, progress);
    List<PairFreedom> pairs = freedoms(scaled, loops, armax, progress);
    StructureSearch<ProcessChoice> search =
        new StructureSearch<>(
            GeneralModel.builder(series.signalName(0))
                .transform(transform)
                .differencing(differencing)
                .build(),
            differencing.suggestsIntercept(),
            new NoiseOrders(
                OrderRange.of(options.na(), 0, HIGHEST_SEARCHED_AR),
                OrderRange.of(options.nc(), 0, HIGHEST_SEARCHED_MA)),
            Stream.of(false, true)
                .map(ramping -> pairs.stream().map(pair -> start(pair, ramping)).toList())
                .distinct()
                .toList(),
            series,
            progress);
    ProcessFit found = FinalFit.of(search.chosen(), series, progress);
    List<String> warnings = new ArrayList<>();
    loops.stream().filter(Feedback::isClear).forEach(loop -> warnings.add(loop.inWords(series)));
    warnings.addAll(
        ProcessWarnings.of(
            found, search, series, loops.stream().anyMatch(Feedback::isClear), progress));
    // Refining takes longer than all the rest, so it is done only for a serious rival.
    armax
        .filter(rough -> loops.stream().noneMatch(Feedback::determined))
        .filter(rough -> ArmaxComparison.runsFreeBetter(found.fit(), rough, series, progress))
        .flatMap(rough -> armax(series, true, progress))
        .flatMap(rival -> ArmaxComparison.warning(found.fit(), rival, series, progress))
        .ifPresent(warnings::add);
    return found.withWarnings(warnings);
  }

  private Optional<Fit> armax(Series series, boolean refined, Progress progress) {
    Series prepared = differencing.apply(transform.apply(Excerpt.of(series, ARMAX_ROWS)));
    MultiStageOptions automatic =
        MultiStageOptions.builder()
            .intercept(differencing.suggestsIntercept())
            .refine(refined)
            .build();
    try {
      Fit fit = MultiStageArmax.fit(prepared, automatic, progress).fit();
      return Optional.of(fit.withDifferencing(differencing).withTransform(transform));
    } catch (FitException noModel) {
      // The scan's starts remain, and the search says so itself if the rows are too few.
      return Optional.empty();
    }
  }

  private List<PairFreedom> freedoms(
      Series series, List<Feedback> loops, Optional<Fit> armax, Progress progress) {
    int inputs = series.inputCount();
    ProcessOptions own = options.forOutput(0, 1, inputs, 1);
    int rows =
        IntStream.range(0, series.segmentCount())
            .map(segment -> series.segmentEnd(segment) - series.segmentStart(segment))
            .max()
            .orElse(0);
    int longest =
        (int) Math.min(rows / 2.0, own.longestDeadTime().orElse(DelayScan.usualLimit(series)));
    List<Integer> shortest = Feedback.shortestDelays(loops, inputs);
    DelayScan scan = DelayScan.of(series, 0, shortest, longest + 1, progress);
    List<PairFreedom> pairs = new ArrayList<>();
    for (int input = 0; input < inputs; input++) {
      String name = series.inputNames().get(input);
      if (own.deadTimes().get(input).orElse(0) >= rows - 2) {
        throw new FitException(
            "The dead time of '%s' is as long as the record. Give it in the time column's units (--dead-time)."
                .formatted(name));
      }
      List<Dynamics> guesses = new ArrayList<>();
      scan.best(input).stream()
          .filter(trial -> guesses.isEmpty() || trial.score() > 0)
          .forEachOrdered(trial -> guesses.add(ProcessGuesses.of(trial)));
      int column = input;
      armax.flatMap(fit -> ProcessGuesses.of(fit.model(), column, rows)).ifPresent(guesses::add);
      guesses.add(Dynamics.of(ProcessForm.FIRST_ORDER, 0.1, rows / 50.0));
      pairs.add(
          new PairFreedom(
              name,
              own.forms().get(input),
              own.deadTimes().get(input),
              shortest.get(input),
              longest,
              loops.stream().anyMatch(loop -> loop.input() == column && loop.isClear()),
              rows,
              guesses));
    }
    return pairs;
  }

  /**
   * The scan's guess, or for a slow one an integrator with a lag. The noise is searched first, and
   * could else take over a ramp for good.
   */
  private static ProcessChoice start(PairFreedom pair, boolean ramping) {
    Dynamics guess = pair.guesses().get(0);
    ProcessForm form =
        pair.form()
            .orElse(
                ramping && ProcessNeighbours.isSlow(guess, pair.rows())
                    ? ProcessForm.INTEGRATING_LAG
                    : guess.form());
    return ProcessChoice.of(
        pair,
        ProcessNeighbours.as(form, guess, pair.rows()).stream()
            .findFirst()
            .orElseGet(() -> Dynamics.of(form, guess.deadTime(), guess.timeConstant())));
  }
}
