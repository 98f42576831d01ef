package org.backshift.cli;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.multistage.MultiStageOptions.Form;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.structured.StructureOptions.Structure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Multi-Stage MIMO ARMAX. */
@Command(
    description = "Fit a model of one or more outputs, with or without inputs.",
    customSynopsis = "backshift armax DATA.csv --outputs a,b [--inputs u,v] --out DIR [OPTIONS]")
final class ArmaxCommand extends InputLearnerCommand {
  private static final MultiStageOptions DEFAULTS = MultiStageOptions.defaults();

  @Option(
      names = "--structure",
      paramLabel = "NAME",
      order = METHOD,
      description =
          "How inputs act: armax (the default), regression, box-jenkins or output-error. Outside armax, na and nc are the noise's orders.")
  private Structure structure = StructureOptions.defaults().structure();

  @Option(
      names = "--nf",
      split = ",",
      paramLabel = "N",
      order = METHOD,
      description =
          "The order of an input's own dynamics: one for all, or one each. Default: chosen from the data.")
  private List<Integer> denominatorOrders = new ArrayList<>();

  @Mixin private SeasonalOption seasonal = new SeasonalOption();

  @Option(
      names = "--stable",
      order = METHOD,
      description = "Hold stable: keep the model from growing without bound.")
  private boolean stable = DEFAULTS.holdStable();

  @Option(
      names = "--max-na",
      paramLabel = "N",
      order = RUN,
      description = "The highest na to try. Default: ${DEFAULT-VALUE}.")
  private int maxNa = DEFAULTS.maxNa();

  @Option(
      names = "--max-nb",
      paramLabel = "N",
      order = RUN,
      description = "The highest nb to try. Default: ${DEFAULT-VALUE}.")
  private int maxNb = DEFAULTS.maxNb();

  @Option(
      names = "--max-nc",
      paramLabel = "N",
      order = RUN,
      description = "The highest nc to try. Default: ${DEFAULT-VALUE}.")
  private int maxNc = DEFAULTS.maxNc();

  @Option(
      names = "--max-delay",
      paramLabel = "N",
      order = RUN,
      description = "The longest delay to try. Default: a quarter of the rows.")
  private @Nullable Integer maxDelay;

  @Option(
      names = "--no-refine",
      order = RUN,
      description = "Stop after the four linear stages, short of the likelihood's maximum.")
  private boolean noRefine = !DEFAULTS.refine();

  @Option(
      names = "--form",
      paramLabel = "FORM",
      order = RUN,
      description = "Of stage 2: best (the default), main, approximation-1 or approximation-2.")
  private Form form = DEFAULTS.form();

  @Option(
      names = "--long-order",
      paramLabel = "N",
      order = RUN,
      description = "The order of the long ARX model of stage 1. Default: from the row count.")
  private @Nullable Integer longOrder;

  @Option(
      names = "--long-order-by-bic",
      order = RUN,
      description = "Choose that order by BIC, up to --long-order or its default.")
  private boolean longOrderByBic = DEFAULTS.longOrderByBic();

  @Option(
      names = "--main-form-lag",
      paramLabel = "N",
      order = RUN,
      description =
          "The last lag that the main form reads, the paper's r. Default: max(na, nc) + nc.")
  private @Nullable Integer mainFormLag;

  @Option(
      names = "--stage-iterations",
      paramLabel = "N",
      order = RUN,
      description = "Repeats of stages 3 and 4, at most. Default: ${DEFAULT-VALUE}.")
  private int stageIterations = DEFAULTS.stageIterations();

  @Override
  Analysis analysis() {
    MultiStageOptions.Builder method =
        DEFAULTS.toBuilder()
            .delays(delays)
            .holdStable(stable)
            .maxNa(maxNa)
            .maxNb(maxNb)
            .maxNc(maxNc)
            .refine(!noRefine)
            .form(form)
            .longOrderByBic(longOrderByBic)
            .stageIterations(stageIterations);
    ifGiven(na, method::na);
    ifGiven(nb(), method::nb);
    ifGiven(nc, method::nc);
    ifGiven(maxDelay, method::maxDelay);
    ifGiven(longOrder, method::longOrder);
    ifGiven(mainFormLag, method::mainFormLag);
    ifGiven(intercept(), method::intercept);
    StructureOptions structured =
        seasonal
            .structure()
            .structure(structure)
            .inputOrders(inputOrders.size() > 1 ? inputOrders : List.of())
            .denominatorOrders(denominatorOrders)
            .build();
    return ArmaxAnalysis.of(outputs, inputs, dataOptions(), method.build(), structured);
  }
}
