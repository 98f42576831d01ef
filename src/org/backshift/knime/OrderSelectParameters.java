package org.backshift.knime;

import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.Ticked;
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
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of LD² Order Select. */
@LoadDefaultsForAbsentFields
final class OrderSelectParameters extends LearnerParameters {
  private static final Ld2Options DEFAULTS = Ld2Options.defaults();

  enum Rule {
    @Label(
        value = "BIC",
        description = "Weighs each candidate's fit against its size. It needs no tuning.")
    BIC,
    @Label(
        value = "Threshold",
        description = "The published rule: the smallest model whose mismatch is under a threshold.")
    THRESHOLD
  }

  interface RuleReference extends ParameterReference<Rule> {}

  static final class ByThreshold implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(RuleReference.class).isOneOf(Rule.THRESHOLD);
    }
  }

  @Layout(Sections.Trend.class)
  @ValueReference(SeasonalTerms.Reference.class)
  @ValueSwitchWidget
  @Widget(title = SeasonalTerms.TITLE, description = SeasonalTerms.HELP)
  SeasonalTerms.Choice seasonal = SeasonalTerms.Choice.NONE;

  @Effect(predicate = SeasonalTerms.AreFixed.class, type = EffectType.SHOW)
  @Layout(Sections.Trend.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(title = SeasonalTerms.AR_TITLE, description = SeasonalTerms.AR_HELP)
  int seasonalAr = 0;

  @Effect(predicate = SeasonalTerms.AreFixed.class, type = EffectType.SHOW)
  @Layout(Sections.Trend.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(title = SeasonalTerms.MA_TITLE, description = SeasonalTerms.MA_HELP)
  int seasonalMa = 1;

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Ten.class)
  @Widget(
      title = "Fix the highest AR order to try",
      description =
          "The most past values that a candidate may use. Unticked, the search widens when the data ask for it.")
  Optional<Integer> maxNa = boxed(DEFAULTS.maxNa());

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Ten.class)
  @Widget(
      title = "Fix the highest MA order to try",
      description =
          "The most past errors that a candidate may use. Unticked, the search widens when the data ask for it.")
  Optional<Integer> maxNc = boxed(DEFAULTS.maxNc());

  @Layout(Sections.Method.class)
  @ValueReference(RuleReference.class)
  @ValueSwitchWidget
  @Widget(title = "Choose by", description = "How the winning pair of orders is picked.")
  Rule rule = same(Rule.class, DEFAULTS.rule());

  @Effect(predicate = ByThreshold.class, type = EffectType.SHOW)
  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Widget(
      title = "Threshold",
      description =
          """
          The largest accepted mismatch, d, between a candidate and the data. A lower one gives \
          larger models; the method's authors use 0.05 to 0.2.""")
  double threshold = DEFAULTS.threshold();

  @Effect(predicate = ByThreshold.class, type = EffectType.SHOW)
  @Layout(Sections.Method.class)
  @Widget(
      title = "Refine to the best fit",
      description =
          """
          Goes on from the method's direct estimate to the coefficients under which the data are \
          most likely. BIC always does.""")
  boolean refine = DEFAULTS.refine();

  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Ten.class)
  @Widget(
      title = "Fix the filter length (N)",
      description =
          """
          How many rows back the mismatch looks. Unticked, it is a little more than the two highest \
          orders together.""")
  Optional<Integer> filterOrder = boxed(DEFAULTS.filterOrder());

  @Layout(Sections.Method.class)
  @Widget(title = INTERCEPT, description = INTERCEPT_HELP)
  boolean intercept = DEFAULTS.intercept();

  @Override
  public Optional<String> note() {
    return interceptNote(intercept);
  }

  @Override
  public Analysis analysis(DataColumns data) {
    Ld2Options.Builder options =
        Ld2Options.builder().rule(same(Ld2Options.Rule.class, rule)).intercept(intercept);
    // A hidden field must not stop the node.
    if (rule == Rule.THRESHOLD) {
      options.threshold(threshold).refine(refine);
    }
    maxNa.ifPresent(options::maxNa);
    maxNc.ifPresent(options::maxNc);
    filterOrder.ifPresent(options::filterOrder);
    return OrderAnalysis.of(
        outputColumns(data),
        dataOptions(data),
        options.build(),
        SeasonalTerms.structure(seasonal, seasonalAr, seasonalMa).build());
  }
}
