package org.backshift.estimators.analysis.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * Lets a column of text be an input. Each of its categories is a flag named like "weekday=Tue",
 * which is 1 in the rows that have it. An empty cell sets no flag.
 */
public final class CategoryFlags {
  /** One category of one column. */
  public record Flag(String column, String category) {
    public String name() {
      return column + "=" + category;
    }
  }

  private static final int MOST_CATEGORIES = 60;

  private final Table given;
  private final Map<String, Flag> flags = new LinkedHashMap<>();

  private CategoryFlags(Table given) {
    this.given = given;
  }

  /**
   * The flags of those inputs that hold mostly text.
   *
   * @throws InputException if one has too many categories, or a flag's name is taken
   */
  public static CategoryFlags ofInputs(Table table, List<String> inputs, Progress progress) {
    CategoryFlags found = new CategoryFlags(table);
    for (String input : inputs) {
      Column column = table.column(table.spec().require(input, "input").name());
      if (column.type() == ColumnType.TEXT
          && new NumberCells(column, progress)
              .isMostlyText(() -> IntStream.range(0, table.rows()))) {
        found.addCategories(column);
      }
    }
    return found;
  }

  private void addCategories(Column column) {
    List<String> categories = new ArrayList<>(categories(column));
    if (categories.size() > MOST_CATEGORIES) {
      throw new InputException(
          "The input %s has more than %s different texts, too many to learn an effect of each. Merge them into fewer categories, or leave the column out."
              .formatted(Names.quote(column.name()), MOST_CATEGORIES));
    }
    // A fit holds the last of a full set of flags at 0, and the first category should be the base.
    categories.add(categories.remove(0));
    for (String category : categories) {
      Flag flag = new Flag(column.name(), category);
      if (given.spec().find(flag.name()).isPresent()) {
        throw new InputException(
            "The column %s has the name that a category of the input %s needs. Rename it."
                .formatted(Names.quote(flag.name()), Names.quote(column.name())));
      }
      flags.put(flag.name(), flag);
    }
  }

  /**
   * The flags that models' inputs name, where the table has their column and not the flag itself.
   */
  public static CategoryFlags ofModels(Table table, Collection<String> modelInputs) {
    CategoryFlags found = new CategoryFlags(table);
    for (String input : modelInputs) {
      flagNamed(input, table.spec()).ifPresent(flag -> found.flags.put(input, flag));
    }
    return found;
  }

  private static Optional<Flag> flagNamed(String input, TableSpec spec) {
    for (int sign = input.indexOf('=');
        sign > 0 && spec.find(input).isEmpty();
        sign = input.indexOf('=', sign + 1)) {
      Optional<ColumnSpec> column = spec.find(input.substring(0, sign));
      if (column.isPresent() && column.get().type() != ColumnType.OTHER) {
        return Optional.of(new Flag(column.get().name(), input.substring(sign + 1)));
      }
    }
    return Optional.empty();
  }

  private static List<String> categories(Column column) {
    return IntStream.range(0, column.size())
        .mapToObj(row -> column.text(row).strip())
        .filter(text -> !MissingText.matches(text))
        .distinct()
        .limit(MOST_CATEGORIES + 1L)
        .toList();
  }

  /** The flag of that name, if it is one. */
  public Optional<Flag> flag(String name) {
    return Optional.ofNullable(flags.get(name));
  }

  /** The inputs, with its flags in place of each column of text. */
  public List<String> inPlaceOf(List<String> inputs) {
    List<String> names = new ArrayList<>();
    for (String input : inputs) {
      List<String> own = namesOf(given.spec().require(input, "input").name());
      names.addAll(own.isEmpty() ? List.of(input) : own);
    }
    return names;
  }

  private List<String> namesOf(String column) {
    return flags.keySet().stream()
        .filter(name -> flag(name).orElseThrow().column().equals(column))
        .toList();
  }

  /** The table with a column for each flag. */
  public Table table() {
    List<Column> columns = new ArrayList<>(given.columns());
    flags.forEach(
        (name, flag) -> {
          Column texts = given.column(flag.column());
          double[] values =
              IntStream.range(0, given.rows())
                  .mapToDouble(row -> texts.text(row).strip().equals(flag.category()) ? 1 : 0)
                  .toArray();
          columns.add(Column.numbers(name, values));
        });
    return flags.isEmpty() ? given : Table.of(columns);
  }

  /** The columns of a result that was made of {@link #table()}, without the flags. */
  public List<Column> withoutFlags(Table result) {
    return result.columns().stream().filter(column -> !flags.containsKey(column.name())).toList();
  }

  /** Names the categories that the table has, and no flag stands for. */
  public List<String> unknownCategories() {
    List<String> warnings = new ArrayList<>();
    for (String column : flags.values().stream().map(Flag::column).distinct().toList()) {
      List<String> unknown =
          categories(given.column(column)).stream()
              .filter(category -> !flags.containsValue(new Flag(column, category)))
              .toList();
      if (!unknown.isEmpty()) {
        warnings.add(
            "The model has not learned %s in the input %s, so those rows get no effect of it. Check the spelling, or refit with such rows."
                .formatted(Names.list(unknown), Names.quote(column)));
      }
    }
    return warnings;
  }
}
