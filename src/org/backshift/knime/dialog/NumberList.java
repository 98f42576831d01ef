package org.backshift.knime.dialog;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.backshift.estimators.InputException;

/** Reads a text field that holds one number or several. */
public final class NumberList {
  private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");

  private NumberList() {}

  /** Throws an {@link InputException} that starts with the subject if a word is no whole number. */
  public static List<Integer> whole(String subject, String text) {
    return read(subject, text, Integer::valueOf, "whole numbers. Write it like 3 or 3, 0");
  }

  /** The same for numbers with a decimal point. */
  public static List<Double> decimal(String subject, String text) {
    return read(subject, text, Double::valueOf, "numbers. Write it like 0.5 or 1.4, -0.7");
  }

  private static <N> List<N> read(
      String subject, String text, Function<String, N> number, String form) {
    try {
      return SEPARATOR.splitAsStream(text).filter(word -> !word.isEmpty()).map(number).toList();
    } catch (NumberFormatException unreadable) {
      throw new InputException(
          "%s '%s' is not a list of %s, or leave it empty.".formatted(subject, text, form),
          unreadable);
    }
  }
}
