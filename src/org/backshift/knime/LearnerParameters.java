package org.backshift.knime;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.model.Transform;
import org.backshift.knime.dialog.AnalysisParameters;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.OptionalOrder;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.SeriesParameters;
import org.backshift.knime.dialog.Ticked;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The settings of the learners that fit orders. */
abstract class LearnerParameters extends SeriesParameters {
  static final String INTERCEPT = "Fit a constant level";
  static final String INTERCEPT_HELP =
      """
      Adds a constant (the intercept) to the equation, so that the series can vary around a level \
      other than zero. After one difference, it is a steady drift. After two, a seasonal one \
      included, it is left out.""";

  enum Scale {
    @Label(value = "As measured", description = "The outputs are modelled as they are.")
    NONE,
    @Label(
        value = "Logarithm",
        description = "For positive outputs whose swings grow with their level.")
    LOG
  }

  @Layout(Sections.Trend.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Zero.class)
  @Persistor(OptionalOrder.Difference.class)
  @Widget(
      title = "Fix the differences",
      description =
          """
          Set 1 for a series that trends or wanders: the model then describes the change from row \
          to row. Set 0 for a series that returns to a level. Predictions come back in the original \
          units either way.""")
  Optional<Integer> difference = Optional.empty();

  @Layout(Sections.Trend.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Zero.class)
  @Persistor(OptionalOrder.Season.class)
  @Widget(
      title = "Fix the rows per season",
      description =
          """
          For a pattern that repeats: 12 for monthly data with a yearly pattern, 24 for hourly data \
          with a daily one. The model then describes the change from one season before. Set 0 for \
          none.""")
  Optional<Integer> season = Optional.empty();

  @Advanced
  @Layout(Sections.Trend.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Twelve.class)
  @Persistor(OptionalOrder.Period.class)
  @Widget(
      title = "Fix the period to look at",
      description =
          """
          The rows in a season, without saying that the series must be differenced by it. Unticked, it \
          is the number above, else it comes from the time column or from the data.""")
  Optional<Integer> period = boxed(LearnerOptions.defaults().period());

  @Layout(Sections.Trend.class)
  @ValueSwitchWidget
  @Widget(
      title = "Scale of the outputs",
      description =
          "On which scale the model is fitted. Predictions come back in the original units.")
  Scale transform = same(Scale.class, LearnerOptions.defaults().transform());

  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Share of rows to hold out",
      description =
          """
          With 0.3, the last 30% of each series is kept from the fit, and the summary says how well \
          the model predicts it. With 0, the model learns from every row.""")
  double holdout = LearnerOptions.defaults().holdout();

  @Advanced
  @Layout(Sections.Rows.class)
  @Widget(title = WILD_VALUES, description = WILD_VALUES_HELP)
  boolean keepWildValues = DataOptions.DEFAULT.keepsWildValues();

  @Override
  public final List<Class<? extends AnalysisParameters>> advisedDialogs() {
    return List.of(getClass(), ArmaxParameters.class);
  }

  @Override
  protected final DataOptions dataOptions(DataColumns data) {
    LearnerOptions.Builder learner =
        LearnerOptions.builder()
            .automaticDifference(difference.isEmpty())
            .automaticSeason(season.isEmpty())
            .transform(same(Transform.class, transform))
            .holdout(holdout);
    period.ifPresent(learner::period);
    return fixedDifferences(super.dataOptions(data))
        .withLearner(learner.build())
        .withWildValuesKept(keepWildValues);
  }

  /**
   * The note on an intercept that is ticked in vain. After an automatic choice, the report has it.
   */
  final Optional<String> interceptNote(boolean ticked) {
    return ticked && !fixedDifferences(DataOptions.DEFAULT).differencing().suggestsIntercept()
        ? Optional.of(
            LearnerOptions.IGNORED_INTERCEPT
                + " Untick '"
                + INTERCEPT
                + "' under the advanced settings.")
        : Optional.empty();
  }

  private DataOptions fixedDifferences(DataOptions options) {
    return options.withDifference(difference.orElse(0)).withSeason(season.orElse(0));
  }
}
