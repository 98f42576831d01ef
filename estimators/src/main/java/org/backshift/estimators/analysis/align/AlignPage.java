package org.backshift.estimators.analysis.align;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.backshift.estimators.analysis.time.TimeArithmetic;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;

/** Shows each signal before and after, and how much of it was filled. */
final class AlignPage {
  private static final int SIGNALS_LISTED = 10;
  private static final int SIGNALS_DRAWN = 12;
  private static final int MILLISECONDS = 1000;

  private AlignPage() {}

  /** A line of plain text for each of the first signals. */
  static String lines(List<AlignedSignal> signals, TimeColumn time) {
    String lines =
        signals.stream()
            .limit(SIGNALS_LISTED)
            .map(
                signal ->
                    "%s: %s, %s; %s. %s filled, %s empty."
                        .formatted(
                            signal.logged().name(),
                            Words.count(signal.logged().size(), "value"),
                            logging(signal.logged(), time),
                            signal.treatment(),
                            Words.count(signal.filled().cardinality(), "row"),
                            Words.count(signal.emptySteps())))
            .collect(Collectors.joining("\n"));
    return signals.size() > SIGNALS_LISTED
        ? lines + "\nand " + Words.count(signals.size() - SIGNALS_LISTED) + " more"
        : lines;
  }

  private static String logging(LoggedSignal signal, TimeColumn time) {
    if (signal.rhythm().moments() < 2) {
      return signal.size() == 0 ? "never logged" : "logged once";
    } else if (signal.isLoggedOnChange()) {
      return "logged on change";
    }
    String interval = roughly(signal.rhythm().usual(), time).inWords();
    return signal.isSampled()
        ? (signal.rhythm().exact() ? "" : "about ") + interval + " apart"
        : "irregular, typically " + interval + " apart";
  }

  /** With two digits, in the largest unit that it reaches. */
  private static TimeStep roughly(double interval, TimeColumn time) {
    if (time.type().isNumeric() && !time.isDuration()) {
      return TimeStep.ofNumbers(
          new BigDecimal(interval, new MathContext(3)).doubleValue(), time.name());
    }
    for (TimeStep.Unit unit :
        List.of(TimeStep.Unit.MONTH, TimeStep.Unit.DAY, TimeStep.Unit.HOUR, TimeStep.Unit.MINUTE)) {
      double count = interval / TimeStep.of(unit, 1).length();
      if (count > 3
          || Math.abs(count / Math.rint(count) - 1) < (unit == TimeStep.Unit.MONTH ? 0.05 : 0.02)) {
        return TimeStep.of(unit, Math.rint(count));
      }
    }
    return TimeStep.ofSeconds(
        new BigDecimal(interval, new MathContext(interval < 100 ? 2 : 3)).doubleValue());
  }

  static Section.Builder section(AlignedGroup group, TimeColumn time) {
    List<AlignedSignal> signals = group.signals();
    Section.Builder section =
        Section.builder()
            .reading(
                group.steps().isCalendar()
                    ? "Each row stands for the period that begins on its date."
                    : "Each row stands for the step that ends at its time.")
            .add(table(group, time));
    signals.stream()
        .filter(signal -> signal.logged().size() > 0)
        .limit(SIGNALS_DRAWN)
        .forEach(signal -> section.add(chart(signal, group, time)));
    return signals.size() > SIGNALS_DRAWN
        ? section.reading("The first " + SIGNALS_DRAWN + " signals are drawn.")
        : section;
  }

  private static Block table(AlignedGroup group, TimeColumn time) {
    double rows = Math.max(1, group.steps().count());
    return Blocks.table(
        "Signals",
        "A row is filled if it has a value though the signal was not logged in its step.",
        List.of("Signal", "Values", "Logged", "Treatment", "Rows filled", "Rows empty"),
        group.signals().stream()
            .map(
                signal ->
                    List.of(
                        signal.logged().name(),
                        Words.count(signal.logged().size()),
                        logging(signal.logged(), time),
                        signal.treatment(),
                        Words.percent(signal.filled().cardinality() / rows),
                        Words.percent(signal.emptySteps() / rows)))
            .toList());
  }

  private static Block chart(AlignedSignal signal, AlignedGroup group, TimeColumn time) {
    Object origin = group.axis().origin();
    boolean numbers = origin instanceof Number;
    double scale = numbers ? 1 : MILLISECONDS;
    double start =
        origin instanceof Number number
            ? number.doubleValue()
            : scale * TimeArithmetic.elapsed(LocalDate.EPOCH, TimeArithmetic.local(origin));
    Axis horizontal =
        numbers
            ? Axis.linear(time.name() + (time.isDuration() ? " (s)" : ""))
            : Axis.time(time.name());
    LoggedSignal logged = signal.logged();
    Plot plot =
        Plot.over(
            logged.name() + ", " + signal.treatment(),
            new Domain(horizontal, step -> start + scale * group.steps().moment(step)),
            Axis.linear(logged.name()));
    plot.points(
        "Logged",
        Plot.Tone.MUTED,
        Arrays.stream(logged.positions()).map(position -> start + scale * position).toArray(),
        logged.values());
    if (signal.method() == AlignMethod.HOLD || group.steps().isCalendar()) {
      plot.steps("Aligned", Plot.Tone.MODEL, signal.values());
    } else {
      plot.line("Aligned", Plot.Tone.MODEL, signal.values());
    }
    return plot.caption(
            "Of %s, %s filled and %s empty."
                .formatted(
                    Words.count(signal.values().length, "row"),
                    Words.count(signal.filled().cardinality()),
                    Words.count(signal.emptySteps())))
        .build();
  }
}
