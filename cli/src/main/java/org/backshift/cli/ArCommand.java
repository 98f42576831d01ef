package org.backshift.cli;

import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Exact AR ML. */
@Command(
    description = "Fit an autoregression to each output by exact maximum likelihood.",
    customSynopsis = "backshift ar DATA.csv --outputs y [--order N] --out DIR [OPTIONS]")
final class ArCommand extends LearnerCommand {
  private static final ExactArOptions DEFAULTS = ExactArOptions.defaults();

  @Option(
      names = "--order",
      paramLabel = "N",
      order = METHOD,
      description = "Past values in the model. Default: chosen from the data.")
  private @Nullable Integer order;

  @Option(
      names = "--max-order",
      paramLabel = "N",
      order = RUN,
      description = "The highest order to try. Default: from the row count.")
  private @Nullable Integer maxOrder;

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      order = RUN,
      description = "What ranks the orders: bic (the default), aic or aicc.")
  private Criterion criterion = DEFAULTS.criterion();

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      order = RUN,
      description = "automatic (the default), algebraic, coupled or newton-raphson.")
  private Solver solver = DEFAULTS.solver();

  @Override
  Analysis analysis() {
    ExactArOptions.Builder method = DEFAULTS.toBuilder().criterion(criterion).solver(solver);
    ifGiven(order, method::order);
    ifGiven(maxOrder, method::maxOrder);
    ifGiven(intercept(), method::intercept);
    return new ArAnalysis(outputs, dataOptions(), method.build());
  }
}
