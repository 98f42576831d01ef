package org.backshift.estimators.table;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.Series;

/**
 * What a stored model remembers of the data that it was fitted to, so that later nodes arrange new
 * rows in the same way and go on from where the data ended. Immutable. Text that is not known is
 * empty.
 */
public final class ModelMemory {
  /** That of a typed model, and of every model in format 1. */
  public static final ModelMemory NONE = builder().build();

  private final String learner;
  private final List<String> timeColumns;
  private final List<String> groupColumns;
  private final String segmentColumn;
  private final String timeStep;
  private final String start;
  private final String end;
  private final List<String> lastTime;
  private final int steps;
  private final String lastSegment;
  private final Optional<Series> lastRows;
  private final List<String> warnings;
  private final List<StoredChange> changes;

  private ModelMemory(Builder builder) {
    learner = builder.learner;
    timeColumns = builder.timeColumns;
    groupColumns = builder.groupColumns;
    segmentColumn = builder.segmentColumn;
    timeStep = builder.timeStep;
    start = builder.start;
    end = builder.end;
    lastTime = builder.lastTime;
    steps = builder.steps;
    lastSegment = builder.lastSegment;
    lastRows = builder.lastRows;
    warnings = builder.warnings;
    changes = builder.changes;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder =
        builder()
            .learner(learner)
            .timeColumns(timeColumns)
            .groupColumns(groupColumns)
            .segmentColumn(segmentColumn)
            .timeStep(timeStep)
            .start(start)
            .end(end)
            .lastTime(lastTime)
            .steps(steps)
            .lastSegment(lastSegment)
            .changes(changes)
            .warnings(warnings);
    lastRows.ifPresent(builder::lastRows);
    return builder;
  }

  /** The name of the node that fitted the model. */
  public String learner() {
    return learner;
  }

  public List<String> timeColumns() {
    return timeColumns;
  }

  public List<String> groupColumns() {
    return groupColumns;
  }

  public String segmentColumn() {
    return segmentColumn;
  }

  /** In words, such as "1 month". */
  public String timeStep() {
    return timeStep;
  }

  /** The clock of the first step: its time and its grid, as text. */
  public String start() {
    return start;
  }

  /** The clock of the last step. */
  public String end() {
    return end;
  }

  /** The last step's cell in each time column, which shows how the table spells its times. */
  public List<String> lastTime() {
    return lastTime;
  }

  /** How many steps the series had, from the first to the last; 0 if that is not known. */
  public int steps() {
    return steps;
  }

  /** The segment column's value in the last step. */
  public String lastSegment() {
    return lastSegment;
  }

  /**
   * The rows up to the last step, as they were measured, in one segment. When read from a table
   * they have the model's own outputs and inputs.
   */
  public Optional<Series> lastRows() {
    return lastRows;
  }

  /** The gains and slopes that the learner found, with their standard errors. */
  public List<StoredChange> changes() {
    return changes;
  }

  /** What the learner warned of. */
  public List<String> warnings() {
    return warnings;
  }

  /** Collects the facts. Each starts as unknown. */
  public static final class Builder {
    private String learner = "";
    private List<String> timeColumns = List.of();
    private List<String> groupColumns = List.of();
    private String segmentColumn = "";
    private String timeStep = "";
    private String start = "";
    private String end = "";
    private List<String> lastTime = List.of();
    private int steps;
    private String lastSegment = "";
    private Optional<Series> lastRows = Optional.empty();
    private List<String> warnings = List.of();
    private List<StoredChange> changes = List.of();

    private Builder() {}

    public Builder learner(String name) {
      learner = name;
      return this;
    }

    public Builder timeColumns(List<String> names) {
      timeColumns = List.copyOf(names);
      return this;
    }

    public Builder groupColumns(List<String> names) {
      groupColumns = List.copyOf(names);
      return this;
    }

    public Builder segmentColumn(String name) {
      segmentColumn = name;
      return this;
    }

    public Builder timeStep(String words) {
      timeStep = words;
      return this;
    }

    public Builder start(String clock) {
      start = clock;
      return this;
    }

    public Builder end(String clock) {
      end = clock;
      return this;
    }

    public Builder lastTime(List<String> cells) {
      lastTime = List.copyOf(cells);
      return this;
    }

    public Builder steps(int count) {
      steps = count;
      return this;
    }

    public Builder lastSegment(String name) {
      lastSegment = name;
      return this;
    }

    /** Throws {@link IllegalArgumentException} for more than {@link Limits#LAST_ROWS} rows. */
    public Builder lastRows(Series rows) {
      if (rows.rows() > Limits.LAST_ROWS) {
        throw new IllegalArgumentException("A model keeps at most " + Limits.LAST_ROWS + " rows.");
      }
      lastRows = Optional.of(rows);
      return this;
    }

    public Builder changes(List<StoredChange> figures) {
      changes = List.copyOf(figures);
      return this;
    }

    public Builder warnings(List<String> messages) {
      warnings = messages.stream().filter(message -> !message.isBlank()).distinct().toList();
      return this;
    }

    public ModelMemory build() {
      return new ModelMemory(this);
    }
  }
}
