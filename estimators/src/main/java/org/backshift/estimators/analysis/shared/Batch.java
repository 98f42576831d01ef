package org.backshift.estimators.analysis.shared;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.report.Report;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Status;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Names;

/** The outcomes of all jobs of one run, in the jobs' order whatever the number of threads. */
public final class Batch<F extends Finding> {
  /** The flow variables that {@link #result} sets, with placeholders. */
  public static final Map<String, Object> VARIABLES = variables(Status.OK, 0, 0);

  /** Starts the reason of a job that met a fault in Backshift itself. */
  public static final String INTERNAL_ERROR = "Internal error";

  private static final int NAMED_IN_WARNINGS = 5;
  private static final int NAMED_IN_READING = 10;

  private final List<Outcome<F>> outcomes;
  private final Progress progress;

  private Batch(List<Outcome<F>> outcomes, Progress progress) {
    this.outcomes = outcomes;
    this.progress = progress;
  }

  /**
   * Does each job. One that throws {@link FitException} is listed as failed, and the others go on.
   *
   * @throws FitException if failures are fatal, or if data without groups gave no result at all
   */
  public static <F extends Finding> Batch<F> run(
      List<Job> jobs, DataOptions options, Progress progress, BiFunction<Job, Progress, F> work) {
    Batch<F> batch;
    try {
      batch =
          new Batch<>(
              Workers.run(
                  jobs.size(),
                  options.threads(),
                  progress,
                  (index, own) -> attempt(jobs.get(index), options, own, work)),
              progress);
    } catch (OutOfMemoryError full) {
      throw new InputException(
          "Java ran out of memory. Raise its -Xmx setting (in knime.ini for KNIME), or use fewer threads, rows or columns, or lower orders.",
          full);
    }
    if (batch.allFailed() && jobs.stream().allMatch(job -> job.group().isEmpty())) {
      throw new FitException(String.join(" ", batch.problems(Status.FAILED)));
    }
    return batch;
  }

  private static <F extends Finding> Outcome<F> attempt(
      Job job, DataOptions options, Progress progress, BiFunction<Job, Progress, F> work) {
    try {
      return Outcome.of(job, work.apply(job, progress));
    } catch (CancelledException | InputException wholeRun) {
      throw wholeRun;
    } catch (FitException failure) {
      if (options.failuresFatal()) {
        throw new FitException(labelled(job, String.valueOf(failure.getMessage())), failure);
      }
      return Outcome.failed(job, String.valueOf(failure.getMessage()));
    } catch (RuntimeException fault) {
      // A fault on one odd group must not cost a scheduled job all the others.
      if (job.group().isEmpty() || options.failuresFatal()) {
        throw fault;
      }
      return Outcome.failed(
          job,
          INTERNAL_ERROR
              + " ("
              + fault
              + "). Please report it with this group's rows; other orders may avoid it.");
    }
  }

  public List<Outcome<F>> outcomes() {
    return outcomes;
  }

  /** Of the jobs that did not fail. */
  public List<F> findings() {
    return outcomes.stream().flatMap(outcome -> outcome.finding().stream()).toList();
  }

  /** A result with the warnings, the reading, the report and {@link #VARIABLES}, but no tables. */
  public Result.Builder result(String title) {
    int failed = count(Status.FAILED);
    Status worst =
        outcomes.stream().map(Outcome::status).max(Comparator.naturalOrder()).orElse(Status.OK);
    return Result.builder(reading(), () -> report(title))
        .warnings(problems(Status.FAILED))
        .warnings(problems(Status.WARNING))
        .variables(variables(worst, outcomes.size() - failed, failed))
        .allFailed(allFailed());
  }

  private static Map<String, Object> variables(Status status, int succeeded, int failed) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("backshift_status", status.name().toLowerCase(Locale.ROOT));
    variables.put("backshift_succeeded", succeeded);
    variables.put("backshift_failed", failed);
    return Collections.unmodifiableMap(variables);
  }

  private boolean allFailed() {
    return !outcomes.isEmpty() && count(Status.FAILED) == outcomes.size();
  }

  private int count(Status status) {
    return (int) outcomes.stream().filter(outcome -> outcome.status() == status).count();
  }

  private List<String> problems(Status status) {
    List<String> problems = new ArrayList<>();
    int count = count(status);
    if (count > 0
        && outcomes.size() > 1
        && (status == Status.FAILED || count > NAMED_IN_WARNINGS)) {
      problems.add(
          "%s of %s series %s%s"
              .formatted(
                  Words.count(count),
                  Words.count(outcomes.size()),
                  status == Status.FAILED ? "failed" : "have warnings",
                  count > NAMED_IN_WARNINGS
                      ? "; the first " + NAMED_IN_WARNINGS + " follow, and the report lists them."
                      : "."));
    }
    outcomes.stream()
        .filter(outcome -> outcome.status() == status)
        .limit(NAMED_IN_WARNINGS)
        .forEach(
            outcome ->
                outcome
                    .finding()
                    .map(Finding::warnings)
                    .orElse(List.of(outcome.message()))
                    .forEach(message -> problems.add(labelled(outcome.job(), message))));
    return problems;
  }

  private static String labelled(Job job, String message) {
    return job.label().isEmpty()
        ? message
        : (job.group().isEmpty() ? "Column " : "Group ")
            + Names.quote(job.label())
            + ": "
            + message;
  }

  private String reading() {
    if (outcomes.size() == 1 && !allFailed()) {
      F only = findings().get(0);
      return only.reading().isBlank() ? only.headline() : only.reading();
    }
    List<String> lines = new ArrayList<>(List.of(tally()));
    outcomes.stream()
        .limit(NAMED_IN_READING)
        .forEach(
            outcome ->
                lines.add(
                    listedName(outcome)
                        + ": "
                        + outcome.finding().map(Finding::headline).orElse("failed")));
    if (outcomes.size() > NAMED_IN_READING) {
      lines.add("and " + Words.count(outcomes.size() - NAMED_IN_READING) + " more");
    }
    return String.join("\n", lines);
  }

  /** A model table may hold a model without a group beside those of groups. */
  private static String listedName(Outcome<?> outcome) {
    return outcome.job().label().isEmpty() ? "(no group)" : outcome.job().label();
  }

  private String tally() {
    return "%s series: %s ok, %s with warnings, %s failed."
        .formatted(
            Words.count(outcomes.size()),
            Words.count(count(Status.OK)),
            Words.count(count(Status.WARNING)),
            Words.count(count(Status.FAILED)));
  }

  private Report report(String title) {
    Report.Builder report = Report.builder(title);
    for (Outcome<F> outcome : outcomes) {
      String label = outcomes.size() == 1 ? outcome.job().label() : listedName(outcome);
      outcome
          .finding()
          .ifPresentOrElse(
              finding ->
                  report.group(
                      label,
                      outcome.status(),
                      outcome.message().isEmpty() ? finding.headline() : outcome.message(),
                      () -> section(finding)),
              () -> report.failedGroup(label, outcome.message()));
    }
    return report.build();
  }

  /** Charts that cannot be drawn must not cost the user the tables. */
  private Section section(F finding) {
    progress.checkCancelled();
    try {
      return finding.section().toBuilder().warnings(finding.warnings()).build();
    } catch (FitException undrawable) {
      return Section.builder()
          .reading(finding.reading())
          .warnings(finding.warnings())
          .warnings(List.of("The charts are left out. " + undrawable.getMessage()))
          .build();
    }
  }
}
