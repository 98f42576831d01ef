package org.backshift.estimators.report.time;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep.Unit;

/** Gives spans of rows, and cycles per row, in the units of the time column. */
public record TimeWords(TimeStep step) {
  public static final TimeWords ROWS = new TimeWords(TimeStep.ROW);

  /** Slower swings are known by their period. */
  private static final double LOWEST_HERTZ = 0.1;

  /** A unit for the reader, and how many of it make a row. */
  private record Measure(String one, String many, double perRow) {
    Measure(String noun, double perRow) {
      this(noun, noun + "s", perRow);
    }
  }

  private static final List<String> NOUNS =
      List.of("second", "minute", "hour", "day", "week", "month", "quarter", "year", "sample");

  private static final Map<String, String> SHORT_NOUNS =
      Map.of("s", "second", "sec", "second", "ms", "millisecond", "min", "minute", "h", "hour");

  /** Such as "3 rows", "45 seconds" or "10.8 years". A whole number of rows is not rounded. */
  public String duration(double rows) {
    return duration(rows, rows == Math.rint(rows) && rows * measure(rows).perRow() < 1000 ? 4 : 3);
  }

  /** The same, to so many significant digits. */
  public String duration(double rows, int digits) {
    if (Double.isNaN(rows)) {
      return Words.number(rows);
    }
    Measure measure = measure(rows);
    String amount = Words.number(rows * measure.perRow(), digits);
    return amount + " " + (amount.equals("1") ? measure.one() : measure.many());
  }

  /** Such as "every row" or "every 2.4 hours". */
  public String every(double rows, int digits) {
    return "every " + duration(rows, digits).replaceFirst("^1 ", "");
  }

  /** The unit in which to give a rate, such as "second" or "row". */
  public String rateUnit() {
    return measure(1).one();
  }

  /** How many of {@link #rateUnit()} make a row. */
  public double rateUnitsPerRow() {
    return measure(1).perRow();
  }

  /** Whether a reader knows this frequency, given in cycles per row, in hertz. */
  public boolean suitsHertz(double frequency) {
    return step.isInSeconds() && frequency / step.length() >= LOWEST_HERTZ;
  }

  /** For a result table, the unit of a frequency over {@link TimeStep#length()}. */
  public String frequencyUnit() {
    return step.isInSeconds() ? "Hz" : "cycles per " + step.unitName();
  }

  /** For a reader, the unit of {@link #shownFrequency}. */
  public String shownFrequencyUnit() {
    return step.unit() == Unit.SECOND ? "Hz" : "cycles per " + frequencyMeasure().one();
  }

  /** From cycles per row. */
  public double shownFrequency(double frequency) {
    return frequency / frequencyMeasure().perRow();
  }

  private Measure frequencyMeasure() {
    return step.unit() == Unit.SECOND ? new Measure("second", step.length()) : measure(10);
  }

  /** The axis of a response over lags 0 to the horizon. */
  public Domain lags(int horizon) {
    if (step.unit() == Unit.ROW) {
      return Domain.counting("Rows later", 0);
    }
    Measure measure = measure(horizon / 3.0);
    return new Domain(
        Axis.linear(capitalised(measure.many()) + " later"), lag -> lag * measure.perRow());
  }

  /** The axis of frequencies that are given in cycles per row. */
  public Domain frequencies(double[] frequencies, boolean logarithmic) {
    String name = capitalised(shownFrequencyUnit());
    return Domain.of(
        logarithmic ? Axis.log(name) : Axis.linear(name),
        Arrays.stream(frequencies).map(this::shownFrequency).toArray());
  }

  private static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** The step's own unit, or a larger one once the span would count hundreds of it. */
  private Measure measure(double rows) {
    double seconds = rows * step.length();
    return switch (step.unit()) {
      case ROW -> new Measure("row", 1);
      case NUMBER -> ofColumn();
      case BUSINESS_DAY -> new Measure("business day", step.count());
      case WEEK -> new Measure("week", step.count());
      case MONTH ->
          step.count() % 12 == 0 || rows * step.count() > 36
              ? new Measure("year", step.count() / 12)
              : new Measure("month", step.count());
      case DAY, HOUR, MINUTE, SECOND -> {
        if (step.unit() == Unit.DAY || seconds > 72 * 3600) {
          yield new Measure("day", step.length() / 86_400);
        } else if (step.unit() == Unit.HOUR || seconds > 180 * 60) {
          yield new Measure("hour", step.length() / 3600);
        }
        yield step.unit() == Unit.MINUTE || seconds > 600
            ? new Measure("minute", step.length() / 60)
            : new Measure("second", step.length());
      }
    };
  }

  /** A column of numbers has only its name to go by, such as "year" or "time (s)". */
  private Measure ofColumn() {
    String word =
        step.unitName()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^(?:time|t)[ _(\\[]+([a-z]+)[)\\]]?$", "$1")
            .replaceFirst("(?<=...)s$", "");
    String noun = SHORT_NOUNS.getOrDefault(word, NOUNS.contains(word) ? word : "");
    return noun.isEmpty()
        ? new Measure("unit of " + step.unitName(), "units of " + step.unitName(), step.count())
        : new Measure(noun, step.count());
  }
}
