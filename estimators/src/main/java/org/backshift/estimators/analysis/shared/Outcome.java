package org.backshift.estimators.analysis.shared;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.backshift.estimators.report.Status;

/**
 * How one job ended.
 *
 * @param finding empty if it failed
 * @param message the reason why it failed, or else its warnings; empty if all is well
 */
public record Outcome<F extends Finding>(
    Job job, Optional<F> finding, Status status, String message) {
  static <F extends Finding> Outcome<F> of(Job job, F finding) {
    List<String> warnings = finding.warnings();
    return new Outcome<>(
        job,
        Optional.of(finding),
        warnings.isEmpty() ? Status.OK : Status.WARNING,
        String.join(" ", warnings));
  }

  static <F extends Finding> Outcome<F> failed(Job job, String reason) {
    return new Outcome<>(job, Optional.empty(), Status.FAILED, reason);
  }

  /** As tables spell it: ok, warning or failed. */
  public String statusText() {
    return status.name().toLowerCase(Locale.ROOT);
  }
}
