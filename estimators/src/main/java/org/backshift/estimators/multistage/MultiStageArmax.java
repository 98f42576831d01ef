package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.DelayScan;
import org.backshift.estimators.screening.Feedback;

/**
 * Fits an ARMAX model with any number of outputs and inputs.
 *
 * <p>S. D. Fassois and J. E. Lee, "A linear multi-stage method for multivariate ARMAX process
 * identification, part I", report UM-MEAM-90-04, University of Michigan, 1990. By default the best
 * of the paper's three forms is the start of a climb to the likelihood's maximum.
 */
public final class MultiStageArmax {

  /** With orders given, a step this far into the record has a baseline that speaks for itself. */
  private static final int LONG_BASELINE = 30;

  private MultiStageArmax() {}

  public static MultiStageResult fit(Series series, MultiStageOptions options) {
    return fit(series, options, Progress.NONE);
  }

  /** Throws {@link FitException} if the series cannot bear a model. */
  public static MultiStageResult fit(Series series, MultiStageOptions options, Progress progress) {
    Orders smallest = SearchSpace.smallest(options, series.inputCount());
    boolean searched = SearchSpace.isSearched(options, series.inputCount());
    boolean large =
        !searched && !options.holdStable() && LargeArx.serves(smallest, series.outputCount());
    if (!large) {
      Capacity.requireCoefficients(series, smallest);
    }
    Capacity.requireRows(
        series,
        smallest,
        smallest.nb() == 0 && series.hasGaps()
            ? Runs.stationary(series)
            : Runs.conditional(series, smallest));
    boolean driven = series.inputCount() > 0 && options.nb().orElse(1) > 0;
    List<Feedback> loops = driven ? Feedback.in(series, progress) : List.of();
    Optional<RestingStart> rest =
        driven && options.refine() && !large
            ? RestingStart.of(
                series, Math.max(LONG_BASELINE, searched ? DelayScan.usualLimit(series) : 0))
            : Optional.empty();
    MultiStageResult result =
        searched
            ? new OrderSearch(series, rest, loops, options, progress).run()
            : given(
                large
                    ? LargeArx.fit(series, smallest, options.intercept(), progress)
                    : new OrdersFitter(series, rest, smallest, options, progress)
                        .fit(Optional.empty()));
    List<String> warnings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    loops.forEach(loop -> (loop.isClear() ? warnings : notes).add(loop.inWords(series)));
    Fit fit = result.fit();
    if (ShortRecord.predictsBadly(fit.model(), fit.likelihood().rows())) {
      warnings.add(ShortRecord.badPredictionWarning(fit.model(), fit.likelihood().rows()));
    }
    if (large) {
      notes.add(
          "A model this large is fitted by least squares, on the rows that have all their lags.");
    }
    if (rest.isPresent() && fit.model().orders().nb() > 0) {
      notes.add("The plant was taken to be at rest before the record, as in a step test.");
    }
    return new MultiStageResult(fit.withWarnings(warnings), result.candidates(), notes);
  }

  /**
   * The series with the lead-in at rest on which a model with these orders may have been fitted, if
   * it is a step test. Its standard errors come from these rows.
   */
  public static Optional<Series> withRestingStart(Series series, Orders orders) {
    return orders.nb() == 0
        ? Optional.empty()
        : RestingStart.of(series, series.rows())
            .map(rest -> rest.unmeasured(orders.na(), orders.longestInputLag()));
  }

  private static MultiStageResult given(Fit fit) {
    return new MultiStageResult(
        fit,
        List.of(
            new Candidate(
                fit.model().orders(),
                fit.parameterCount(),
                OptionalDouble.empty(),
                Optional.of(fit.likelihood()),
                true)));
  }
}
