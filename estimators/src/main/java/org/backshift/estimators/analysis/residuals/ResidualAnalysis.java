package org.backshift.estimators.analysis.residuals;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.applying.PlacedSeries;
import org.backshift.estimators.analysis.shared.Application;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.analysis.shared.ModelApplier;
import org.backshift.estimators.analysis.shared.Outcome;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.Verdict;
import org.backshift.estimators.table.TableSpec;

/** The Backforecast Residual Test node and the residuals command. */
public final class ResidualAnalysis extends ModelApplier<ResidualFinding> {
  public static final String RESIDUALS = "residuals";
  public static final String TESTS = "tests";
  public static final String CORRELATIONS = "correlations";

  private final ResidualOptions options;
  private final boolean keepWildValues;

  public ResidualAnalysis(DataOptions data, ResidualOptions options) {
    this(data, options, ModelUseOptions.defaults());
  }

  public ResidualAnalysis(DataOptions data, ResidualOptions options, ModelUseOptions use) {
    super("Backforecast Residual Test", data, use, 0);
    keepWildValues = data.keepsWildValues();
    this.options = options;
  }

  @Override
  protected String rowTableName() {
    return RESIDUALS;
  }

  @Override
  protected List<String> addedColumns(String output) {
    return List.of("Residual (" + output + ")", "Standardised (" + output + ")");
  }

  @Override
  protected ResidualFinding apply(Application application, Progress progress) {
    Function<PlacedSeries, ResidualRun> tester =
        placed -> new ResidualRun(placed, options, keepWildValues, progress);
    ResidualRun run = tester.apply(application.placed());
    for (int output = 0; output < run.placed.series().outputCount(); output++) {
      application.put(output, 0, run.inSample(run.check.residuals().values(output)));
      application.put(output, 1, run.inSample(run.check.residuals().standardised(output)));
    }
    Supplier<PlacedSeries> reload = application.reloadPlaced();
    return new ResidualFinding(run, options.significance(), () -> tester.apply(reload.get()));
  }

  @Override
  protected Map<String, TableSpec> otherSpecs() {
    Map<String, TableSpec> specs = new LinkedHashMap<>();
    specs.put(TESTS, ResidualTables.TESTS);
    specs.put(CORRELATIONS, ResidualTables.CORRELATIONS);
    return specs;
  }

  @Override
  protected void finish(Batch<ResidualFinding> batch, Result.Builder result) {
    result
        .table(TESTS, ResidualTables.tests(batch.outcomes(), options.significance()))
        .table(CORRELATIONS, ResidualTables.correlations(batch.outcomes()))
        .variables(ownVariables(batch.outcomes()));
  }

  @Override
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>(super.variables());
    variables.putAll(ownVariables(List.of()));
    return variables;
  }

  /**
   * They speak of the worst series, so that a workflow never goes on with one that has not passed.
   */
  private static Map<String, Object> ownVariables(List<Outcome<ResidualFinding>> outcomes) {
    List<ResidualFinding> tested =
        outcomes.stream().flatMap(outcome -> outcome.finding().stream()).toList();
    Optional<ResidualFinding> worst =
        tested.stream()
            .min(
                Comparator.comparing((ResidualFinding finding) -> finding.verdict.passed())
                    .thenComparingDouble(finding -> finding.verdict.pValue()));
    Optional<Verdict> verdict = worst.map(finding -> finding.verdict);
    int rejected = (int) tested.stream().filter(finding -> !finding.verdict.passed()).count();
    boolean passed = rejected == 0 && !tested.isEmpty() && tested.size() == outcomes.size();
    String whyUntested =
        outcomes.stream()
            .filter(outcome -> outcome.finding().isEmpty())
            .map(Outcome::message)
            .findFirst()
            .orElse("");
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("backshift_passed", passed);
    variables.put("backshift_verdict", passed ? "passed" : rejected > 0 ? "rejected" : "untested");
    variables.put("backshift_rejected", rejected);
    variables.put(
        "backshift_cause", verdict.map(Verdict::cause).orElse(Verdict.Cause.NONE).label());
    variables.put(
        "backshift_message",
        passed || rejected > 0 ? verdict.orElseThrow().message() : whyUntested);
    variables.put(
        "backshift_p_value",
        verdict.map(own -> Verdict.amongMany(own.pValue(), tested.size())).orElse(0.0));
    variables.put(
        "backshift_gain_percent",
        tested.stream()
            .mapToDouble(finding -> finding.gainPercent)
            .filter(Double::isFinite)
            .max()
            .orElse(0));
    variables.put("backshift_method", worst.map(finding -> finding.method).orElse(""));
    return variables;
  }
}
