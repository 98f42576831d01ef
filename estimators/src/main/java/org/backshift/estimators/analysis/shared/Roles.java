package org.backshift.estimators.analysis.shared;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.data.ColumnNames;
import org.backshift.estimators.analysis.data.GroupColumns;
import org.backshift.estimators.analysis.data.NumberCells;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.TableSpec;

/** Which column of the data serves as what, in the table's own spelling. */
public final class Roles {
  private final TableSpec spec;
  private final List<String> times;
  private final List<String> groups;
  private final Optional<String> segment;

  /** Throws {@link InputException} if a column is absent, or cannot serve. */
  public Roles(TableSpec spec, DataOptions options) {
    this.spec = spec;
    times = readable(options.times(), "time");
    groups = readable(options.groups(), "group");
    segment = options.segment().map(name -> readable(name, "segment"));
    refuseRepeats(
        Stream.of(times, groups, segment.stream().toList()).flatMap(List::stream).toList());
    for (String time : times) {
      if (spec.require(time, "time").type() == ColumnType.BOOLEAN) {
        throw new InputException(
            "The time column %s holds true and false. Choose one with numbers, dates or times."
                .formatted(Names.quote(time)));
      }
    }
  }

  /** Checks the time, group and segment columns alone. */
  public static Roles check(TableSpec spec, DataOptions options) {
    return new Roles(spec, options);
  }

  /** The input table of that name. */
  public static <T> T input(Map<String, T> inputs, String name) {
    T table = inputs.get(name);
    if (table == null) {
      throw new InputException("There is no " + name + " table. Connect or name one.");
    }
    return table;
  }

  /** Whether the options or the signals may mean this column. */
  public static boolean mentions(
      String column, DataOptions options, List<String> outputs, List<String> inputs) {
    Stream<String> keys =
        Stream.concat(
            options.segment().stream(),
            Stream.of(options.times(), options.groups())
                .flatMap(lists -> ColumnNames.split(lists, List.of(column)).stream()));
    return outputs.contains(column)
        || Stream.concat(keys, Stream.concat(outputs.stream(), inputs.stream()))
            .anyMatch(name -> Names.find(name, List.of(column)).isPresent());
  }

  /** The time columns. */
  public List<String> times() {
    return times;
  }

  /** The group columns. */
  public List<String> groups() {
    return groups;
  }

  /** The specs of the result tables, as {@link Dataset#withGroupColumns} leaves those. */
  public Map<String, TableSpec> withGroupColumns(Map<String, TableSpec> results) {
    return GroupColumns.append(
        results, groups.stream().map(name -> spec.require(name, "group")).toList());
  }

  public Optional<String> segment() {
    return segment;
  }

  /**
   * Checks the signals' names and types, as far as that goes without cells. Text may hold numbers.
   */
  public void checkSignals(List<String> outputs, List<String> inputs, boolean eachOutputAlone) {
    Job signals = signals(outputs, inputs, eachOutputAlone);
    for (String name : signals.signals()) {
      ColumnType type = spec.require(name, "signal").type();
      if (!type.isNumeric() && type != ColumnType.TEXT) {
        throw NumberCells.notNumeric(name);
      }
    }
  }

  /** The signals as the table spells them. A numeric time column may be an input, for a trend. */
  Job signals(List<String> outputs, List<String> inputs, boolean eachOutputAlone) {
    if (outputs.isEmpty()) {
      throw new InputException(
          "No output column is chosen. Choose the column that is to be predicted.");
    }
    if (!eachOutputAlone) {
      Limits.check(
          outputs.size(), Limits.OUTPUTS, "outputs", "Fit them in smaller sets, or each alone.");
    }
    Limits.check(inputs.size(), Limits.INPUTS, "inputs", "Choose those that matter most.");
    Job job = new Job("", spelled(outputs, "output"), spelled(inputs, "input"), "");
    List<String> used = new ArrayList<>(job.signals());
    used.addAll(groups);
    segment.ifPresent(used::add);
    times.stream().filter(job.outputs()::contains).forEach(used::add);
    refuseRepeats(used);
    return job;
  }

  private List<String> spelled(List<String> names, String role) {
    List<String> found = names.stream().map(name -> spec.require(name, role).name()).toList();
    if (found.stream().anyMatch(String::isBlank)) {
      throw new InputException("An " + role + " column has no name. Give it one.");
    }
    return found;
  }

  private List<String> readable(List<String> lists, String role) {
    return ColumnNames.split(lists, spec.names()).stream()
        .map(name -> readable(name, role))
        .toList();
  }

  private String readable(String name, String role) {
    ColumnSpec column = spec.require(name, role);
    if (column.type() == ColumnType.OTHER) {
      throw new InputException(
          "The %s column %s has a type that cannot be read. Convert it to text, numbers or dates."
              .formatted(role, Names.quote(column.name())));
    }
    return column.name();
  }

  static void refuseRepeats(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException(
            "The column %s is chosen twice. Use it once: as an output, an input, the time, the group or the segment."
                .formatted(Names.quote(name)));
      }
    }
  }
}
