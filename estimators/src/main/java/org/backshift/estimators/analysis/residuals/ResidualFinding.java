package org.backshift.estimators.analysis.residuals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Status;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.residuals.Correlations;
import org.backshift.estimators.residuals.DirectStart;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.TestResult;
import org.backshift.estimators.residuals.Verdict;

/** One model's tests and their reading. The residuals are computed again for a report. */
final class ResidualFinding implements Finding {
  final Verdict verdict;
  final List<TestResult> tests;
  final List<Correlations> correlations;
  final String method;
  final int rows;
  final int lags;
  final boolean fitted;
  final double gainPercent;

  private final List<Correlations> directCorrelations;
  private final List<String> outputs;
  private final double significance;
  private final Supplier<ResidualRun> again;
  private final String basis;
  private final List<String> remarks;
  private final List<String> cautions = new ArrayList<>();

  ResidualFinding(ResidualRun run, double significance, Supplier<ResidualRun> again) {
    this.significance = significance;
    this.again = again;
    ResidualCheck check = run.check;
    outputs = run.placed.model().outputNames();
    gainPercent = 100 * check.possibleGain();
    verdict = check.verdict();
    tests = check.tests();
    correlations = check.correlations();
    directCorrelations = check.directStart().map(DirectStart::correlations).orElse(List.of());
    method = check.residuals().method().name().toLowerCase(Locale.ROOT);
    rows = check.rows();
    lags = check.lags();
    fitted = check.isFitted();
    ResidualReading reading = new ResidualReading(run.placed, check, significance);
    basis = reading.basis();
    remarks = reading.remarks();
    cautions.addAll(run.warnings);
    cautions.addAll(check.warnings());
    cautions.addAll(reading.noiseWarnings());
    cautions.addAll(run.placed.warnings());
  }

  /** The same correlations after a direct start, if that differs. */
  Optional<double[]> directStartOf(Correlations own) {
    return directCorrelations.stream()
        .filter(other -> other.output().equals(own.output()) && other.source().equals(own.source()))
        .map(Correlations::values)
        .findFirst();
  }

  /** All that a reader of the tests table should know. */
  String message() {
    List<String> sentences = new ArrayList<>(List.of(verdict.message()));
    sentences.addAll(remarks);
    sentences.addAll(cautions);
    return String.join(" ", sentences);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!verdict.passed()) {
      warnings.add(
          "The residual test rejects the model of %s%s. %s"
              .formatted(Words.list(outputs), gainInWords(), verdict.nextStep()));
    }
    warnings.addAll(cautions);
    return warnings;
  }

  private String gainInWords() {
    return gainPercent > 0
        ? ", whose one-step error could be %s%% lower".formatted(Words.number(gainPercent, 2))
        : "";
  }

  @Override
  public String headline() {
    return (verdict.passed() ? "passed" : "rejected (" + verdict.cause().label() + ")")
        + ", p-value "
        + Words.pValue(verdict.pValue());
  }

  @Override
  public String reading() {
    List<String> lines = new ArrayList<>(List.of(verdict.message(), basis));
    lines.addAll(remarks);
    return String.join("\n", lines);
  }

  @Override
  public Section section() {

    Section.Builder section =
        Section.builder()
            .verdict(verdict.passed() ? Status.OK : Status.WARNING, verdict.finding())
            .reading(basis);
    remarks.forEach(section::reading);
    return section.addAll(new ResidualCharts(again.get(), this).blocks(significance)).build();
  }
}
