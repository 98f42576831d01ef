package org.backshift.estimators.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;

/**
 * The missing-value codes, spikes and drop-outs of a series, and the series without them.
 *
 * <p>A value is kept if a heavy tail, a season or an input explains it, or if the signal does not
 * come back. A peak in an input is kept unless the outputs show that it never happened.
 */
public final class WildValues {
  /** Leaving out the wildest values can show lesser ones. */
  private static final int MOST_ROUNDS = 3;

  /** Gives the model that judges a series, which has the suspects so far left out. */
  private interface Judge {
    Function<Series, OneStepErrors> modelOf(Series series, boolean withDelays);
  }

  private final List<WildValue> found = new ArrayList<>();
  private final Progress progress;
  private Series cleaned;

  private WildValues(Series series, Progress progress) {
    this.progress = progress;
    cleaned = series;
  }

  /** Finds nothing, for a user who keeps the wild values. */
  public static WildValues none(Series series) {
    return new WildValues(series, Progress.NONE);
  }

  /** The missing-value codes alone, for a method that allows for spikes itself. */
  public static WildValues codes(Series series) {
    WildValues wild = none(series);
    for (int signal = 0; signal < series.outputCount() + series.inputCount(); signal++) {
      double[] column = series.signals()[signal];
      wild.leaveOut(MissingCodes.in(column, signal, ColumnRange.of(column)));
    }
    return wild;
  }

  /** For a series that is yet to be fitted. With inputs, a small ARX model is the judge. */
  public static WildValues of(Series series, Progress progress) {
    WildValues wild = new WildValues(series, progress);
    List<WildValue> suspects = wild.searchColumns();
    if (series.inputCount() == 0) {
      wild.leaveOut(suspects);
    } else {
      wild.searchWith(wild::shortArx, suspects);
    }
    return wild;
  }

  /**
   * For a series that a given model is applied to.
   *
   * @param model gives its errors on a series like this one, with gaps in the outputs. If nothing
   *     is suspect it is called once, with this very series, so that its work can be kept.
   */
  public static WildValues given(
      Series series, Function<Series, OneStepErrors> model, Progress progress) {
    WildValues wild = new WildValues(series, progress);
    wild.searchWith((unused, withDelays) -> model, wild.searchColumns());
    return wild;
  }

  /** By column, then by row. */
  public List<WildValue> found() {
    return found.stream()
        .sorted(Comparator.comparingInt(WildValue::signal).thenComparingInt(WildValue::from))
        .toList();
  }

  /** The series with gaps in place of the wild values; the very same one if there are none. */
  public Series cleaned() {
    return cleaned;
  }

  /** Leaves out the codes, and gives the values that are suspect in their own column. */
  private List<WildValue> searchColumns() {
    List<WildValue> suspects = new ArrayList<>();
    for (int signal = 0; signal < cleaned.outputCount() + cleaned.inputCount(); signal++) {
      progress.checkCancelled();
      double[] column = cleaned.signals()[signal];
      ColumnRange range = ColumnRange.of(column);
      if (leaveOut(MissingCodes.in(column, signal, range))) {
        range = ColumnRange.of(cleaned.signals()[signal]);
      }
      suspects.addAll(excursions(signal, range));
    }
    return suspects;
  }

  private void searchWith(Judge judge, List<WildValue> suspects) {
    if (!suspects.isEmpty()) {
      leaveOutUnexplained(suspects, judge);
    }
    Function<Series, OneStepErrors> model = judge.modelOf(cleaned, false);
    OneStepErrors errors = model.apply(cleaned);
    // The delay scan is dear, so it waits until an error is large without it.
    for (int round = 0; round < MOST_ROUNDS && Surprises.arePossible(errors); round++) {
      Function<Series, OneStepErrors> better = judge.modelOf(cleaned, true);
      if (round > 0 || !better.equals(model)) {
        errors = better.apply(cleaned);
      }
      if (!leaveOut(surprises(errors, better))) {
        return;
      }
    }
  }

  private List<WildValue> excursions(int signal, ColumnRange range) {
    List<WildValue> suspects = new ArrayList<>();
    List<WildValue> more = notSeasonal(Excursions.in(cleaned, signal, range));
    for (int round = 1; !more.isEmpty(); round++) {
      suspects.addAll(more);
      Series rest = without(cleaned, suspects);
      more =
          round == MOST_ROUNDS
              ? List.of()
              : notSeasonal(Excursions.in(rest, signal, ColumnRange.of(rest.signals()[signal])));
    }
    suspects.sort(Comparator.comparingInt(WildValue::from));
    return suspects;
  }

