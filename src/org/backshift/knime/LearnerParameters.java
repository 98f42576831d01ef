package org.backshift.knime;

import java.util.List;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.knime.dialog.AnalysisParameters;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.SeriesParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;

/** The settings of the learners that fit orders. */
abstract class LearnerParameters extends SeriesParameters {
  static final String INTERCEPT = "Fit a constant level";
  static final String INTERCEPT_HELP =
      """
      Adds a constant (the intercept) to the equation, so that the series can vary around a level \
      other than zero. After one difference, it is a steady drift.""";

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
  public final List<Class<? extends AnalysisParameters>> advisedDialogs() {
    return List.of(getClass(), ArmaxParameters.class);
  }

  @Override
  protected final DataOptions dataOptions(DataColumns data) {
    return super.dataOptions(data).withDifference(difference).withSeason(season);
  }
}
