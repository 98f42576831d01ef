package org.backshift.knime.process;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.process.ProcessAnalysis;
import org.backshift.estimators.process.ProcessForm;
import org.backshift.estimators.process.ProcessOptions;
import org.backshift.knime.dialog.ColumnChoices;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.OptionalOrder;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.SeriesParameters;
import org.backshift.knime.dialog.StoredFilter;
import org.backshift.knime.dialog.Ticked;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.ColumnFilterWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The dialog of Process Model. */
@LoadDefaultsForAbsentFields
final class ProcessParameters extends SeriesParameters {
  enum Form {
    @Label(value = "Automatic", description = "Chosen from the data, for each pair.")
    AUTO,
    @Label(value = "Pure gain", description = "The output follows at once, after the dead time.")
    GAIN,
    @Label(value = "First order", description = "One time constant, as most tuning rules ask for.")
    FIRST_ORDER,
    @Label(value = "Second order", description = "Two time constants, or an oscillation.")
    SECOND_ORDER,
    @Label(
        value = "Second order with a zero",
        description = "It can overshoot, or start the wrong way.")
    SECOND_ORDER_ZERO,
    @Label(value = "Integrating", description = "The output ramps, as a tank's level does.")
    INTEGRATING,
    @Label(value = "Integrating with a lag", description = "The ramp takes time to build up.")
    INTEGRATING_LAG
  }

  @Layout(Sections.Signals.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.Signals.class)
  @Persistor(StoredFilter.Inputs.class)
  @Widget(
      title = "Columns that drive them (inputs)",
      description =
          """
          The series that were moved, or that disturb the plant, such as a valve position or a \
          heater's power. A pattern or a type passes over the outputs.""")
  ColumnFilter inputs = new ColumnFilter();

  @Layout(Sections.Size.class)
  @Widget(
      title = "Form of the responses",
      description = "How the outputs answer a step of an input.")
  Form form = Form.AUTO;

  @Advanced
  @Layout(Sections.Size.class)
  @TextInputWidget(placeholder = "as above")
  @Widget(
      title = "Form of each response",
      description =
          """
          In place of one form for all, a list such as <tt>first-order, auto, none</tt>: one for each \
          input, or one for each pair with the first output's inputs first. The other words are \
          <tt>gain</tt>, <tt>second-order</tt>, <tt>second-order-zero</tt>, <tt>integrating</tt> and \
          <tt>integrating-lag</tt>.""")
  String forms = "";

  @Layout(Sections.Size.class)
  @TextInputWidget(placeholder = "automatic")
  @Widget(
      title = "Dead time",
      description =
          """
          In seconds if the time column holds dates or times, else in its own numbers, and without one \
          in rows. Give one for all, or a list such as <tt>12, auto</tt> with one for each input or \
          for each pair.""")
  String deadTime = "";

  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Share of rows to hold out",
      description =
          """
          With 0.3, the last 30% of each series is kept from the fit, and the summary says how well \
          the model predicts it. With 0, the model learns from every row, and the view makes that check \
          with a copy of it.""")
  double holdout = LearnerOptions.defaults().holdout();

  @Advanced
  @Layout(Sections.Rows.class)
  @Widget(title = WILD_VALUES, description = WILD_VALUES_HELP)
  boolean keepWildValues = DataOptions.DEFAULT.keepsWildValues();

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Unit.class)
  @Widget(
      title = "Fix the longest dead time to try",
      description = "In the dead time's units. Unticked, it is a quarter of the record.")
  Optional<Double> maxDeadTime = Optional.empty();

  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.One.class)
  @Persistor(OptionalOrder.Na.class)
  @Widget(
      title = "Fix the noise's AR order (na)",
      description = "How many earlier rows of the disturbance describe its drift.")
  Optional<Integer> na = Optional.empty();

  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.One.class)
  @Persistor(OptionalOrder.Nc.class)
  @Widget(
      title = "Fix the noise's MA order (nc)",
      description = "How many earlier prediction errors describe the disturbance.")
  Optional<Integer> nc = Optional.empty();

  @Override
  protected boolean isComplete() {
    return super.isComplete() && !StoredFilter.names(inputs).isEmpty();
  }

  @Override
  public Analysis analysis(DataColumns data) {
    ProcessOptions.Builder options = ProcessOptions.builder().forms(forms).deadTimes(deadTime);
    if (forms.isBlank() && form != Form.AUTO) {
      options.forms(List.of(Optional.of(same(ProcessForm.class, form))));
    }
    maxDeadTime.ifPresent(options::longestDeadTime);
    na.ifPresent(options::na);
    nc.ifPresent(options::nc);
    DataOptions rows =
        dataOptions(data)
            .withLearner(LearnerOptions.builder().holdout(holdout).build())
            .withWildValuesKept(keepWildValues);
    return ProcessAnalysis.of(
        outputColumns(data), inputColumns(inputs, data), rows, options.build());
  }
}
