package org.backshift.estimators.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backshift.estimators.model.Term.Kind;

/** What the model table's {@code term} column can say. */
enum RowKind {
  FORMAT,
  INTERCEPT,
  AR,
  INPUT,
  MA,
  COVARIANCE,
  DIFFERENCE,
  SEASON,
  /** The place of an output or input among the model's, so that sorting cannot change it. */
  POSITION,
  /** With the next, a {@link Fingerprint}. */
  FITTED_ROWS,
  FINGERPRINT,
  /** How many coefficients and covariances were written, so that a lost row shows. */
  TERMS;

  private static final Map<String, RowKind> BY_LABEL =
      Arrays.stream(values()).collect(Collectors.toMap(RowKind::label, kind -> kind));

  static Optional<RowKind> parse(String text) {
    return Optional.ofNullable(BY_LABEL.get(text.strip().toLowerCase(Locale.ROOT)));
  }

  static RowKind of(Kind kind) {
    return valueOf(kind.name());
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether its source is an output. */
  boolean linksOutputs() {
    return this == AR || this == MA || this == COVARIANCE;
  }

  boolean hasLag() {
    return this == AR || this == MA || this == INPUT;
  }

  boolean isCoefficient() {
    return this == INTERCEPT || hasLag();
  }
}
