package org.backshift.knime;

import java.util.List;
import java.util.Optional;
import org.backshift.knime.dialog.ColumnChoices;
import org.backshift.knime.dialog.NumberList;
import org.backshift.knime.dialog.OptionalOrder;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.StoredFilter;
import org.backshift.knime.dialog.Ticked;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.ColumnFilterWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the learners whose models can have inputs. */
abstract class InputLearnerParameters extends LearnerParameters {
  @Layout(Sections.Signals.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.Signals.class)
  @Persistor(StoredFilter.Inputs.class)
  @Widget(
      title = "Columns that drive them (inputs)",
      description =
          """
          Series that influence the outputs, such as a valve position or a price. Leave it empty to \
          explain the outputs by their own past alone. A forecast needs the inputs' future values. \
          A pattern or a type passes over the outputs.""")
  ColumnFilter inputs = new ColumnFilter();

  @Layout(Sections.Size.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.One.class)
  @Persistor(OptionalOrder.Na.class)
  @Widget(
      title = "Fix the past outputs used (AR order, na)",
      description =
          """
          How many earlier rows of the outputs enter the equation. A flow variable such as \
          <tt>backshift_na</tt> from LD² Order Select can set it; -1 there means automatic.""")
  Optional<Integer> na = Optional.empty();

  @Layout(Sections.Size.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.One.class)
  @Persistor(OptionalOrder.Nb.class)
  @Widget(
      title = "Fix the input values used (input order, nb)",
      description = "How many successive rows of each input enter the equation, from its delay on.")
  Optional<Integer> nb = Optional.empty();

  @Layout(Sections.Size.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.One.class)
  @Persistor(OptionalOrder.Nc.class)
  @Widget(
      title = "Fix the past errors used (MA order, nc)",
      description =
          """
          How many earlier prediction errors enter the equation. They describe disturbances that \
          linger for a few rows; 0 means that none does.""")
  Optional<Integer> nc = Optional.empty();

  @Layout(Sections.Size.class)
  @TextInputWidget(placeholder = "automatic")
  @Widget(
      title = "Input delay in rows",
      description =
          """
          How many rows pass before an input first affects the outputs; 0 is the same row. Give one \
          number for all inputs, or one for each in the order of their list, such as <tt>3, 0</tt>. Left \
          empty, the delays are found from the data.""")
  String delay = "";

  /** How many inputs a pattern picks, and so how many delays fit, depends on the table. */
  @Override
  protected final boolean isComplete() {
    return super.isComplete() && (!StoredFilter.names(inputs).isEmpty() || !describesInputs());
  }

  /** Whether a setting holds something for each input. */
  boolean describesInputs() {
    return !delay.isBlank();
  }

  final List<Integer> delays() {
    return NumberList.whole("The input delay", delay);
  }
}
