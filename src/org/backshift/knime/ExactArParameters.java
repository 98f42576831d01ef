package org.backshift.knime;

import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.Flag;
import org.backshift.knime.dialog.OptionalOrder;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.Ticked;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;

/** The dialog of Exact AR ML. */
@LoadDefaultsForAbsentFields
final class ExactArParameters extends LearnerParameters {
  private static final ExactArOptions DEFAULTS = ExactArOptions.defaults();

  enum Criterion {
    @Label(
        value = "BIC",
        description = "Prefers small models, and finds the true order most often.")
    BIC,
    @Label(value = "AIC", description = "Accepts more coefficients, which can help a forecast.")
    AIC,
    @Label(value = "AICc", description = "AIC, corrected for short series.")
    AICC
  }

  enum Solver {
    @Label(value = "Automatic", description = "Always ends at a stable best fit.")
    AUTOMATIC,
    @Label(value = "Algebraic", description = "Solves the equations outright; orders up to 3.")
    ALGEBRAIC,
    @Label(value = "Coupled iteration", description = "Updates coefficients and noise in turn.")
    COUPLED,
    @Label(value = "Newton-Raphson", description = "Takes fewer and larger steps.")
    NEWTON_RAPHSON
  }

  @Layout(Sections.Size.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.One.class)
  @Persistor(OptionalOrder.Na.class)
  @Widget(
      title = "Fix the past values used (AR order, na)",
      description =
          "How many earlier rows enter the equation. A flow variable can set it; -1 there means automatic.")
  @Flag({"--order", "--na"})
  Optional<Integer> na = boxed(DEFAULTS.order());

  @Layout(Sections.Search.class)
  @ValueSwitchWidget
  @Widget(
      title = "Choose the order by",
      description = "The score that weighs a closer fit against more coefficients.")
  Criterion criterion = same(Criterion.class, DEFAULTS.criterion());

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Ten.class)
  @Widget(
      title = "Fix the highest order to try",
      description = "Where the automatic choice stops. Unticked, it grows with the number of rows.")
  @Flag("--max-order")
  Optional<Integer> maxNa = boxed(DEFAULTS.maxOrder());

  @Layout(Sections.Method.class)
  @Widget(title = INTERCEPT, description = INTERCEPT_HELP)
  boolean intercept = DEFAULTS.intercept();

  @Layout(Sections.Method.class)
  @Widget(
      title = "Solver",
      description =
          "How the best coefficients are found. The last three are the published ways, for comparison.")
  Solver solver = same(Solver.class, DEFAULTS.solver());

  @Override
  public Optional<String> note() {
    return interceptNote(intercept);
  }

  @Override
  public Analysis analysis(DataColumns data) {
    ExactArOptions.Builder options =
        ExactArOptions.builder()
            .criterion(same(ExactArOptions.Criterion.class, criterion))
            .solver(same(ExactArOptions.Solver.class, solver))
            .intercept(intercept);
    na.ifPresent(options::order);
    maxNa.ifPresent(options::maxOrder);
    return new ArAnalysis(outputColumns(data), dataOptions(data), options.build());
  }
}
