package org.backshift.knime;

import org.backshift.estimators.structured.StructureOptions;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.widget.choices.Label;

/** The fields for seasonal AR and MA orders, which two learners share. */
final class SeasonalTerms {
  static final String TITLE = "Seasonal terms";
  static final String HELP =
      """
      Lets the model look back one season as well as a few rows, which often forecasts a seasonal \
      series better. Each output is then fitted alone, by its likelihood.""";
  static final String AR_TITLE = "Seasonal AR order (P)";
  static final String AR_HELP = "From how many earlier seasons the output's own value enters.";
  static final String MA_TITLE = "Seasonal MA order (Q)";
  static final String MA_HELP = "From how many earlier seasons the prediction error enters.";

  enum Choice {
    @Label(value = "None", description = "No seasonal terms.")
    NONE,
    @Label(value = "Automatic", description = "Their orders are chosen from the data.")
    AUTO,
    @Label(value = "Fixed", description = "You give their orders.")
    FIXED
  }

  interface Reference extends ParameterReference<Choice> {}

  static final class AreFixed implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Reference.class).isOneOf(Choice.FIXED);
    }
  }

  private SeasonalTerms() {}

  static StructureOptions.Builder structure(Choice choice, int ar, int ma) {
    StructureOptions.Builder structure = StructureOptions.builder();
    return switch (choice) {
      case NONE -> structure;
      case AUTO -> structure.automaticSeasonalOrders();
      case FIXED -> structure.seasonalOrders(ar, ma);
    };
  }
}
