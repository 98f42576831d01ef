package org.backshift.estimators.analysis.align;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.analysis.time.Spacing;

/** One signal on its group's steps, and how it got there. */
final class AlignedSignal {
  /** A signal is fast if this share of its steps have values, and so many on average. */
  private static final double SHARE_OF_STEPS = 0.8;

  private static final double VALUES_PER_STEP = 1.5;

  private final LoggedSignal signal;
  private final AlignedSteps steps;
  private final AlignMethod method;
  private final double[] values;
  private final BitSet filled = new BitSet();
  private final BitSet sparse = new BitSet();
  private int silent;
  private int unfilled;

  AlignedSignal(
      LoggedSignal signal,
      AlignMethod asked,
      AlignedSteps steps,
      Silences silences,
      boolean silenceChosen,
      Progress progress) {
    this.signal = signal;
    this.steps = steps;
    Resampler resampler = new Resampler(signal, steps, silences);
    method = asked == AlignMethod.AUTOMATIC ? choose(resampler) : asked;
    values = new double[steps.count()];
    boolean emptyIsZero = !signal.isSampled() || silenceChosen;
    for (int step = 0; step < values.length; step++) {
      Cancellation.checkAtRow(progress, step);
      values[step] =
          switch (method) {
            case AVERAGE -> resampler.average(step);
            case TIME_AVERAGE -> resampler.timeAverage(step);
            case SUM -> resampler.sum(step, emptyIsZero);
            case INTERPOLATE -> resampler.interpolated(step);
            case HOLD, AUTOMATIC -> resampler.held(step);
          };
      if (resampler.entries(step) == 0) {
        filled.set(step, !Double.isNaN(values[step]));
        if (Double.isNaN(values[step]) && resampler.hasBegun(step)) {
          boolean couldHold =
              method != AlignMethod.INTERPOLATE && !Double.isNaN(resampler.held(step));
          unfilled += couldHold ? 1 : 0;
          silent += couldHold ? 0 : 1;
        }
      }
    }
    if (method == AlignMethod.SUM && signal.isSampled()) {
      findSparseSteps(resampler);
    }
  }

  private AlignMethod choose(Resampler resampler) {
    int[] entries =
        IntStream.range(0, steps.count())
            .filter(step -> resampler.entries(step) > 0 || !Double.isNaN(resampler.held(step)))
            .map(resampler::entries)
            .toArray();
    long occupied = Arrays.stream(entries).filter(count -> count > 0).count();
    boolean dense = occupied > 0 && signal.size() >= VALUES_PER_STEP * occupied;
    if (dense && (signal.isSampled() || signal.conflicts() > signal.size() / 4)) {
      return AlignMethod.AVERAGE;
    }
    return dense && occupied >= SHARE_OF_STEPS * entries.length
        ? AlignMethod.TIME_AVERAGE
        : AlignMethod.HOLD;
  }

  /** A sum of regular readings is too low where many of them are lost. */
  private void findSparseSteps(Resampler resampler) {
    double[] counts = IntStream.range(0, values.length).mapToDouble(resampler::numbers).toArray();
    double[] occupied = Arrays.stream(counts).filter(count -> count > 0).toArray();
    double enough =
        occupied.length == 0 ? 0 : Math.floor(SHARE_OF_STEPS * Spacing.median(occupied));
    for (int step = 1; step < counts.length - 1; step++) {
      sparse.set(step, counts[step] > 0 && counts[step] < enough);
    }
  }

  LoggedSignal logged() {
    return signal;
  }

  /** Never {@link AlignMethod#AUTOMATIC}. */
  AlignMethod method() {
    return method;
  }

  /** NaN for an empty row. The array is shared. */
  double[] values() {
    return values;
  }

  /** The steps that have a value, though nothing was logged in them. */
  BitSet filled() {
    return filled;
  }

  /** The steps, other than the first and the last, whose sum lacks many of its readings. */
  BitSet sparse() {
    return sparse;
  }

  /** How many steps stay empty, though a recent value could have been held. */
  int unfilledSteps() {
    return unfilled;
  }

  /** How many other steps after the signal's first value stay empty because nothing was logged. */
  int silentSteps() {
    return silent;
  }

  long emptySteps() {
    return Arrays.stream(values).filter(Double::isNaN).count();
  }

  void clear(int step) {
    values[step] = Double.NaN;
    filled.clear(step);
  }

  /** Such as "averaged". */
  String treatment() {
    return switch (method) {
      case AVERAGE -> "averaged";
      case TIME_AVERAGE -> "averaged over time";
      case SUM -> "summed";
      case INTERPOLATE -> "interpolated";
      case HOLD, AUTOMATIC -> "held";
    };
  }
}
