package org.backshift.knime;

import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.knime.dialog.Sections;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;

/**
 * The settings of the nodes that run a model over rows, which may follow those that it learnt from.
 */
abstract class ModelApplierParameters extends ModelUserParameters {
  private static final ModelUseOptions DEFAULTS = ModelUseOptions.defaults();

  enum Continuation {
    @Label(
        value = "Automatic",
        description = "As their times show. Rows without times do if they hold no measured output.")
    AUTOMATIC,
    @Label(value = "Yes", description = "They do, even if they have no times to show it.")
    YES,
    @Label(value = "No", description = "They are a record of their own.")
    NO
  }

  @Layout(Sections.Rows.class)
  @ValueSwitchWidget
  @Widget(
      title = "These rows continue the training data",
      description =
          """
          The model keeps where its data ended. Rows that follow on, such as the second part of a \
          Table Partitioner, are predicted as if the table were whole.""")
  Continuation continues = same(Continuation.class, DEFAULTS.continuation());

  @Override
  final ModelUseOptions modelUse() {
    return super.modelUse().toBuilder()
        .continuation(same(ModelUseOptions.Continuation.class, continues))
        .build();
  }
}
