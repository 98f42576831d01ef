package org.backshift.cli;

import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.ld2.Ld2Options.Rule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** LD² Order Select. */
@Command(
    description = "Choose the AR and MA orders of each output, and fit that model.",
    customSynopsis = "backshift order DATA.csv --outputs y --out DIR [OPTIONS]")
final class OrderCommand extends LearnerCommand {
  private static final Ld2Options DEFAULTS = Ld2Options.defaults();

  @Mixin private SeasonalOption seasonal = new SeasonalOption();

  @Option(
      names = "--max-na",
      paramLabel = "N",
      order = METHOD,
      description = "The highest AR order to try. Default: widened as the data ask.")
  private @Nullable Integer maxNa;

  @Option(
      names = "--max-nc",
      paramLabel = "N",
      order = METHOD,
      description = "The highest MA order to try. Default: widened as the data ask.")
  private @Nullable Integer maxNc;

  @Option(
      names = "--rule",
      paramLabel = "RULE",
      order = RUN,
      description = "What decides: bic (the default), or the published threshold rule.")
  private Rule rule = DEFAULTS.rule();

  @Option(
      names = "--filter-order",
      paramLabel = "N",
      order = RUN,
      description = "The longest filter behind the mismatch d. Default: from the highest orders.")
  private @Nullable Integer filterOrder;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      order = RUN,
      description =
          "With --rule threshold: the largest mismatch accepted. Default: ${DEFAULT-VALUE}.")
  private double threshold = DEFAULTS.threshold();

  @Option(
      names = "--no-refine",
      order = RUN,
      description = "With --rule threshold: keep the coefficients unrefined.")
  private boolean noRefine = !DEFAULTS.refine();

  @Override
  Analysis analysis() {
    Ld2Options.Builder method =
        DEFAULTS.toBuilder().rule(rule).threshold(threshold).refine(!noRefine);
    ifGiven(maxNa, method::maxNa);
    ifGiven(maxNc, method::maxNc);
    ifGiven(filterOrder, method::filterOrder);
    ifGiven(intercept(), method::intercept);
    return OrderAnalysis.of(outputs, dataOptions(), method.build(), seasonal.structure().build());
  }
}
