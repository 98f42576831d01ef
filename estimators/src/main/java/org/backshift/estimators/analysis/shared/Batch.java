package org.backshift.estimators.analysis.shared;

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
import org.backshift.estimators.analysis.batch.BatchReport;
import org.backshift.estimators.analysis.batch.Workers;
import org.backshift.estimators.report.Status;

/** The outcomes of all jobs of one run, in the jobs' order whatever the number of threads. */
public final class Batch<F extends Finding> {
  /** The flow variables that {@link #result} sets, with placeholders. */
  public static final Map<String, Object> VARIABLES = variables(Status.OK, 0, 0);

  /** Starts the reason of a job that met a fault in Backshift itself. */
  public static final String INTERNAL_ERROR = "Internal error";

  private final List<Outcome<F>> outcomes;
  private final BatchReport<F> report;

  private Batch(List<Outcome<F>> outcomes, Progress progress) {
    this.outcomes = outcomes;
    report = new BatchReport<>(outcomes, progress);
  }

  /**
   * Does each job. One that throws {@link FitException} is listed as failed, and the others go on.
   *
   * @throws FitException if failures are fatal, or if data without groups gave no result at all and
   *     failures are not tolerated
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
    if (!options.failuresTolerated()
        && !jobs.isEmpty()
        && batch.report.allFailed()
        && jobs.stream().allMatch(job -> job.group().isEmpty())) {
      throw new FitException(String.join(" ", batch.report.problems(Status.FAILED)));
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
        throw new FitException(
            BatchReport.labelled(job, String.valueOf(failure.getMessage())), failure);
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
    int failed = report.count(Status.FAILED);
    Status worst =
        outcomes.stream().map(Outcome::status).max(Comparator.naturalOrder()).orElse(Status.FAILED);
    return Result.lazily(report::reading, () -> report.page(title))
        .warnings(report.problems(Status.FAILED))
        .warnings(report.problems(Status.WARNING))
        .variables(variables(worst, outcomes.size() - failed, failed))
        .allFailed(report.allFailed());
  }

  private static Map<String, Object> variables(Status status, int succeeded, int failed) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("backshift_status", status.name().toLowerCase(Locale.ROOT));
    variables.put("backshift_succeeded", succeeded);
    variables.put("backshift_failed", failed);
    return Collections.unmodifiableMap(variables);
  }
}
