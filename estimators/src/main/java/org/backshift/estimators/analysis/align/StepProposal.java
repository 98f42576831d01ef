package org.backshift.estimators.analysis.align;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.report.time.TimeStep;

/**
 * Proposes a round step at which the slower of the well-sampled signals have a value in each row.
 */
final class StepProposal {
  /** A signal with fewer values than this, and than half of the fullest, is a rare one. */
  private static final int ENOUGH_VALUES = 100;

  /** So is one that is this many times slower than the fullest. */
  private static final double MUCH_SLOWER = 100;

  /** A round step this close below the interval is taken to be meant. */
  private static final double NEARLY = 0.9;

  private static final double[] SECONDS = {
    1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10_800, 14_400, 21_600,
    28_800, 43_200, 86_400, 604_800
  };

  private StepProposal() {}

  /** The median of the groups' proposals; empty if no signal has two times. */
  static Optional<TimeStep> of(Collection<LoggedGroup> groups, TimeColumn time) {
    List<Rhythm> leading =
        groups.stream()
            .flatMap(group -> leading(group.signals()).stream())
            .sorted(Comparator.comparingDouble(Rhythm::usual))
            .toList();
    return leading.isEmpty()
        ? Optional.empty()
        : Optional.of(rounded(leading.get(leading.size() / 2), time));
  }

  private static Optional<Rhythm> leading(List<LoggedSignal> all) {
    List<LoggedSignal> signals =
        preferring(
            all.stream().filter(signal -> signal.rhythm().moments() > 1).toList(),
            signal -> !signal.isLoggedOnChange());
    return signals.stream()
        .map(LoggedSignal::rhythm)
        .max(Comparator.comparingInt(Rhythm::moments))
        .map(
            fullest -> {
              List<LoggedSignal> frequent =
                  signals.stream()
                      .filter(
                          signal ->
                              signal.rhythm().moments()
                                  >= Math.min(ENOUGH_VALUES, fullest.moments() / 2))
                      .filter(signal -> signal.rhythm().usual() < MUCH_SLOWER * fullest.usual())
                      .sorted(Comparator.comparingDouble(signal -> signal.rhythm().usual()))
                      .toList();
              List<LoggedSignal> sampled =
                  frequent.stream().filter(LoggedSignal::isSampled).toList();
              // A slow signal without a clock is logged on change, and needs no value in each row.
              return (sampled.isEmpty()
                      ? frequent.get((frequent.size() - 1) / 2)
                      : sampled.get(sampled.size() / 2))
                  .rhythm();
            });
  }

  private static List<LoggedSignal> preferring(
      List<LoggedSignal> signals, Predicate<LoggedSignal> test) {
    return signals.stream().anyMatch(test) ? signals.stream().filter(test).toList() : signals;
  }

  private static TimeStep rounded(Rhythm rhythm, TimeColumn time) {
    double interval = new BigDecimal(rhythm.usual(), new MathContext(6)).doubleValue();
    if (time.type().isNumeric() && !time.isDuration()) {
      double own =
          Math.abs(Math.rint(rhythm.usual()) / rhythm.usual() - 1) < 1e-9
              ? Math.rint(rhythm.usual())
              : interval;
      return TimeStep.ofNumbers(rhythm.exact() ? own : roundNumber(interval), time.name());
    }
    double months = interval / TimeStep.of(TimeStep.Unit.MONTH, 1).length();
    if (!time.isDuration()
        && (months > NEARLY
            || (!rhythm.exact() && NEARLY * interval > SECONDS[SECONDS.length - 1]))) {
      return TimeStep.of(
          TimeStep.Unit.MONTH,
          DoubleStream.of(1, 3, 6)
              .filter(count -> count >= NEARLY * months)
              .findFirst()
              .orElse(12 * Math.max(1, Math.rint(months / 12))));
    } else if (rhythm.exact()) {
      return TimeStep.ofSeconds(interval < 1 ? interval : Math.rint(1000 * rhythm.usual()) / 1000);
    }
    return TimeStep.ofSeconds(
        Arrays.stream(SECONDS)
            .filter(step -> interval > 0.5 && step >= NEARLY * interval)
            .findFirst()
            .orElse(roundNumber(interval)));
  }

  /** The next of 1, 2, 5, 10 and so on. */
  private static double roundNumber(double interval) {
    int exponent = (int) Math.floor(Math.log10(NEARLY * interval));
    return IntStream.of(1, 2, 5, 10)
        .mapToDouble(digits -> BigDecimal.valueOf(digits).scaleByPowerOfTen(exponent).doubleValue())
        .filter(step -> step >= NEARLY * interval)
        .findFirst()
        .orElse(interval);
  }
}
