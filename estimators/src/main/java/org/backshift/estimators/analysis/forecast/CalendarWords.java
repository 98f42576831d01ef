package org.backshift.estimators.analysis.forecast;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.report.time.TimeStep.Unit;
import org.backshift.estimators.season.Season;

/** A sample's steps and seasons in the calendar's words, or in rows where it has no dates. */
record CalendarWords(Sample sample) {
  private static final double DAY = 86_400;
  private static final String[] ORDINALS = {"first", "second", "third", "fourth"};

  /** What a season spans. */
  enum Cycle {
    DAY,
    WEEK,
    YEAR,
    /** Any other number of rows. */
    CYCLE;

    String noun() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static String format(LocalDateTime time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }

  private TimeStep step() {
    return sample.step();
  }

  private boolean stepsByMonths(int months) {
    return step().unit() == Unit.MONTH && step().count() % months == 0;
  }

  /** Such as "in December 1961", "on 3 May 2024" or "in row 70". */
  String when(int step) {
    Optional<LocalDateTime> time = sample.dateAndTime(step);
    if (time.isEmpty() || !step().isInSeconds()) {
      return sample.time(step).isEmpty() ? "in row " + row(step) : "at " + sample.time(step);
    }
    if (step().unit() == Unit.MONTH) {
      return "in "
          + format(
              time.get(), stepsByMonths(12) ? "uuuu" : stepsByMonths(3) ? "QQQ uuuu" : "MMMM uuuu");
    }
    String date = format(time.get(), "d MMMM uuuu");
    if (step().length() < DAY) {
      return "on " + date + " at " + time.get().toLocalTime();
    }
    return (step().unit() == Unit.WEEK ? "in the week of " : "on ") + date;
  }

  /** A future step continues the count of a lone series' rows. */
  private int row(int step) {
    return sample.job().group().isEmpty() && sample.dataRow(step) >= 0
        ? sample.dataRow(step) + 1
        : step + 1;
  }

  /** Such as "12 months", "6 quarters" or "48 steps of 30 minutes". */
  String steps(int count) {
    if (!step().isInSeconds()) {
      return Words.count(count, "row");
    }
    if (step().unit() == Unit.MONTH && step().count() == 3) {
      return Words.count(count, "quarter");
    }
    String one = step().inWords();
    return one.startsWith("1 ")
        ? Words.count(count, one.substring(2))
        : Words.count(count, "step") + " of " + one;
  }

  Cycle cycle(double period) {
    if (step().unit() == Unit.BUSINESS_DAY) {
      return period == 5 ? Cycle.WEEK : Math.abs(period - 261) < 2 ? Cycle.YEAR : Cycle.CYCLE;
    }
    double days = period * step().length() / DAY;
    if (!step().isInSeconds() || sample.dateAndTime(0).isEmpty()) {
      return Cycle.CYCLE;
    }
    return days == 1
        ? Cycle.DAY
        : days == 7 ? Cycle.WEEK : Math.abs(days - 365) < 2 ? Cycle.YEAR : Cycle.CYCLE;
  }

  /** Such as "year", or "cycle of 24 rows". */
  String name(double period) {
    Cycle cycle = cycle(period);
    return cycle == Cycle.CYCLE ? "cycle of " + steps((int) Math.round(period)) : cycle.noun();
  }

  /** The part of its season in which a step lies, as a sentence's subject: "December", "Monday". */
  String place(Season season, int step) {
    Cycle cycle = cycle(season.period());
    if (cycle == Cycle.CYCLE) {
      return "place " + (step % season.rows() + 1);
    }
    LocalDateTime time = sample.dateAndTime(step).orElseThrow();
    return switch (cycle) {
      case DAY -> "the hour from " + format(time, "HH") + ":00";
      case WEEK -> format(time, "EEEE");
      default ->
          stepsByMonths(3)
              ? "the " + ORDINALS[(time.getMonthValue() - 1) / 3] + " quarter"
              : format(time, "MMMM");
    };
  }
}
