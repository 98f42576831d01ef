package org.backshift.knime.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The time and the output of a table, each only where the table leaves no real choice. */
public record ColumnGuess(Optional<String> time, Optional<String> output) {
  /** Readers often leave times as text or numbers. Then only the name tells them. */
  private static final Pattern TIME_NAME =
      Pattern.compile("(?i)t|ds|time|date|date.?time|time.?stamp|year|quarter|month|week|day|hour");

  public static ColumnGuess of(DataColumns data) {
    List<String> texts = data.names(ColumnKind.TEXT);
    List<String> numbers = data.names(ColumnKind.NUMBER);
    List<String> times = data.names(ColumnKind.TIME);
    if (times.isEmpty()) {
      times =
          Stream.concat(texts.stream(), numbers.stream())
              .filter(TIME_NAME.asMatchPredicate())
              .toList();
    }
    Optional<String> time = only(times);
    // A text may name groups. Mixed groups are noticed only by their repeated times.
    boolean oneSeries = time.isPresent() || (times.isEmpty() && texts.isEmpty());
    List<String> measured = new ArrayList<>(numbers);
    measured.removeAll(times);
    return new ColumnGuess(time, oneSeries ? only(measured) : Optional.empty());
  }

  private static Optional<String> only(List<String> names) {
    return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
  }
}
