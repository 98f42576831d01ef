package org.backshift.estimators.table;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;

/** A model as a model table holds it. */
public final class StoredModel {
  private final ArmaxModel model;
  private final double[] standardErrors;
  private final Optional<Fingerprint> fitted;
  private final List<String> warnings;

  StoredModel(
      ArmaxModel model,
      double[] standardErrors,
      Optional<Fingerprint> fitted,
      List<String> warnings) {
    this.model = model;
    this.standardErrors = standardErrors;
    this.fitted = fitted;
    this.warnings = warnings;
  }

  public ArmaxModel model() {
    return model;
  }

  /** NaN for a term that was typed, held fixed or left out. */
  public double standardError(Term term) {
    int index = model.indexOf(term);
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

  public List<String> warnings() {
    return warnings;
  }
}
