package org.backshift.knime.forecast;

import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.forecast.ForecastAnalysis;
import org.backshift.estimators.analysis.forecast.ForecastOptions;
import org.backshift.knime.dialog.ColumnChoices;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.OptionalOrder;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.SeriesParameters;
import org.backshift.knime.dialog.StoredFilter;
import org.backshift.knime.dialog.Ticked;
import org.backshift.knime.node.Help;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.ColumnFilterWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of Auto Forecast. */
@LoadDefaultsForAbsentFields
final class ForecastParameters extends SeriesParameters {
  private static final ForecastOptions DEFAULTS = ForecastOptions.defaults();

  @Layout(Sections.Signals.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.Signals.class)
  @Persistor(StoredFilter.Inputs.class)
  @Widget(
      title = "Columns that drive them (inputs)",
      description =
          """
          Optional: numbers, flags or text categories that influence the outputs, such as a price, \
          a holiday or a type of promotion. Give their future values in rows with empty outputs.""")
  ColumnFilter inputs = new ColumnFilter();

  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Widget(
      title = "Rows to forecast",
      description =
          """
          How far to look beyond the last measured row of each group. The table's own rows with \
          empty outputs count among them, and are always forecast.""")
  int horizon = ForecastOptions.USUAL_HORIZON;

  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Backtest origins",
      description =
          """
          Also forecasts from so many earlier points, using only what was known then, and scores the \
          result against repeating the last season. Each origin costs as much time as the forecast.""")
  int backtest = DEFAULTS.backtest();

  @Advanced
  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Widget(title = Help.LEVEL, description = Help.LEVEL_HELP)
  double level = DEFAULTS.level();

  @Advanced
  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Twelve.class)
  @Persistor(OptionalOrder.Season.class)
  @Widget(
      title = "Fix the rows per season",
      description =
          "Such as 12 for months, or 0 for none. Unticked, the seasons are found from the time column and the data.")
  Optional<Integer> season = boxed(DEFAULTS.season());

  @Advanced
  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.One.class)
  @Persistor(OptionalOrder.Difference.class)
  @Widget(
      title = "Fix the differences",
      description =
          "How often every model takes the changes from row to row. Unticked, the averaged models differ in that.")
  Optional<Integer> difference = boxed(DEFAULTS.difference());

  @Advanced
  @Layout(Sections.Rows.class)
  @Widget(title = WILD_VALUES, description = WILD_VALUES_HELP)
  boolean keepWildValues = DataOptions.DEFAULT.keepsWildValues();

  @Override
  public Analysis analysis(DataColumns data) {
    ForecastOptions.Builder options =
        ForecastOptions.builder().horizon(horizon).backtest(backtest).level(level);
    season.ifPresent(options::season);
    difference.ifPresent(options::difference);
    return new ForecastAnalysis(
        outputColumns(data),
        inputColumns(inputs, data),
        dataOptions(data).withWildValuesKept(keepWildValues),
        options.build());
  }
}
