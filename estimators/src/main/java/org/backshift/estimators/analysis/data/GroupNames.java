package org.backshift.estimators.analysis.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Names;

/** The text that stands for a group in the column "group" of every result table. */
public final class GroupNames {
  /** An empty name would mean "every group" in a model table. */
  private static final String MISSING = "(missing)";

  private static final String SEPARATOR = " | ";
  private static final Pattern SEPARATORS = Pattern.compile(Pattern.quote(SEPARATOR));
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

  private GroupNames() {}

  /** Such as "2 | X". Among several columns, a bar within a cell is doubled. */
  static String of(List<Column> columns, int row) {
    return columns.size() == 1
        ? part(columns.get(0).text(row))
        : of(columns.stream().map(column -> column.text(row)).toList());
  }

  /** The same, given each column's cell as text. */
  public static String of(List<String> cells) {
    return cells.size() == 1
        ? part(cells.get(0))
        : cells.stream()
            .map(cell -> part(cell).replace("|", "||"))
            .collect(Collectors.joining(SEPARATOR));
  }

  private static String part(String text) {
    return text.isBlank() ? MISSING : text;
  }

  /** The cells, as text, that so many columns have in a group; none if the name does not fit. */
  public static List<String> parts(String group, int columns) {
    List<String> parts =
        columns == 1
            ? List.of(group)
            : Arrays.stream(SEPARATORS.split(group, -1))
                .map(part -> part.replace("||", "|"))
                .toList();
    return parts.size() == columns
        ? parts.stream().map(part -> part.equals(MISSING) ? "" : part).toList()
        : List.of();
  }

  /** {@link Names#plain} for each column's part of the name. */
  public static String plain(String group) {
    return Arrays.stream(SEPARATORS.split(group, -1))
        .map(Names::plain)
        .collect(Collectors.joining(SEPARATOR));
  }

  /**
   * A warning for each group or tag whose name differs from another's only in letter case or
   * spaces.
   */
  public static Map<String, String> nearTwins(List<String> groups, String noun) {
    Map<String, String> firstSpellings = new HashMap<>();
    Map<String, String> warnings = new HashMap<>();
    for (String group : groups) {
      String first =
          firstSpellings.putIfAbsent(
              SPACES.matcher(group).replaceAll("").toLowerCase(Locale.ROOT), group);
      if (first != null) {
        warnings.put(group, nearTwin(group, first, noun));
        warnings.putIfAbsent(first, nearTwin(first, group, noun));
      }
    }
    return warnings;
  }

  private static String nearTwin(String group, String other, String noun) {
    return "The %ss %s and %s differ only in letter case or spaces, and were kept apart. If they are one %s, spell it one way."
        .formatted(noun, Names.quote(group), Names.quote(other), noun);
  }
}
