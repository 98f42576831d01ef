package org.backshift.cli.csv;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The columns that a command wants of a file. Their names also show which line is the header.
 *
 * @param signals must hold numbers
 * @param numbersOrText signals that may hold categories in place of numbers
 * @param times hold numbers, dates or times
 * @param labels stay text, whatever they look like
 * @param carried which of the other columns are kept
 */
public record Wanted(
    List<String> signals,
    List<String> numbersOrText,
    List<String> times,
    List<String> labels,
    Predicate<String> carried) {

  /** With no signal that may hold text. */
  public Wanted(
      List<String> signals, List<String> times, List<String> labels, Predicate<String> carried) {
    this(signals, List.of(), times, labels, carried);
  }

  /** Every column as text, in a table that is known by some of its column names. */
  public static Wanted text(String... names) {
    return new Wanted(List.of(), List.of(), List.of(names), name -> true);
  }

  /** With times but no signals, any carried column may be a signal: the analysis decides. */
  boolean signalsAreOpen() {
    return signals.isEmpty() && !times.isEmpty();
  }

  List<String> names() {
    return Stream.of(signals, numbersOrText, times, labels).flatMap(List::stream).toList();
  }
}
