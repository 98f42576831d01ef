package org.backshift.estimators.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.backshift.estimators.report.Report;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;

/** What an analysis gives back. */
public final class Result {
  private final Map<String, Table> tables;
  private final List<String> warnings;
  private final Map<String, Object> variables;
  private final Supplier<String> reading;
  private volatile @Nullable String read;
  private final boolean allFailed;
  private final Supplier<Report> report;

  private Result(Builder builder) {
    tables = Collections.unmodifiableMap(new LinkedHashMap<>(builder.tables));
    warnings = builder.warnings.stream().distinct().toList();
    variables = Collections.unmodifiableMap(new LinkedHashMap<>(builder.variables));
    reading = builder.reading;
    allFailed = builder.allFailed;
    report = builder.report;
  }

  public static Builder builder(String reading, Supplier<Report> report) {
    return new Builder(() -> reading, report);
  }

  /** For a reading that takes work, and that some hosts never ask for. */
  public static Builder lazily(Supplier<String> reading, Supplier<Report> report) {
    return new Builder(reading, report);
  }

  /** The output tables by name, in the order of the node's ports. */
  public Map<String, Table> tables() {
    return tables;
  }

  public Table table(String name) {
    Table table = tables.get(name);
    if (table == null) {
      throw new IllegalArgumentException("The tables are " + tables.keySet() + ", not " + name);
    }
    return table;
  }

  /**
   * The same result, with each table replaced by what the function makes of its name and itself.
   */
  public Result withTables(BiFunction<String, Table, Table> change) {
    Builder changed =
        lazily(this::reading, report).warnings(warnings).variables(variables).allFailed(allFailed);
    tables.forEach((name, table) -> changed.table(name, change.apply(name, table)));
    return changed.build();
  }

  /** A short list, whatever the number of groups. */
  public List<String> warnings() {
    return warnings;
  }

  /** The flow variables: each an Integer, a finite Double, a Boolean or a String. */
  public Map<String, Object> variables() {
    return variables;
  }

  /** A few lines of plain text, without the warnings. */
  public String reading() {
    String text = read;
    if (text == null) {
      text = reading.get();
      read = text;
    }
    return text;
  }

  /** Whether every group failed. The tables then hold only the reasons. */
  public boolean allFailed() {
    return allFailed;
  }

  /** Draws up the report, anew at each call. It can be cancelled through the run's progress. */
  public Report report() {
    return report.get();
  }

  /** Collects a result. */
  public static final class Builder {
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Object> variables = new LinkedHashMap<>();
    private final Supplier<String> reading;
    private final Supplier<Report> report;
    private boolean allFailed;

    private Builder(Supplier<String> reading, Supplier<Report> report) {
      this.reading = reading;
      this.report = report;
    }

    public Builder table(String name, Table table) {
      tables.put(name, table);
      return this;
    }

    public Builder warnings(List<String> messages) {
      warnings.addAll(messages);
      return this;
    }

    /** Sets flow variables. A later value replaces an earlier one. */
    public Builder variables(Map<String, ?> values) {
      variables.putAll(values);
      return this;
    }

    public Builder allFailed(boolean value) {
      allFailed = value;
      return this;
    }

    public Result build() {
      return new Result(this);
    }
  }
}
