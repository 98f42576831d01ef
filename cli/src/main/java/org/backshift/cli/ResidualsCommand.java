package org.backshift.cli;

import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Backforecast Residual Test. */
@Command(
    description = "Test whether a model leaves anything in the data unexplained.",
    customSynopsis = "backshift residuals DATA.csv --model model.csv --out DIR [OPTIONS]")
final class ResidualsCommand extends ModelUserCommand {
  private static final ResidualOptions DEFAULTS = ResidualOptions.defaults();

  @Mixin private ContinuationOption continues = new ContinuationOption();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      order = METHOD,
      description = "automatic (the default), direct, discard, backforecast, exact or innovations.")
  private Method residuals = DEFAULTS.method();

  @Option(
      names = "--lags",
      paramLabel = "N",
      order = METHOD,
      description = "The lags of each correlation test. Default: suited to the rows and the model.")
  private @Nullable Integer lags;

  @Option(
      names = "--significance",
      paramLabel = "P",
      order = METHOD,
      description = "How often a right model may be rejected. Default: ${DEFAULT-VALUE}.")
  private double significance = DEFAULTS.significance();

  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      order = METHOD,
      description =
          "A model passes if its one-step error could fall by less than this. Default: ${DEFAULT-VALUE}.")
  private double tolerance = DEFAULTS.tolerance();

  @Option(
      names = "--fitted",
      paramLabel = "ANSWER",
      order = METHOD,
      description =
          "Whether the model was fitted on these rows: automatic (the default), yes or no.")
  private Fitted fitted = DEFAULTS.fitted();

  @Override
  Analysis analysis() {
    ResidualOptions.Builder method =
        DEFAULTS.toBuilder()
            .method(residuals)
            .significance(significance)
            .fitted(fitted)
            .tolerance(tolerance);
    ifGiven(lags, method::lags);
    return new ResidualAnalysis(
        dataOptions(), method.build(), modelUse().continuation(continues.answer).build());
  }
}
