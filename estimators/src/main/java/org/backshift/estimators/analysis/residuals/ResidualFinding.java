package org.backshift.estimators.analysis.residuals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Application;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Status;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.residuals.Correlations;
import org.backshift.estimators.residuals.DirectStart;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.ResidualOptions;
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

  private final List<Correlations> directCorrelations;
  private final ArmaxModel model;
  private final ResidualOptions options;
  private final Supplier<Sample> reload;
  private final Progress progress;
  private final String basis;
  private final List<String> remarks;
  private final List<String> cautions = new ArrayList<>();

  ResidualFinding(
      Application application, ResidualOptions options, ResidualCheck check, Progress progress) {
    this.options = options;
    this.progress = progress;
    model = application.model();
    reload = application.reload();
    verdict = check.verdict();
    tests = check.tests();
    correlations = check.correlations();
    directCorrelations = check.directStart().map(DirectStart::correlations).orElse(List.of());
    method = check.residuals().method().name().toLowerCase(Locale.ROOT);
    rows = check.rows();
    lags = check.lags();
    fitted = check.isFitted();
    ResidualReading reading = new ResidualReading(model, check, options.significance());
    basis = reading.basis();
    remarks = reading.remarks();
    cautions.addAll(application.warnings());
    cautions.addAll(check.warnings());
    cautions.addAll(reading.noiseWarnings());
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
          "The residual test rejects the model of %s. %s"
              .formatted(Words.list(model.outputNames()), verdict.nextStep()));
    }
    warnings.addAll(cautions);
    return warnings;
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
    Sample sample = reload.get();
    ResidualCheck check = ResidualCheck.of(model, sample.series(), options, progress);
    Section.Builder section =
        Section.builder()
            .verdict(verdict.passed() ? Status.OK : Status.WARNING, verdict.finding())
            .reading(basis);
    remarks.forEach(section::reading);
    return section
        .addAll(
            new ResidualCharts(model, check, this, sample.domain()).blocks(options.significance()))
        .build();
  }
}
