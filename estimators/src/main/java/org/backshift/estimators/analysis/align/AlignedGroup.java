package org.backshift.estimators.analysis.align;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Names;

/** One group on its steps, with what the analyst should know of it. */
final class AlignedGroup implements Finding {
  private final LoggedGroup logged;
  private final AlignedSteps steps;
  private final TimeColumn time;
  private final boolean proposed;
  private final List<AlignedSignal> signals;
  private final BitSet incomplete = new BitSet();
  private final List<String> warnings;

  AlignedGroup(
      LoggedGroup logged,
      TimeStep step,
      TimeColumn time,
      SignalSources sources,
      AlignOptions options,
      Progress progress) {
    this.logged = logged;
    this.time = time;
    proposed = options.step().isEmpty();
    steps = new AlignedSteps(logged.axis(), step);
    warnings = new ArrayList<>(logged.warnings());
    double[] positions = logged.positions();
    OptionalDouble longestSilence =
        options.longestSilence().stream().mapToDouble(span -> span.on(time).length()).findFirst();
    Silences silences = new Silences(positions, step, longestSilence);
    signals =
        logged.signals().stream()
            .map(
                signal ->
                    new AlignedSignal(
                        signal,
                        sources.method(signal.name()),
                        steps,
                        silences,
                        longestSilence.isPresent(),
                        progress))
            .toList();
    markIncomplete(Coverage.of(positions, steps), options.keepsPartialSums());
    warnOfRepeats();
    warnOfEmptyRows();
  }

  private void markIncomplete(Coverage ofGroup, boolean keepSums) {
    Coverage ofAll = ofGroup;
    int last = steps.count() - 1;
    List<String> partial = new ArrayList<>();
    for (AlignedSignal signal : signals) {
      if (signal.method() == AlignMethod.SUM) {
        Coverage own =
            signal.logged().isSampled() ? Coverage.of(signal.logged().positions(), steps) : ofGroup;
        ofAll = ofAll.and(own);
        incomplete.or(signal.sparse());
        if (!own.first() || !own.last()) {
          partial.add(signal.logged().name());
        }
        if (!keepSums && !own.first()) {
          signal.clear(0);
        }
        if (!keepSums && !own.last()) {
          signal.clear(last);
        }
      }
    }
    warn(
        signal -> signal.sparse().cardinality(),
        "row",
        "Many readings are absent from the sums of %s, so those are too low. The column 'complete' marks the rows.");
    List<String> ends = new ArrayList<>();
    if (!ofAll.first()) {
      incomplete.set(0);
      ends.add("the first step (" + Column.asText(steps.time(0)) + ")");
    }
    if (!ofAll.last()) {
      incomplete.set(last);
      ends.add("the last step (" + Column.asText(steps.time(last)) + ")");
    }
    if (!partial.isEmpty() || (steps.isCalendar() && !ends.isEmpty())) {
      String sums =
          partial.isEmpty()
              ? ""
              : keepSums
                  ? " The sums of %s are too low there.".formatted(Names.list(partial))
                  : " The sums of %s would be too low there, and were left empty. You can keep partial sums (--keep-partial-sums)."
                      .formatted(Names.list(partial));
      warnings.add(
          "The data covers only part of "
              + Words.list(ends)
              + ", as the column 'complete' shows."
              + sums);
    }
  }

  private void warnOfRepeats() {
    warn(
        signal -> signal.method() == AlignMethod.SUM ? 0 : signal.logged().copies(),
        "row",
        "Rows that repeat a time and its value were left out: %s.");
    warn(
        signal ->
            signal.method() == AlignMethod.SUM && signal.logged().isSampled()
                ? signal.logged().copies()
                : 0,
        "row",
        "Rows that repeat a time and its value were summed like any other: %s. If they are copies, remove them first.");
    warn(
        signal -> signal.method() == AlignMethod.SUM ? 0 : signal.logged().conflicts(),
        "value",
        "Different values share a time in %s. If they belong to different series, choose the tag column (--tag) or the group column (--group) that tells them apart.");
  }

  private void warnOfEmptyRows() {
    List<String> absent =
        logged.signals().stream()
            .filter(signal -> signal.size() == 0)
            .map(LoggedSignal::name)
            .toList();
    if (!absent.isEmpty()) {
      warnings.add("There is no value of " + Names.list(absent) + ".");
    }

    warn(
        AlignedSignal::unfilledSteps,
        "row",
        "Steps in which nothing was logged have no average or sum: %s. Take a longer step (--step), or another method (--method).");
    warn(
        AlignedSignal::silentSteps,
        "row",
        "Nothing was filled in after a long silence or a status word, so rows stay empty: %s. To fill more, raise the longest silence (--longest-silence).");
  }

  /** Adds a warning that lists the signals for which the count is not 0. */
  private void warn(ToIntFunction<AlignedSignal> count, String noun, String sentence) {
    List<String> concerned =
        signals.stream()
            .filter(signal -> count.applyAsInt(signal) > 0)
            .map(
                signal ->
                    Names.quote(signal.logged().name())
                        + " ("
                        + Words.count(count.applyAsInt(signal), noun)
                        + ")")
            .toList();
    if (!concerned.isEmpty()) {
      warnings.add(sentence.formatted(Words.list(concerned)));
    }
  }

  AlignedSteps steps() {
    return steps;
  }

  TimeAxis axis() {
    return logged.axis();
  }

  List<AlignedSignal> signals() {
    return signals;
  }

  boolean isComplete(int step) {
    return !incomplete.get(step);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String headline() {
    return Words.count(steps.count(), "row") + " in steps of " + steps.step().inWords();
  }

  @Override
  public String reading() {
    return opening() + "\n" + AlignPage.lines(signals, time);
  }

  private String opening() {
    return headline() + (proposed ? ", a step that was proposed from the data." : ".");
  }

  @Override
  public Section section() {
    return AlignPage.section(this, time).opening(opening()).build();
  }
}
