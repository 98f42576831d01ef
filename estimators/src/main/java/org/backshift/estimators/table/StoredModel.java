package org.backshift.estimators.table;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;

/** A model as a model table holds it. */
public final class StoredModel {
  private final DynamicModel model;
  private final double[] standardErrors;
  private final Optional<Fingerprint> fitted;
  private final ModelMemory memory;
  private final List<String> warnings;

  StoredModel(
      DynamicModel model,
      double[] standardErrors,
      Optional<Fingerprint> fitted,
      ModelMemory memory,
      List<String> warnings) {
    this.model = model;
    this.standardErrors = standardErrors;
    this.fitted = fitted;
    this.memory = memory;
    this.warnings = warnings;
  }

  /** The model, of whichever kind it is. */
  public DynamicModel dynamicModel() {
    return model;
  }

  /**
   * The model as one ARMAX equation, which every model of format 1 is. A general model without
   * effects has its factors multiplied out.
   *
   * @throws InputException for a model with effects or members: use {@link #dynamicModel()}
   */
  public ArmaxModel model() {
    if (model instanceof ArmaxModel armax) {
      return armax;
    }
    if (model instanceof GeneralModel general && general.effects().isEmpty()) {
      return general.noiseModel().toBuilder().transform(general.transform()).build();
    }
    throw new InputException(
        "The model of %s has effects or members, and cannot be read as one ARMAX equation. Fit it with the structure 'armax' for this use."
            .formatted(Names.list(model.outputNames())));
  }

  /** NaN for a term that was typed, held fixed or left out, and unless it is an ARMAX model. */
  public double standardError(Term term) {
    return errorAt(model instanceof ArmaxModel armax ? armax.indexOf(term) : -1);
  }

  /** The same for a term of a general model, as {@link #dynamicModel()} numbers its effects. */
  public double standardError(GeneralTerm term) {
    return errorAt(model instanceof GeneralModel general ? general.terms().indexOf(term) : -1);
  }

  private double errorAt(int index) {
    return index < 0 ? Double.NaN : standardErrors[index];
  }

  /** Empty for a typed model, and for one that has lost rows. */
  public Optional<Fingerprint> fitted() {
    return fitted;
  }

  /** Whether these are, for the most part, the rows that the model was fitted to. */
  public boolean wasFittedOn(Series series) {
    return fitted.filter(print -> print.matches(series)).isPresent();
  }

  public ModelMemory memory() {
    return memory;
  }

  /** What was wrong with its rows. The learner's own warnings are in {@link #memory()}. */
  public List<String> warnings() {
    return warnings;
  }
}
