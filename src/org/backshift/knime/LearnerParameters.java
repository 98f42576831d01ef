package org.backshift.knime;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.DataOptions;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;

/** The settings of every node that fits a model. */
abstract class LearnerParameters extends DataParameters {
  static final String INTERCEPT = "Fit a constant level";
  static final String INTERCEPT_HELP =
      """
      Adds a constant (the intercept) to the equation, so that the series can vary around a level \
      other than zero. After one difference, it is a steady drift.""";

  // The smaller combo box stays empty in some front ends, which get its choices too late.
  @Layout(Sections.Signals.class)
  @ChoicesProvider(ColumnChoices.Signals.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Outputs")
  @Widget(
      title = "Columns to model (outputs)",
      description =
          """
          The measured series that you want to explain or forecast, such as a temperature or \
          monthly sales. Missing cells are allowed.""")
  String[] outputs = {};

  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Time.class)
  @Persistor(OptionalColumn.Time.class)
  @Widget(title = "Time column", description = TIME_HELP)
  Optional<String> time = DataOptions.DEFAULT.time();

  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Name.class)
  @Persistor(OptionalColumn.Group.class)
  @Widget(
      title = "One model per group",
      description =
          """
          A column such as a sensor or product name. Each of its values gets its own model, from \
          its own rows. The groups' rows may be mixed.""")
  Optional<String> group = DataOptions.DEFAULT.group();

  @Advanced
  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Name.class)
  @Persistor(OptionalColumn.Segment.class)
  @Widget(title = "Separate recordings (segments)", description = SEGMENT_HELP)
  Optional<String> segment = DataOptions.DEFAULT.segment();

  @Layout(Sections.Trend.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Differences",
      description =
          """
          Set 1 for a series that trends or wanders: the model then describes the change from row \
          to row. Keep 0 for a series that returns to a level. The node warns when a difference \
          would help. Predictions come back in the original units either way.""")
  int difference = DataOptions.DEFAULT.differencing().order();

  @Layout(Sections.Trend.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Rows per season",
      description =
          """
          For a pattern that repeats: 12 for monthly data with a yearly pattern, 24 for hourly data \
          with a daily one. The model then describes the change from one season before. Keep 0 for \
          none.""")
  int season = DataOptions.DEFAULT.differencing().season();

  @Override
  final boolean isComplete() {
    return outputs.length > 0;
  }

  final List<String> outputColumns() {
    if (!isComplete()) {
      throw new InputException("Open the node's settings, and choose the columns to model.");
    }
    return List.of(outputs);
  }

  final DataOptions dataOptions() {
    return rowOptions(time, group, segment).withDifference(difference).withSeason(season);
  }
}
