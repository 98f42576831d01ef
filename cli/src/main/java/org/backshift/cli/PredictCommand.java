package org.backshift.cli;

import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.PredictOptions.Kind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** ARMAX Predictor. */
@Command(
    description = "Predict each row from those before it, and forecast rows without outputs.",
    customSynopsis =
        "backshift predict [DATA.csv] --model model.csv [--horizon H] --out DIR [OPTIONS]")
final class PredictCommand extends ModelUserCommand {
  private static final PredictOptions DEFAULTS = PredictOptions.defaults();

  @Mixin private ContinuationOption continues = new ContinuationOption();

  @Option(
      names = "--horizon",
      paramLabel = "H",
      order = METHOD,
      description =
          "Rows to add after the last, and forecast. Without DATA.csv, after the training data's last. Default: ${DEFAULT-VALUE}.")
  private int horizon = DEFAULTS.horizon();

  @Option(
      names = "--level",
      paramLabel = "P",
      order = METHOD,
      description = "The share of values that an interval should hold. Default: ${DEFAULT-VALUE}.")
  private double level = DEFAULTS.level();

  @Option(
      names = "--hold-inputs",
      order = METHOD,
      description = "Let an input keep its last value where it is not given.")
  private boolean holdInputs = DEFAULTS.holdInputs();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      order = METHOD,
      description = "one-step (the default), k-step, or free-run from the inputs alone.")
  private @Nullable Kind kind;

  @Option(
      names = "--steps",
      paramLabel = "K",
      order = METHOD,
      description = "Predict each row from K rows before. Implies --kind k-step.")
  private @Nullable Integer steps;

  @Option(
      names = "--warm-up",
      paramLabel = "N",
      order = METHOD,
      description = "The first rows, which set the start of a free run. Implies --kind free-run.")
  private @Nullable Integer warmUpRows;

  @Override
  boolean needsData() {
    return horizon == 0;
  }

  @Override
  Analysis analysis() {
    PredictOptions.Builder method =
        DEFAULTS.toBuilder().horizon(horizon).level(level).holdInputs(holdInputs);
    ifGiven(impliedKind(), method::kind);
    ifGiven(steps, method::steps);
    ifGiven(warmUpRows, method::warmUpRows);
    return new PredictAnalysis(
        dataOptions(), method.build(), modelUse().continuation(continues.answer).build());
  }

  private @Nullable Kind impliedKind() {
    Kind implied = kind;
    if (implied == null && (steps != null || warmUpRows != null)) {
      implied = steps != null ? Kind.K_STEP : Kind.FREE_RUN;
    }
    if ((steps != null && implied != Kind.K_STEP)
        || (warmUpRows != null && implied != Kind.FREE_RUN)) {
      throw new InputException(
          "--steps goes with --kind k-step, and --warm-up with --kind free-run. Choose one kind.");
    }
    return implied;
  }
}
