package org.backshift.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backshift.cli.csv.CsvInput;
import org.backshift.cli.csv.CsvOptions;
import org.backshift.cli.csv.Wanted;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.MovingAverage;
import org.backshift.estimators.armmax.PriorOptions;
import org.backshift.estimators.armmax.SearchMethod;
import org.backshift.estimators.armmax.SearchOptions;
import org.backshift.estimators.armmax.Weighting;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** ARMMAX-QB. */
@Command(
    description = "Fit under unknown or changing noise, and continue from run to run.",
    customSynopsis =
        "backshift armmax DATA.csv --outputs y [--inputs u] [--state FILE] --out DIR [OPTIONS]")
final class ArmmaxCommand extends InputLearnerCommand {
  private static final ArmmaxOptions DEFAULTS = ArmmaxOptions.DEFAULT;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      order = METHOD,
      description = "The state.csv of the last run, to go on from with new rows.")
  private @Nullable Path state;

  @Option(
      names = "--components",
      paramLabel = "PARTS",
      order = METHOD,
      description = "Fixed MA parts to mix, such as '-0.8, 0.6; 0.5'. Default: searched for.")
  private String components = "";

  @Option(
      names = "--mixture",
      paramLabel = "M",
      order = METHOD,
      description = "How many MA parts to search for. Default: ${DEFAULT-VALUE}.")
  private int mixtureSize = DEFAULTS.mixtureSize();

  @Option(
      names = "--forgetting",
      paramLabel = "X",
      order = METHOD,
      description =
          "The weight that the past keeps at each row; 1 forgets nothing. Default: ${DEFAULT-VALUE}.")
  private double forgetting = DEFAULTS.forgetting();

  @Option(
      names = "--intercept",
      order = RUN,
      description = "Fit a constant term even after differencing twice.")
  private boolean forceIntercept;

  @Option(
      names = "--weighting",
      paramLabel = "KIND",
      order = RUN,
      description = "Of the mixture's parts: tracking (the default) or constant.")
  private Weighting weighting = DEFAULTS.weighting();

  @Option(
      names = "--level",
      paramLabel = "P",
      order = RUN,
      description = "The share of values that an interval should hold. Default: ${DEFAULT-VALUE}.")
  private double level = DEFAULTS.level();

  @Option(
      names = "--search",
      paramLabel = "METHOD",
      order = RUN,
      description = "What ranks the MA parts: marginal (the default) or published.")
  private SearchMethod search = DEFAULTS.search().method();

  @Option(
      names = "--start",
      paramLabel = "PARTS",
      order = RUN,
      description = "A first guess for the search, written like --components.")
  private String start = "";

  @Option(
      names = "--simplex-size",
      paramLabel = "X",
      order = RUN,
      description = "The size of the first simplex. Default: ${DEFAULT-VALUE}.")
  private double simplexSize = DEFAULTS.search().simplexSize();

  @Option(
      names = "--size-tolerance",
      paramLabel = "X",
      order = RUN,
      description = "Stop the search at this relative size. Default: the method's own.")
  private @Nullable Double sizeTolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      order = RUN,
      description = "Stop the search after so many steps from a start. Default: ${DEFAULT-VALUE}.")
  private int mostIterations = DEFAULTS.search().mostIterations();

  @Option(
      names = "--gain-tolerance",
      paramLabel = "X",
      order = RUN,
      description =
          "Stop the search at this gain in log-likelihood per row. Default: ${DEFAULT-VALUE}.")
  private double gainTolerance = DEFAULTS.search().gainTolerance();

  @Option(
      names = "--expansion",
      paramLabel = "X",
      order = RUN,
      description = "How much a good step stretches the simplex. Default: ${DEFAULT-VALUE}.")
  private double expansion = DEFAULTS.search().expansion();

  @Option(
      names = "--contraction",
      paramLabel = "X",
      order = RUN,
      description = "How much a failed step shrinks the simplex. Default: ${DEFAULT-VALUE}.")
  private double contraction = DEFAULTS.search().contraction();

  @Option(
      names = "--prior-means",
      paramLabel = "X",
      split = ",",
      order = RUN,
      description = "The AR, then the input coefficients that you expect. Default: zeros.")
  private List<Double> priorMeans = DEFAULTS.prior().means();

  @Option(
      names = "--prior-deviations",
      paramLabel = "X",
      split = ",",
      order = RUN,
      description = "Their standard deviations: one for all, or one each. Default: a flat prior.")
  private List<Double> priorDeviations = DEFAULTS.prior().deviations();

  @Option(
      names = "--prior-variance",
      paramLabel = "X",
      order = RUN,
      description = "The noise variance that you expect.")
  private @Nullable Double priorVariance;

  @Option(
      names = "--prior-rows",
      paramLabel = "X",
      order = RUN,
      description = "How many rows that variance is worth. Default: ${DEFAULT-VALUE}.")
  private double priorRows = DEFAULTS.prior().rows();

  @Option(
      names = "--prior-counts",
      paramLabel = "X",
      split = ",",
      order = RUN,
      description = "The rows credited to each MA part at the start. Default: 1 each.")
  private List<Double> priorCounts = DEFAULTS.prior().counts();

  @Override
  Analysis analysis() {
    if (forceIntercept && intercept() != null) {
      throw new InputException("Give --intercept or --no-intercept, not both.");
    }
    SearchOptions searching =
        new SearchOptions(
            search,
            MovingAverage.parseAll(start),
            simplexSize,
            sizeTolerance,
            mostIterations,
            gainTolerance,
            expansion,
            contraction);
    PriorOptions.Builder prior =
        PriorOptions.builder()
            .means(priorMeans)
            .deviations(priorDeviations)
            .rows(priorRows)
            .counts(priorCounts);
    if (priorVariance != null) {
      prior.variance(priorVariance);
    }
    if (inputOrders.size() > 1) {
      throw new InputException("ARMMAX-QB has one input order for all inputs. Give one (--nb 2).");
    }
    ArmmaxOptions method =
        ArmmaxOptions.builder()
            .na(na)
            .nb(nb())
            .nc(nc)
            .delays(delays)
            .intercept(forceIntercept ? Boolean.TRUE : intercept())
            .components(MovingAverage.parseAll(components))
            .mixtureSize(mixtureSize)
            .weighting(weighting)
            .forgetting(forgetting)
            .level(level)
            .search(searching)
            .prior(prior.build())
            .build();
    return new ArmmaxAnalysis(outputs, inputs, dataOptions(), method);
  }

  @Override
  Map<String, Table> read(Analysis analysis, CsvInput csv) {
    Map<String, Table> tables = new HashMap<>();
    if (state != null) {
      Wanted columns = Wanted.text("group", "output", "item", "value");
      tables.put(Analysis.STATE, csv.read(state, CsvOptions.encodedIn(encoding), columns));
    }
    tables.put(Analysis.DATA, readData(signals(), name -> true, csv));
    return tables;
  }
}
