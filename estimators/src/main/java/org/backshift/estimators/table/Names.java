package org.backshift.estimators.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.backshift.estimators.InputException;

/** Matches names that a person has typed, or that a spreadsheet has altered. */
public final class Names {
  private static final int MAX_LISTED = 20;
  private static final int MAX_QUOTED_LENGTH = 80;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

  private Names() {}

  /**
   * The name itself if it is there, else the one that differs only in {@link #plain} form, letter
   * case or spaces.
   *
   * @throws InputException if several do
   */
  public static Optional<String> find(String name, List<String> names) {
    List<UnaryOperator<String>> forms =
        List.of(UnaryOperator.identity(), Names::plain, Names::loose);
    for (UnaryOperator<String> form : forms) {
      String wanted = form.apply(name);
      List<String> matches =
          names.stream().filter(each -> form.apply(each).equals(wanted)).toList();
      if (matches.size() > 1) {
        throw new InputException(
            "The column name %s could mean %s. Write it exactly, or rename the columns."
                .formatted(quote(name), list(matches)));
      }
      if (matches.size() == 1) {
        return Optional.of(matches.get(0));
      }
    }
    return Optional.empty();
  }

  /**
   * What is left of a name after a spreadsheet or a CSV reader has guessed its type: 007 and 7.0
   * are 7, TRUE is true, and the apostrophe that guards a formula is gone.
   */
  public static String plain(String name) {
    String bare = name.strip();
    while (bare.startsWith("'")) {
      bare = bare.substring(1).strip();
    }
    if (NUMBER.matcher(bare).matches()) {
      return new BigDecimal(bare).stripTrailingZeros().toString();
    }
    return bare.equalsIgnoreCase("true") || bare.equalsIgnoreCase("false")
        ? bare.toLowerCase(Locale.ROOT)
        : bare;
  }

  private static String loose(String name) {
    return SPACES.matcher(plain(name)).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The user's text in quotes, shortened for a message. */
  public static String quote(String text) {
    return "'"
        + (text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text)
        + "'";
  }

  /** The names in quotes, with commas between them. Past twenty the rest are counted. */
  public static String list(List<String> names) {
    return names.stream().limit(MAX_LISTED).map(Names::quote).collect(Collectors.joining(", "))
        + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
  }
}
