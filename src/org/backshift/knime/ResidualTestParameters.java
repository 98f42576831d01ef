package org.backshift.knime;

import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.Ticked;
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

/** The dialog of the Backforecast Residual Test. */
@LoadDefaultsForAbsentFields
final class ResidualTestParameters extends ModelApplierParameters {
  private static final ResidualOptions DEFAULTS = ResidualOptions.defaults();

  enum Method {
    @Label(value = "Automatic", description = "One that is valid here. The report says which.")
    AUTOMATIC,
    @Label(
        value = "Direct start",
        description = "Takes all before the first row as zero, which can mislead.")
    DIRECT,
    @Label(
        value = "Backforecast",
        description = "Estimates the start by running the model backwards. For one output.")
    BACKFORECAST,
    @Label(value = "Exact", description = "The best estimate of each error given all rows.")
    EXACT,
    @Label(
        value = "Standardised innovations",
        description = "Each row's prediction error over its expected size. Exact across gaps.")
    INNOVATIONS,
    @Label(
        value = "Discard the start",
        description = "The direct start, without the first rows that it distorts.")
    DISCARD
  }

  enum Fitted {
    @Label(value = "Automatic", description = "As the model table shows.")
    AUTOMATIC,
    @Label(value = "Yes", description = "These are the rows that it learnt from.")
    YES,
    @Label(value = "No", description = "It has not seen these rows.")
    NO
  }

  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Widget(
      title = "False alarm rate (significance)",
      description =
          """
          How often the verdict may reject a model that is right: 0.05 is one time in twenty. Lower \
          it for a job that checks many groups or runs often.""")
  double significance = DEFAULTS.significance();

  @Advanced
  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Gain too small to matter",
      description =
          """
          With many rows, the tests notice patterns that are of no use. A model passes if removing the \
          pattern would cut its typical error by less than this share: 0.01 is one percent.""")
  double tolerance = DEFAULTS.tolerance();

  @Layout(Sections.Method.class)
  @Widget(
      title = "Residuals",
      description = "How the unknown time before the first row is dealt with.")
  Method method = same(Method.class, DEFAULTS.method());

  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Ten.class)
  @Widget(
      title = "Fix the lags to test",
      description =
          "How many rows back the tests look for a pattern. Unticked, it suits the rows and the model.")
  Optional<Integer> lags = boxed(DEFAULTS.lags());

  @Layout(Sections.Method.class)
  @ValueSwitchWidget
  @Widget(
      title = "Model was fitted on these rows",
      description =
          "A model looks better on the rows that it learnt from, and the tests allow for that.")
  Fitted fitted = same(Fitted.class, DEFAULTS.fitted());

  @Override
  public Analysis analysis(DataColumns data) {
    ResidualOptions.Builder options =
        ResidualOptions.builder()
            .method(same(ResidualOptions.Method.class, method))
            .significance(significance)
            .tolerance(tolerance)
            .fitted(same(ResidualOptions.Fitted.class, fitted));
    lags.ifPresent(options::lags);
    return new ResidualAnalysis(dataOptions(data), options.build(), modelUse());
  }
}