  private List<WildValue> notSeasonal(List<WildValue> suspects) {
    return suspects.stream().filter(each -> !Recurrence.isSeasonal(cleaned, each)).toList();
  }

  private void leaveOutUnexplained(List<WildValue> suspects, Judge judge) {
    int outputs = cleaned.outputCount();
    List<WildValue> inInputs = suspects.stream().filter(each -> each.signal() >= outputs).toList();
    Function<Series, OneStepErrors> model = judge.modelOf(without(cleaned, suspects), true);
    Series measured = cleaned;
    double[][] errors = model.apply(measured).errors();
    Series smoothed = withInputsBridged(inInputs);
    for (int output = 0; output < outputs; output++) {
      leaveOut(
          InputPulses.unexplained(smoothed, in(suspects, output)).stream()
              .filter(each -> !isPredicted(each, measured, errors))
              .toList());
    }
    smoothed = withInputsBridged(inInputs);
    for (int input = 0; input < measured.inputCount(); input++) {
      progress.checkCancelled();
      List<WildValue> own = in(suspects, outputs + input);
      if (!own.isEmpty()) {
        leaveOut(Traces.missing(smoothed, measured.input(input), own, model));
      }
    }
  }

  private static boolean isPredicted(WildValue suspect, Series series, double[][] errors) {
    int row = suspect.from();
    return row > 0
        && Math.abs(errors[suspect.signal()][row])
            < Math.abs(suspect.value() - series.output(suspect.signal())[row - 1]) / 2;
  }

  /** Each suspect takes the value before it, or else the one after it. */
  private Series withInputsBridged(List<WildValue> suspects) {
    double[][] signals = cleaned.signals();
    for (int signal : suspects.stream().mapToInt(WildValue::signal).distinct().toArray()) {
      double[] column = signals[signal].clone();
      for (WildValue each : in(suspects, signal)) {
        int flank =
            each.from() > 0 && !Double.isNaN(column[each.from() - 1]) ? each.from() - 1 : each.to();
        Arrays.fill(
            column, each.from(), each.to(), flank < column.length ? column[flank] : Double.NaN);
      }
      signals[signal] = column;
    }
    return cleaned.withSignals(signals);
  }

  private List<WildValue> surprises(OneStepErrors errors, Function<Series, OneStepErrors> model) {
    return IntStream.range(0, cleaned.outputCount())
        .mapToObj(output -> notSeasonal(Surprises.in(cleaned, output, errors, model)))
        .flatMap(suspects -> InputPulses.unexplained(cleaned, suspects).stream())
        .toList();
  }

  private Function<Series, OneStepErrors> shortArx(Series series, boolean withDelays) {
    List<ShortArx> models =
        IntStream.range(0, series.outputCount())
            .mapToObj(
                output ->
                    new ShortArx(
                        series,
                        output,
                        withDelays
                            ? delays(series, output)
                            : Collections.nCopies(series.inputCount(), 0),
                        progress))
            .toList();
    return other -> ShortArx.errors(models, other);
  }

  private List<Integer> delays(Series series, int output) {
    DelayScan scan = DelayScan.of(series, output, progress);
    return IntStream.range(0, series.inputCount())
        .mapToObj(input -> scan.found(input).map(DelayScan.Trial::delay).orElse(0))
        .toList();
  }

  private boolean leaveOut(List<WildValue> values) {
    found.addAll(values);
    cleaned = without(cleaned, values);
    return !values.isEmpty();
  }

  private static List<WildValue> in(List<WildValue> values, int signal) {
    return values.stream().filter(each -> each.signal() == signal).toList();
  }

  /** The series with gaps in place of these values. */
  public static Series without(Series series, List<WildValue> values) {
    if (values.isEmpty()) {
      return series;
    }
    double[][] signals = series.signals();
    values.stream()
        .map(WildValue::signal)
        .distinct()
        .forEach(signal -> signals[signal] = signals[signal].clone());
    values.forEach(each -> Arrays.fill(signals[each.signal()], each.from(), each.to(), Double.NaN));
    return series.withSignals(signals);
  }
}
