package org.backshift.estimators.analysis.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backshift.estimators.table.Names;

/** Reads lists of column names, and finds free names for new columns. */
public final class ColumnNames {
  private ColumnNames() {}

  /**
   * The single names. A column whose whole name matches comes first, so a name may hold commas
   * itself. A part that matches no column is kept, for the caller to refuse.
   */
  public static List<String> split(List<String> lists, List<String> columns) {
    List<String> names = new ArrayList<>();
    for (String list : lists) {
      List<String> parts = List.of(list.split(",", -1));
      for (int from = 0, to; from < parts.size(); from = to) {
        to = parts.size();
        while (to > from + 1 && Names.find(joined(parts, from, to), columns).isEmpty()) {
          to--;
        }
        names.add(joined(parts, from, to));
      }
    }
    return names;
  }

  /** The wanted names, where one that is taken gets " (#1)", as in KNIME. */
  public static List<String> unique(List<String> existing, List<String> wanted) {
    Set<String> taken = new HashSet<>(existing);
    List<String> unique = new ArrayList<>();
    for (String name : wanted) {
      String free = name;
      for (int copy = 1; !taken.add(free); copy++) {
        free = name + " (#" + copy + ")";
      }
      unique.add(free);
    }
    return unique;
  }

  private static String joined(List<String> parts, int from, int to) {
    return String.join(",", parts.subList(from, to));
  }
}
