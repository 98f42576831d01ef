package org.backshift.estimators.analysis.residuals;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.analysis.applying.PlacedSeries;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.TestResult;
import org.backshift.estimators.residuals.TestResult.Kind;
import org.backshift.estimators.residuals.Verdict;

/** The sentences that go with a verdict. */
record ResidualReading(PlacedSeries placed, ResidualCheck check, double significance) {
  /** Residuals this much larger than the model's noise turn a 95% interval into an 88% one. */
  private static final double NOTABLE_RATIO = 1.25;

  /** What the verdict rests on. */
  String basis() {
    String method =
        switch (check.residuals().method()) {
          case DIRECT -> "come from a direct start";
          case DISCARD -> "come from a direct start, without its transient";
          case BACKFORECAST -> "are backforecast";
          case EXACT -> "are the exact ones";
          case INNOVATIONS, AUTOMATIC -> "are standardised innovations";
        };
    return "The overall p-value is %s%s. The %s residuals %s, %s. %s"
        .formatted(
            Words.pValue(check.verdict().pValue()),
            check.countedTests() > 1 ? ", which allows for " + check.countedTests() + " tests" : "",
            Words.count(check.rows()),
            method,
            check.residuals().reason(),
            fittedInWords());
  }

  private String fittedInWords() {
    if (!check.isFitted()) {
      return ("The tests take the model as not fitted on these rows. "
              + placed.continuationInWords())
          .strip();
    }
    Series series = placed.sample().series();
    int fitted = placed.fittedSteps();
    return fitted > 0 && fitted < series.measuredEnd(series.segmentCount() - 1)
        ? "The model was fitted on the first %s of %s, and the tests allow for that."
            .formatted(Words.count(fitted), Words.count(series.rows(), "row"))
        : "The model was fitted on these rows, and the tests allow for that.";
  }

  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (check.directStartMisleads()) {
      remarks.add(
          "The direct start, which takes the noise before the first row as zero, would have misled: "
              + check
                  .directStart()
                  .map(
                      direct ->
                          "it %s this model (p-value %s)."
                              .formatted(
                                  check.verdict().passed() ? "rejects" : "passes",
                                  Words.pValue(direct.pValue())))
                  .orElse("its residuals explode."));
    }
    if (!check.controlledInputs().isEmpty()) {
      remarks.add(
          "The output acts back on %s, as under feedback control, so a correlation in the same row is no fault and is not tested."
              .formatted(Words.list(check.controlledInputs())));
    }
    List<String> outputs = placed.model().outputNames();
    List<String> skewed =
        check.tests().stream()
            .filter(test -> test.kind() == Kind.NORMALITY)
            .filter(test -> Verdict.amongMany(test.pValue(), outputs.size()) < significance)
            .map(TestResult::output)
            .toList();
    if (!skewed.isEmpty()) {
      remarks.add(
          "The residuals of %s are not Gaussian. That does not count against the model, but its intervals are rough."
              .formatted(Words.list(skewed)));
    }
    return remarks;
  }

  /**
   * White residuals can still be larger than the model says, as when a plant has become noisier.
   */
  List<String> noiseWarnings() {
    List<String> warnings = new ArrayList<>();
    double limit = Math.max(NOTABLE_RATIO, 1 + 4 / Math.sqrt(2.0 * check.rows()));
    for (int output = 0; output < placed.series().outputCount(); output++) {
      double ratio = check.spread(output) / check.residuals().noiseSpread(output);
      if (ratio > limit && check.verdict().passed()) {
        warnings.add(
            "The residuals of %s are %s times as large as the model's noise, so its intervals are too narrow. Refit on recent rows, or correct its covariance."
                .formatted(placed.series().signalName(output), Words.number(ratio, 3)));
      }
    }
    return warnings;
  }
}
