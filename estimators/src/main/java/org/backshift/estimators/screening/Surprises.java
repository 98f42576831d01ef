package org.backshift.estimators.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.model.Series;

/**
 * Finds the spikes in one output that only a model shows, because the output's own swings are as
 * large. Such a value is far from its prediction, and without it the next rows are predicted well.
 */
final class Surprises {
  /** In standard deviations. */
  private static final double SURPRISE = 8;

  /** Of the output's range: smaller errors do no harm, however exact the other rows are. */
  private static final double HARMLESS = 1e-3;

  /** With fewer errors than this, the model's own deviations are the measure. */
  private static final int FEW_ERRORS = 20;

  /** Rows that are left out on trial, and the error of the last of them. */
  private record Trial(int from, int to, double lastError) {}

  private final Series series;
  private final int output;
  private final double[] column;
  private final OneStepErrors first;
  private final Function<Series, OneStepErrors> model;

  private Surprises(
      Series series, int output, OneStepErrors first, Function<Series, OneStepErrors> model) {
    this.series = series;
    this.output = output;
    this.first = first;
    this.model = model;
    column = series.output(output);
  }

  /** Takes the model's errors on this series, and asks for more only if a value is suspect. */
  static List<WildValue> in(
      Series series, int output, OneStepErrors errors, Function<Series, OneStepErrors> model) {
    return arePossible(errors, output)
        ? new Surprises(series, output, errors, model).find()
        : List.of();
  }

  /** A quick look, which clears Gaussian errors. */
  static boolean arePossible(OneStepErrors errors) {
    return IntStream.range(0, errors.errors().length).anyMatch(each -> arePossible(errors, each));
  }

  private static boolean arePossible(OneStepErrors errors, int output) {
    double sum = 0;
    double largest = 0;
    int count = 0;
    for (int row = 0; row < errors.errors()[output].length; row++) {
      double size = Math.abs(errors.standardised(output, row));
      if (size >= 0) {
        sum += size;
        largest = size > largest ? size : largest;
        count++;
      }
    }
    return largest > (count < FEW_ERRORS ? SURPRISE : 7 * sum / count);
  }

  private List<WildValue> find() {
    double[] sizes = sizes(first).sorted().toArray();
    boolean few = sizes.length < FEW_ERRORS;
    // The quantiles of a Gaussian's absolute value.
    double median = sizes.length < 3 ? 0 : sizes[(sizes.length - 1) / 2] / 0.674;
    double scale = few ? Math.max(1, median) : sizes[sizes.length * 4 / 5] / 1.282;
    double harmless = HARMLESS * ColumnRange.of(column).width();
    List<Trial> open = new ArrayList<>();
    int quietFrom = 0;
    for (int row = 0; row < column.length; row++) {
      double error = first.errors()[output][row];
      if (size(first, row) > SURPRISE * scale && Math.abs(error) > harmless) {
        if (row >= quietFrom) {
          open.add(new Trial(row, row + 1, error));
        }
        quietFrom = row + 3;
      }
    }
    List<Trial> spikes = untilTheyReturn(open).stream().filter(this::sticksOut).toList();
    if (spikes.isEmpty()) {
      return List.of();
    }
    double threshold = few ? 0 : threshold(spikes, SURPRISE * scale);
    return spikes.stream()
        .filter(spike -> size(first, spike.from) >= threshold)
        .map(
            spike ->
                new WildValue(
                    output,
                    spike.from,
                    spike.to,
                    column[spike.from] == 0 ? WildValue.Kind.DROP_OUT : WildValue.Kind.SPIKE,
                    column[spike.from],
                    Math.abs(first.errors()[output][spike.from]),
                    !isLast(spike)))
        .toList();
  }

  /** Lengthens each trial until the row after it is predicted well, and drops those that fail. */
  private List<Trial> untilTheyReturn(List<Trial> trials) {
    List<Trial> closed = new ArrayList<>();
    List<Trial> open = trials;
    for (int length = 1; length <= WildValue.LONGEST_SPIKE && !open.isEmpty(); length++) {
      OneStepErrors errors = without(Stream.concat(closed.stream(), open.stream()).toList());
      List<Trial> longer = new ArrayList<>();
      for (Trial trial : open) {
        double next = isLast(trial) ? Double.NaN : errors.errors()[output][trial.to];
        if (Double.isNaN(next)
            ? length == 1 && isLast(trial)
            : Math.abs(next) < 0.25 * Math.abs(trial.lastError)) {
          closed.add(trial);
        } else if (!Double.isNaN(next)) {
          longer.add(new Trial(trial.from, trial.to + 1, next));
        }
      }
      open = longer;
    }
    return closed;
  }

  /** A step that comes a row early or late is as far from its prediction, but is no peak. */
  private boolean sticksOut(Trial trial) {
    if (isLast(trial)) {
      return true;
    }
    double error = first.errors()[output][trial.from];
    double before = trial.from == 0 ? Double.NaN : column[trial.from - 1];
    return DoubleStream.of(before, column[trial.to])
        .noneMatch(flank -> (column[trial.from] - flank) / error < 0.3);
  }

  private boolean isLast(Trial trial) {
    int end =
        Arrays.stream(series.segmentStarts())
            .filter(start -> start > trial.from)
            .findFirst()
            .orElse(column.length);
    return IntStream.range(trial.to, end).allMatch(row -> Double.isNaN(column[row]));
  }

  private double threshold(List<Trial> spikes, double floor) {
    double[] sizes =
        DoubleStream.concat(
                sizes(without(spikes)).map(size -> Math.max(size, Double.MIN_NORMAL)),
                spikes.stream().mapToDouble(spike -> size(first, spike.from)))
            .toArray();
    return new Tail(sizes).threshold(floor);
  }

  private OneStepErrors without(List<Trial> trials) {
    double[][] signals = series.signals();
    signals[output] = column.clone();
    trials.forEach(trial -> Arrays.fill(signals[output], trial.from, trial.to, Double.NaN));
    return model.apply(series.withSignals(signals));
  }

  private double size(OneStepErrors errors, int row) {
    return Math.abs(errors.standardised(output, row));
  }

  private DoubleStream sizes(OneStepErrors errors) {
    return IntStream.range(0, column.length)
        .mapToDouble(row -> size(errors, row))
        .filter(size -> !Double.isNaN(size));
  }
}
