package org.backshift.knime;

import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.MovingAverage;
import org.backshift.estimators.armmax.PriorOptions;
import org.backshift.estimators.armmax.SearchMethod;
import org.backshift.estimators.armmax.SearchOptions;
import org.backshift.estimators.armmax.Weighting;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.Flag;
import org.backshift.knime.dialog.NumberList;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.Ticked;
import org.backshift.knime.node.Help;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The dialog of ARMMAX-QB. */
@LoadDefaultsForAbsentFields
final class ArmmaxParameters extends InputLearnerParameters {
  private static final ArmmaxOptions DEFAULTS = ArmmaxOptions.DEFAULT;

  enum Weights {
    @Label(
        value = "Lasts a while",
        description = "The kind of noise of the last rows tends to stay.")
    TRACKING,
    @Label(value = "Changes freely", description = "Each row draws its kind afresh, as published.")
    CONSTANT
  }

  enum Search {
    @Label(value = "Thorough", description = "From several starts, with the best one polished.")
    MARGINAL,
    @Label(value = "As published", description = "The authors' search, from one start.")
    PUBLISHED
  }

  enum Intercept {
    @Label(
        value = "Automatic",
        description = "Yes, unless the series is differenced twice or more.")
    AUTOMATIC,
    @Label(value = "Yes", description = "Always fit it.")
    YES,
    @Label(value = "No", description = "Hold it at zero.")
    NO
  }

  @Layout(Sections.Noise.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Widget(
      title = "Kinds of noise to look for",
      description =
          """
          Keep 1 if the disturbances always have the same character. Set 2 or more if they switch, \
          say between operating modes; the predictions then show when.""")
  @Flag("--mixture")
  int mixtureSize = DEFAULTS.mixtureSize();

  @Layout(Sections.Noise.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Widget(
      title = "Memory (forgetting factor)",
      description =
          """
          The weight that the past keeps at each new row. 1 forgets nothing. For a system that \
          drifts, 0.999 remembers about 1000 rows, and 0.99 about 100.""")
  double forgetting = DEFAULTS.forgetting();

  @Advanced
  @Layout(Sections.Noise.class)
  @TextInputWidget(placeholder = "search for them")
  @Widget(
      title = "Known kinds of noise (MA parts)",
      description =
          """
          If you know the weights of the past errors, give them instead of searching: commas between \
          the weights, semicolons between the kinds, such as <tt>-0.8, 0.6; 0.5</tt>.""")
  String components = "";

  @Advanced
  @Layout(Sections.Noise.class)
  @ValueSwitchWidget
  @Widget(
      title = "A kind of noise",
      description = "What is assumed about the switches, if there are several kinds.")
  Weights weighting = same(Weights.class, DEFAULTS.weighting());

  @Layout(Sections.Search.class)
  @ValueSwitchWidget
  @Widget(
      title = "Search for the noise",
      description = "How unknown weights of the past errors are found.")
  @Flag("--search")
  Search searchMethod = same(Search.class, DEFAULTS.search().method());

  @Layout(Sections.Search.class)
  @TextInputWidget(placeholder = "automatic")
  @Widget(
      title = "First guess",
      description =
          "Weights of the past errors to start from, written like the known kinds of noise.")
  String start = "";

  @Layout(Sections.Search.class)
  @Widget(
      title = "First step (simplex size)",
      description =
          "How far from the first guess the search looks at first. The sign is its direction.")
  double simplexSize = DEFAULTS.search().simplexSize();

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Widget(title = "Expansion", description = "How much a good step stretches the search's simplex.")
  double expansion = DEFAULTS.search().expansion();

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Widget(
      title = "Contraction",
      description = "How much a failed step shrinks the search's simplex.")
  double contraction = DEFAULTS.search().contraction();

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Thousandth.class)
  @Widget(
      title = "Fix the smallest step",
      description =
          "The search stops when its steps are this small. Unticked, it suits the kind of search.")
  Optional<Double> sizeTolerance = Optional.ofNullable(DEFAULTS.search().sizeTolerance());

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Smallest gain",
      description =
          "The search stops when a step improves the fit (log-likelihood) by less than this per row; 0 never stops it.")
  double gainTolerance = DEFAULTS.search().gainTolerance();

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Widget(
      title = "Most steps",
      description = "The search gives up on a start after this many steps.")
  @Flag("--max-iterations")
  int mostIterations = DEFAULTS.search().mostIterations();

  @Layout(Sections.Method.class)
  @ValueSwitchWidget
  @Widget(title = INTERCEPT, description = INTERCEPT_HELP)
  Intercept intercept = Intercept.AUTOMATIC;

  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Widget(title = Help.LEVEL, description = Help.LEVEL_HELP)
  double level = DEFAULTS.level();

  @Layout(Sections.Prior.class)
  @TextInputWidget(placeholder = "zeros")
  @Widget(
      title = "Expected coefficients",
      description =
          "The AR ones by lag, then each input's, such as <tt>1.4, -0.7</tt>. One value serves for all.")
  String priorMeans = "";

  @Layout(Sections.Prior.class)
  @TextInputWidget(placeholder = "nothing is assumed")
  @Widget(
      title = "Their standard deviations",
      description = "How sure the expected coefficients are: one value for all, or one each.")
  String priorDeviations = "";

  @Layout(Sections.Prior.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Unit.class)
  @Widget(
      title = "Expected noise variance",
      description =
          "It weighs the prior against the rows, so the two fields above and the next one need it.")
  Optional<Double> priorVariance = Optional.empty();

  @Layout(Sections.Prior.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Rows that this variance is worth",
      description = "How many measured rows the expected noise variance counts as.")
  double priorRows = DEFAULTS.prior().rows();

  @Layout(Sections.Prior.class)
  @TextInputWidget(placeholder = "1 each")
  @Widget(
      title = "Rows credited to each kind of noise",
      description =
          "How many rows each kind counts as having made already, from 0.5 up: one value for all, or one each.")
  String priorCounts = "";

  @Override
  public Analysis analysis(DataColumns data) {
    ArmmaxOptions.Builder options =
        ArmmaxOptions.builder()
            .delays(delays())
            .components(MovingAverage.parseAll(components))
            .mixtureSize(mixtureSize)
            .weighting(same(Weighting.class, weighting))
            .forgetting(forgetting)
            .level(level)
            .search(searchOptions())
            .prior(priorOptions());
    na.ifPresent(options::na);
    nb.ifPresent(options::nb);
    nc.ifPresent(options::nc);
    if (intercept != Intercept.AUTOMATIC) {
      options.intercept(intercept == Intercept.YES);
    }
    return new ArmmaxAnalysis(
        outputColumns(data), inputColumns(inputs, data), dataOptions(data), options.build());
  }

  private SearchOptions searchOptions() {
    return new SearchOptions(
        same(SearchMethod.class, searchMethod),
        MovingAverage.parseAll(start),
        simplexSize,
        sizeTolerance.orElse(null),
        mostIterations,
        gainTolerance,
        expansion,
        contraction);
  }

  private PriorOptions priorOptions() {
    PriorOptions.Builder prior =
        PriorOptions.builder()
            .means(NumberList.decimal("The text for the expected coefficients", priorMeans))
            .deviations(
                NumberList.decimal("The text for their standard deviations", priorDeviations))
            .rows(priorRows);
    priorVariance.ifPresent(prior::variance);
    if (!priorCounts.isBlank()) {
      prior.counts(NumberList.decimal("The text for the credited rows", priorCounts));
    }
    return prior.build();
  }
}
