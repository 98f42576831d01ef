package org.backshift.estimators.analysis.align;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * Puts signals that were logged at their own times on one grid, group by group. The table may be
 * long, with a tag and a value in each row, or wide. A segment column counts as a group column.
 */
public final class AlignAnalysis implements Analysis {
  /** The result table. */
  public static final String ALIGNED = "aligned";

  /** Its column that is false for a step which the data covers only in part. */
  public static final String COMPLETE = "complete";

  private static final String STEP_VARIABLE = "backshift_step";

  /**
   * A proposed step that makes more rows than these, for each row of data and in all, is a mistake.
   */
  private static final int PROPOSED_PER_ROW = 100;

  private static final int PROPOSED_ALWAYS = 100_000;

  private final DataOptions data;
  private final AlignOptions options;

  /** Throws {@link InputException} if the data options have no time column. */
  public AlignAnalysis(DataOptions data, AlignOptions options) {
    if (data.times().isEmpty()) {
      throw new InputException(
          "No time column is chosen. Choose the one that says when each value was logged (--time).");
    }
    this.data =
        data.withGroups(Stream.concat(data.groups().stream(), data.segment().stream()).toList())
            .withSegment(null);
    this.options = options;
  }

  /** Only checks the columns: the result's own depend on the cells. */
  @Override
  public Map<String, TableSpec> outputSpecs(Map<String, TableSpec> inputs) {
    checkColumns(Roles.input(inputs, DATA));
    return Map.of();
  }

  private void checkColumns(TableSpec spec) {
    Roles roles = Roles.check(spec, data);
    Optional<ColumnSpec> tag = options.tag().map(name -> spec.require(name, "tag"));
    List<String> numbers =
        options
            .value()
            .map(name -> List.of(spec.require(name, "value").name()))
            .orElseGet(
                () ->
                    options.signals().stream()
                        .map(name -> spec.require(name, "signal").name())
                        .toList());
    Set<String> used = new HashSet<>();
    for (String name :
        Stream.of(keys(roles), tag.map(ColumnSpec::name).stream().toList(), numbers)
            .flatMap(List::stream)
            .toList()) {
      if (!used.add(name)) {
        throw new InputException(
            "The column %s is chosen twice. Use it once: as the time, a group, the tag or a signal."
                .formatted(Names.quote(name)));
      }
    }
    if (tag.filter(column -> column.type() == ColumnType.OTHER).isPresent()) {
      throw new InputException(
          "The tag column %s has a type that cannot be read. Convert it to text."
              .formatted(Names.quote(tag.get().name())));
    }
    if (!numbers.isEmpty()) {
      roles.checkSignals(numbers, List.of(), true);
    }
  }

  private static List<String> keys(Roles roles) {
    return Stream.concat(roles.times().stream(), roles.groups().stream()).toList();
  }

  @Override
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>(Batch.VARIABLES);
    variables.put(STEP_VARIABLE, "");
    return variables;
  }

  @Override
  public boolean reads(String dataColumn) {
    List<String> named =
        options
            .tag()
            .map(tag -> List.of(tag, options.value().orElseThrow()))
            .orElse(options.signals());
    return named.isEmpty() || Roles.mentions(dataColumn, data, named, List.of());
  }

  @Override
  public Result run(Map<String, Table> inputs, Progress progress) {
    Table table = Roles.input(inputs, DATA);
    checkColumns(table.spec());
    Dataset dataset = Dataset.of(table, data, progress);
    dataset.requireRows();
    TimeColumn time = dataset.timeColumn().orElseThrow();
    checkKindOfTime(time, table.rows());
    SignalSources sources = new SignalSources(table, keys(dataset.roles()), options, progress);
    Map<String, LoggedGroup> logged = new LinkedHashMap<>();
    Map<String, FitException> failures = new HashMap<>();
    for (String group : dataset.groups()) {
      try {
        TimeAxis axis =
            new TimeAxis(time, dataset.rows(group), sources.tags(), options.zone(), progress);
        logged.put(group, sources.read(axis, dataset.nearTwinWarning(group)));
      } catch (FitException failure) {
        failures.put(group, failure);
      }
    }
    Optional<TimeStep> step =
        logged.isEmpty()
            ? Optional.empty()
            : options
                .step()
                .map(span -> span.on(time))
                .or(() -> StepProposal.of(logged.values(), time));
    step.ifPresent(
        each -> checkSize(logged.values(), each, time, sources.names().size(), table.rows()));
    Batch<AlignedGroup> batch =
        Batch.run(
            dataset.groups().stream()
                .map(group -> Job.of(group, List.of(), List.of(), false))
                .toList(),
            data,
            progress,
            (job, own) -> {
              LoggedGroup group = logged.get(job.group());
              if (group == null) {
                throw Objects.requireNonNull(failures.get(job.group()));
              }
              return new AlignedGroup(
                  group, step.orElseThrow(AlignAnalysis::noStep), time, sources, options, own);
            });
    List<String> times = dataset.roles().times();
    return batch
        .result("Align Signals")
        .table(
            ALIGNED,
            AlignedTable.of(
                batch.findings(),
                dataset.roles().groups().stream().map(table::column).toList(),
                time,
                times.size() == 1 ? times.get(0) : "time",
                sources.names(),
                progress))
        .variables(Map.of(STEP_VARIABLE, step.map(TimeStep::inWords).orElse("")))
        .build();
  }

  private static FitException noStep() {
    return new FitException(
        "No signal has values at two times, so no step can be proposed. Set the step (--step).");
  }

  private void checkKindOfTime(TimeColumn time, int rows) {
    boolean dated = time.type() != ColumnType.TIME && !time.type().isNumeric();
    boolean months =
        options
            .step()
            .filter(span -> rows > 0 && span.on(time).unit() == TimeStep.Unit.MONTH)
            .isPresent();
    if (rows > 0 && !dated && (months || options.zone().isPresent())) {
      throw new InputException(
          "%s holds no dates, so it has no months and no time zone. Convert it to dates, or leave those out."
              .formatted(time.subject()));
    }
    if (rows > 0
        && time.type() == ColumnType.INTEGER
        && options.step().filter(span -> span.length().length() % 1 != 0).isPresent()) {
      throw new InputException(
          "%s holds whole numbers, so the step (--step) must be whole too."
              .formatted(time.subject()));
    }
  }

  /** Counts the rows before any memory is taken for them. */
  private void checkSize(
      Collection<LoggedGroup> groups, TimeStep step, TimeColumn time, int signals, int dataRows) {
    double rows =
        groups.stream().mapToDouble(group -> AlignedSteps.roughCount(group.axis(), step)).sum();
    double limit =
        options.step().isPresent()
            ? Limits.ROWS
            : Math.min(Limits.ROWS, (double) PROPOSED_PER_ROW * dataRows + PROPOSED_ALWAYS);
    if (rows > limit) {
      TimeAxis longest =
          groups.stream()
              .map(LoggedGroup::axis)
              .max(Comparator.comparingDouble(TimeAxis::span))
              .orElseThrow();
      throw new InputException(
          "Steps of %s from %s to %s would make about %s rows, and the limit is %s. Set a longer step (--step), or remove the rows whose time is wrong."
              .formatted(
                  step.inWords(),
                  time.text(time.time(longest.row(0))),
                  time.text(time.time(longest.row(longest.size() - 1))),
                  rows < Long.MAX_VALUE ? Words.count((long) rows) : Words.number(rows),
                  Words.count((long) limit)));
    }
    // Each signal is held twice, beside the edges, the times, the groups and the marks.
    Limits.checkTable((long) rows, 2 * signals + 4);
  }
}
