package org.backshift.knime;

import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.response.ResponseOptions;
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
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of ARMAX Response. */
@LoadDefaultsForAbsentFields
final class ResponseParameters extends ModelUserParameters {
  private static final ResponseOptions DEFAULTS = ResponseOptions.defaults();

  enum Spacing {
    @Label(value = "Logarithmic", description = "More points among the slow swings.")
    LOGARITHMIC,
    @Label(value = "Even", description = "The same distance between all points.")
    LINEAR
  }

  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Hundred.class)
  @Widget(
      title = "Fix the rows to follow",
      description =
          "For how many rows after the change the responses are given. Unticked, they run until they settle.")
  Optional<Integer> horizon = boxed(DEFAULTS.horizon());

  @Advanced
  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Widget(
      title = "Number of frequencies",
      description = "At how many points the frequency response and the noise spectrum are given.")
  int frequencies = DEFAULTS.frequencies();

  @Advanced
  @Layout(Sections.Results.class)
  @ValueSwitchWidget
  @Widget(
      title = "Spacing of the frequencies",
      description = "How those points are spread from slow to fast.")
  Spacing spacing = same(Spacing.class, DEFAULTS.spacing());

  @Override
  public Analysis analysis(DataColumns data) {
    ResponseOptions.Builder options =
        ResponseOptions.builder()
            .frequencies(frequencies)
            .spacing(same(ResponseOptions.Spacing.class, spacing));
    horizon.ifPresent(options::horizon);
    return new ResponseAnalysis(options.build(), dataOptions(data), modelUse());
  }
}
