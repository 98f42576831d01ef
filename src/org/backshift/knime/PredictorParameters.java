package org.backshift.knime;

import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.Flag;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.Ticked;
import org.backshift.knime.node.Help;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of the ARMAX Predictor. */
@LoadDefaultsForAbsentFields
final class PredictorParameters extends ModelApplierParameters {
  private static final PredictOptions DEFAULTS = PredictOptions.defaults();

  enum Kind {
    @Label(value = "One row ahead", description = "From all that is known before the row.")
    ONE_STEP,
    @Label(value = "Several rows ahead", description = "From what was known some rows earlier.")
    K_STEP,
    @Label(
        value = "From inputs alone",
        description =
            "A simulation (free run) that measured outputs never correct: the hardest test.")
    FREE_RUN
  }

  interface KindReference extends ParameterReference<Kind> {}

  static final class SeveralAhead implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(KindReference.class).isOneOf(Kind.K_STEP);
    }
  }

  static final class FreeRun implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(KindReference.class).isOneOf(Kind.FREE_RUN);
    }
  }

  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Rows to forecast",
      description =
          "How many rows to add after the last one of each group. With a time column, they get their times.")
  int horizon = DEFAULTS.horizon();

  @Layout(Sections.Results.class)
  @Widget(
      title = "Hold inputs at their last value",
      description =
          """
          Where a forecast needs an input that the table does not give, assume that it stays as it \
          last was. Unticked, the node says which input it lacks.""")
  boolean holdInputs = DEFAULTS.holdInputs();

  @Layout(Sections.Results.class)
  @ValueReference(KindReference.class)
  @Widget(
      title = "Predict measured rows",
      description =
          "How much a prediction may know where the outputs are given. The scores judge this kind.")
  Kind kind = same(Kind.class, DEFAULTS.kind());

  @Effect(predicate = SeveralAhead.class, type = EffectType.SHOW)
  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Widget(
      title = "Rows ahead",
      description = "How many rows before each row its prediction is made.")
  int steps = DEFAULTS.steps();

  @Advanced
  @Effect(predicate = FreeRun.class, type = EffectType.SHOW)
  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Ten.class)
  @Widget(
      title = "Start after warm-up rows",
      description =
          """
          The simulation follows this many measured rows, and then runs on alone. Unticked, it covers \
          all rows, from the start that suits them best.""")
  @Flag("--warm-up")
  Optional<Integer> warmUpRows = boxed(DEFAULTS.warmUpRows());

  @Advanced
  @Layout(Sections.Results.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Widget(title = Help.LEVEL, description = Help.LEVEL_HELP)
  double level = DEFAULTS.level();

  @Override
  public Analysis analysis(DataColumns data) {
    PredictOptions.Builder options =
        PredictOptions.builder()
            .kind(same(PredictOptions.Kind.class, kind))
            .horizon(horizon)
            .level(level)
            .holdInputs(holdInputs);
    // A hidden field must not stop the node.
    if (kind == Kind.K_STEP) {
      options.steps(steps);
    } else if (kind == Kind.FREE_RUN) {
      warmUpRows.ifPresent(options::warmUpRows);
    }
    return new PredictAnalysis(dataOptions(data), options.build(), modelUse());
  }
}
