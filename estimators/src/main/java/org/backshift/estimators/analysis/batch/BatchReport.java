package org.backshift.estimators.analysis.batch;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Outcome;
import org.backshift.estimators.report.Report;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Status;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Names;

/** Tells how the jobs of one run ended: as warnings, as a reading and as a page. */
public final class BatchReport<F extends Finding> {
  public static final String NO_ROWS =
      "The data table has no rows. Check the file, or the filters before this step.";

  private static final int NAMED_IN_WARNINGS = 5;
  private static final int NAMED_IN_READING = 10;

  private final List<Outcome<F>> outcomes;
  private final Progress progress;

  public BatchReport(List<Outcome<F>> outcomes, Progress progress) {
    this.outcomes = outcomes;
    this.progress = progress;
  }

  public boolean allFailed() {
    return count(Status.FAILED) == outcomes.size();
  }

  public int count(Status status) {
    return (int) outcomes.stream().filter(outcome -> outcome.status() == status).count();
  }

  /** The messages of the first few jobs with that status, after a count of all. */
  public List<String> problems(Status status) {
    if (outcomes.isEmpty() && status == Status.FAILED) {
      return List.of(NO_ROWS);
    }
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

  /** The message, after the name of its group or column if there are several. */
  public static String labelled(Job job, String message) {
    return job.label().isEmpty()
        ? message
        : (job.group().isEmpty() ? "Column " : "Group ")
            + Names.quote(job.label())
            + ": "
            + message;
  }

  public String reading() {
    if (outcomes.size() == 1 && !allFailed()) {
      F only = outcomes.get(0).finding().orElseThrow();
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

  public Report page(String title) {
    return page(title, Section.EMPTY);
  }

  /** The page with a section on the whole run above the groups. */
  public Report page(String title, Section overview) {
    Report.Builder report = Report.builder(title).overview(overview);
    if (outcomes.isEmpty()) {
      report.failedGroup("", NO_ROWS);
    }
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
