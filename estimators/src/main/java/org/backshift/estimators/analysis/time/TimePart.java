package org.backshift.estimators.analysis.time;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What one of several time columns can hold, from the coarsest to the finest. */
enum TimePart {
  DATE(""),
  YEAR("years?|yr|yyyy|jahr|annee"),
  QUARTER("quarters?|qtr|q|quartal|trimestre"),
  MONTH("months?|mon|mo|mth|monat|mois|mes"),
  WEEK("weeks?|wk|kw|woche|semaine|semana|(year|iso|epi|calendar)_?week|yyyyww"),
  DAY("days?|dd|doy|tag|jour|dia"),
  CLOCK(""),
  HOUR("hours?|hr|hh|stunde|heure|hora"),
  MINUTE("minutes?|min"),
  SECOND("seconds?|sec");

  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");

  private final String words;

  TimePart(String words) {
    this.words = words;
  }

  /** The finest part that a column's name mentions, as "week_of_year" does the week. */
  static Optional<TimePart> named(String column) {
    List<String> given =
        BETWEEN_WORDS
            .splitAsStream(column)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
    return Arrays.stream(values())
        .filter(part -> given.stream().anyMatch(word -> word.matches(part.words)))
        .reduce((coarser, finer) -> finer);
  }
}
