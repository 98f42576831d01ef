package org.backshift.knime;

import java.util.Optional;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.Flag;
import org.backshift.knime.dialog.NumberList;
import org.backshift.knime.dialog.OptionalOrder;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.Ticked;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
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
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The dialog of Multi-Stage MIMO ARMAX. */
@LoadDefaultsForAbsentFields
final class ArmaxParameters extends InputLearnerParameters {
  private static final MultiStageOptions DEFAULTS = MultiStageOptions.defaults();

  enum Form {
    @Label(value = "Best of the three", description = "Tries each, and keeps the best fit.")
    BEST,
    @Label(value = "Main form", description = "The most direct estimate.")
    MAIN,
    @Label(
        value = "Stable form 1",
        description = "Its first estimate is always stable; the final one may not be.")
    APPROXIMATION_1,
    @Label(value = "Stable form 2", description = "A second such approximation.")
    APPROXIMATION_2
  }

  enum Structure {
    @Label(
        value = "ARMAX",
        description =
            "The inputs and the disturbances fade at the same pace. The outputs are fitted together.")
    ARMAX,
    @Label(
        value = "Regression with ARMA errors",
        description = "An input acts at its own rows only, as a holiday does on sales.")
    REGRESSION,
    @Label(
        value = "Box-Jenkins",
        description = "Each input has a pace of its own, and so have the disturbances.")
    BOX_JENKINS,
    @Label(
        value = "Output error",
        description =
            "Each input has a pace of its own, and the disturbances are pure chance. It suits simulation.")
    OUTPUT_ERROR
  }

  interface StructureReference extends ParameterReference<Structure> {}

  static final class InputsHaveDynamics implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog
          .getEnum(StructureReference.class)
          .isOneOf(Structure.BOX_JENKINS, Structure.OUTPUT_ERROR);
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

  @Layout(Sections.Size.class)
  @ValueReference(StructureReference.class)
  @Widget(
      title = "Structure",
      description =
          """
          How the inputs reach an output. Beyond ARMAX, each output is fitted alone, and the AR and MA \
          orders are those of the disturbances.""")
  Structure structure = same(Structure.class, StructureOptions.defaults().structure());

  @Effect(predicate = InputsHaveDynamics.class, type = EffectType.SHOW)
  @Layout(Sections.Size.class)
  @TextInputWidget(placeholder = "automatic")
  @Widget(
      title = "Order of each input's own dynamics (nf)",
      description =
          """
          1 for an effect that builds up smoothly, 2 for one that starts slowly or swings. Give one \
          number for all inputs, or one for each.""")
  String nf = "";

  @Advanced
  @Layout(Sections.Size.class)
  @TextInputWidget(placeholder = "the same for all")
  @Widget(
      title = "Input order of each input",
      description =
          """
          In place of one input order for all, one for each input, such as <tt>3, 1</tt>. Each output \
          is then fitted alone.""")
  String inputOrders = "";

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Highest AR order to try",
      description =
          "The most past outputs that the automatic choice considers. Raise it when the node warns that its choice is at the edge of the search.")
  int maxNa = DEFAULTS.maxNa();

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Widget(
      title = "Highest input order to try",
      description = "The most rows of each input that the automatic choice considers.")
  int maxNb = DEFAULTS.maxNb();

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Highest MA order to try",
      description = "The most past errors that the automatic choice considers.")
  int maxNc = DEFAULTS.maxNc();

  @Layout(Sections.Search.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Hundred.class)
  @Persistor(OptionalOrder.MaxDelay.class)
  @Widget(
      title = "Fix the longest delay to try",
      description =
          "The longest input delay, in rows, that the automatic choice considers. Unticked, it is a quarter of the rows.")
  Optional<Integer> maxDelay = boxed(DEFAULTS.delayLimit());

  @Layout(Sections.Method.class)
  @Widget(title = INTERCEPT, description = INTERCEPT_HELP)
  boolean intercept = DEFAULTS.intercept();

  @Layout(Sections.Method.class)
  @Widget(
      title = "Hold stable",
      description =
          """
          Allows only models whose response to a disturbance dies away. Tick it when the node warns \
          of an unstable model although you know that the system settles: a long forecast or \
          simulation from an unstable model grows without bound.""")
  @Flag("--stable")
  boolean holdStable = DEFAULTS.holdStable();

  @Layout(Sections.Method.class)
  @Widget(
      title = "Refine to the best fit",
      description =
          """
          Goes on from the method's four direct stages to the coefficients under which the data are \
          most likely. Untick it only to see the estimate as the method was published.""")
  boolean refine = DEFAULTS.refine();

  @Layout(Sections.Method.class)
  @Widget(
      title = "First estimate of the noise (stage 2)",
      description = "How the first guess at the weights of the past errors is made.")
  Form form = same(Form.class, DEFAULTS.form());

  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Ten.class)
  @Widget(
      title = "Fix the length of the first model (stage 1)",
      description =
          """
          The method starts from a deliberately long model without past errors. This is how many \
          rows it looks back. Unticked, it grows slowly with the number of rows.""")
  Optional<Integer> longOrder = boxed(DEFAULTS.longOrder());

  @Layout(Sections.Method.class)
  @Widget(
      title = "Choose that length by BIC",
      description =
          "The length above is then only the limit, and the best balance of fit and size is taken.")
  boolean longOrderByBic = DEFAULTS.longOrderByBic();

  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = Ticked.Ten.class)
  @Widget(
      title = "Fix the last lag that the main form reads (r)",
      description =
          "How much of the first model the main form of stage 2 uses. Unticked, it is max(na, nc) + nc.")
  Optional<Integer> mainFormLag = boxed(DEFAULTS.mainFormLag());

  @Layout(Sections.Method.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Repeats of stages 3 and 4",
      description =
          """
          How often at most the last two stages are run again on their own result. It matters little \
          while the fit is refined.""")
  int stageIterations = DEFAULTS.stageIterations();

  @Override
  public Optional<String> note() {
    return interceptNote(intercept);
  }

  @Override
  public Analysis analysis(DataColumns data) {
    MultiStageOptions.Builder options =
        MultiStageOptions.builder()
            .delays(delays())
            .maxNa(maxNa)
            .maxNb(maxNb)
            .maxNc(maxNc)
            .intercept(intercept)
            .holdStable(holdStable)
            .refine(refine)
            .form(same(MultiStageOptions.Form.class, form))
            .longOrderByBic(longOrderByBic)
            .stageIterations(stageIterations);
    na.ifPresent(options::na);
    nb.ifPresent(options::nb);
    nc.ifPresent(options::nc);
    maxDelay.ifPresent(options::maxDelay);
    longOrder.ifPresent(options::longOrder);
    mainFormLag.ifPresent(options::mainFormLag);
    return ArmaxAnalysis.of(
        outputColumns(data),
        inputColumns(inputs, data),
        dataOptions(data),
        options.build(),
        structureOptions());
  }

  @Override
  boolean describesInputs() {
    return super.describesInputs() || !nf.isBlank() || !inputOrders.isBlank();
  }

  private StructureOptions structureOptions() {
    StructureOptions.Builder options =
        SeasonalTerms.structure(seasonal, seasonalAr, seasonalMa)
            .structure(same(StructureOptions.Structure.class, structure))
            .inputOrders(NumberList.whole("The input order of each input", inputOrders));
    // A hidden field must not stop the node.
    if (structure == Structure.BOX_JENKINS || structure == Structure.OUTPUT_ERROR) {
      options.denominatorOrders(NumberList.whole("The order of each input's own dynamics", nf));
    }
    return options.build();
  }
}
