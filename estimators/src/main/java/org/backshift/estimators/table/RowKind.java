package org.backshift.estimators.table;

import static org.backshift.estimators.table.RowKind.Trait.ANY_OUTPUT;
import static org.backshift.estimators.table.RowKind.Trait.AVERAGE;
import static org.backshift.estimators.table.RowKind.Trait.COUNTED;
import static org.backshift.estimators.table.RowKind.Trait.DETAIL;
import static org.backshift.estimators.table.RowKind.Trait.GENERAL;
import static org.backshift.estimators.table.RowKind.Trait.LAG_FROM_0;
import static org.backshift.estimators.table.RowKind.Trait.LAG_FROM_1;
import static org.backshift.estimators.table.RowKind.Trait.LINKS_OUTPUTS;
import static org.backshift.estimators.table.RowKind.Trait.MEMORY;
import static org.backshift.estimators.table.RowKind.Trait.NEEDS_SOURCE;
import static org.backshift.estimators.table.RowKind.Trait.PER_MEMBER;
import static org.backshift.estimators.table.RowKind.Trait.SOURCE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backshift.estimators.model.Term.Kind;

/**
 * What the model table's {@code term} column can say. A new kind needs a line here, and its writing
 * and reading in {@link ArmaxRows}, {@link GeneralRows}, {@link AverageRows} or {@link MemoryRows}.
 */
enum RowKind {
  FORMAT(1),
  INTERCEPT(1, COUNTED, PER_MEMBER),
  AR(1, COUNTED, PER_MEMBER, LINKS_OUTPUTS, LAG_FROM_1),
  INPUT(1, COUNTED, NEEDS_SOURCE, LAG_FROM_0),
  MA(1, COUNTED, PER_MEMBER, LINKS_OUTPUTS, LAG_FROM_1),
  COVARIANCE(1, COUNTED, PER_MEMBER, LINKS_OUTPUTS),
  DIFFERENCE(1, PER_MEMBER, ANY_OUTPUT),
  SEASON(1, PER_MEMBER, ANY_OUTPUT),
  /** The place of an output or input among the model's, so that sorting cannot change it. */
  POSITION(1, SOURCE),
  /** With the next, a {@link Fingerprint}. */
  FITTED_ROWS(1),
  FINGERPRINT(1),
  /** How many rows that count were written, so that a lost row shows. */
  TERMS(1),

  LOGARITHM(2, COUNTED, PER_MEMBER, ANY_OUTPUT),
  MEAN(2, COUNTED, PER_MEMBER, GENERAL),
  SEASONAL_AR(2, COUNTED, PER_MEMBER, GENERAL, DETAIL, LINKS_OUTPUTS, LAG_FROM_1),
  SEASONAL_MA(2, COUNTED, PER_MEMBER, GENERAL, DETAIL, LINKS_OUTPUTS, LAG_FROM_1),
  EFFECT(2, COUNTED, PER_MEMBER, GENERAL, DETAIL, SOURCE, LAG_FROM_0),
  DENOMINATOR(2, COUNTED, PER_MEMBER, GENERAL, DETAIL, SOURCE, LAG_FROM_1),
  INTEGRATING(2, COUNTED, PER_MEMBER, GENERAL, DETAIL, SOURCE),
  AT_REST(2, COUNTED, PER_MEMBER, GENERAL),
  FIRST_STEP(2, COUNTED, PER_MEMBER, GENERAL),
  WEIGHT(2, COUNTED, PER_MEMBER, GENERAL),
  MEAN_ERROR(2, COUNTED, PER_MEMBER, GENERAL, AVERAGE),
  STAND_IN(2, COUNTED, PER_MEMBER, GENERAL, AVERAGE),
  TRIM(2, COUNTED, GENERAL, AVERAGE),
  NEVER_NEGATIVE(2, COUNTED, GENERAL, AVERAGE),
  DEGREES_OF_FREEDOM(2, COUNTED, GENERAL, AVERAGE),

  /** How many rows of the kinds below were written. */
  REMEMBERED(2),
  LEARNER(2, MEMORY, NEEDS_SOURCE),
  TIME_COLUMN(2, MEMORY, NEEDS_SOURCE, ANY_OUTPUT),
  GROUP_COLUMN(2, MEMORY, NEEDS_SOURCE, ANY_OUTPUT),
  SEGMENT_COLUMN(2, MEMORY, NEEDS_SOURCE, ANY_OUTPUT),
  TIME_STEP(2, MEMORY, NEEDS_SOURCE),
  DATA_START(2, MEMORY, NEEDS_SOURCE),
  DATA_END(2, MEMORY, SOURCE),
  LAST_TIME(2, MEMORY, NEEDS_SOURCE),
  LAST_SEGMENT(2, MEMORY, NEEDS_SOURCE),
  LAST_VALUES(2, MEMORY, DETAIL, NEEDS_SOURCE, LAG_FROM_0),
  GAIN(2, MEMORY, NEEDS_SOURCE),
  SLOPE(2, MEMORY, NEEDS_SOURCE),
  PLATEAU(2, MEMORY, NEEDS_SOURCE),
  WARNING(2, MEMORY, NEEDS_SOURCE);

  /** What a kind of row may or must have. */
  enum Trait {
    /** The {@code terms} row counts it. */
    COUNTED,
    /** It may belong to one member of an average. */
    PER_MEMBER,
    /** It makes the model a general one. */
    GENERAL,
    /** It makes the model an average, if only of one member. */
    AVERAGE,
    /** It belongs to the {@link ModelMemory}. */
    MEMORY,
    /** Words in brackets may follow its label. */
    DETAIL,
    /** Without an output it serves every model of its group. */
    ANY_OUTPUT,
    /** Its source is an output, by default its own. */
    LINKS_OUTPUTS,
    SOURCE,
    NEEDS_SOURCE,
    LAG_FROM_0,
    LAG_FROM_1
  }

  private static final Map<String, RowKind> BY_LABEL =
      Arrays.stream(values()).collect(Collectors.toMap(RowKind::label, kind -> kind));

  private final int format;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<Trait> traits;

  private final String label = name().toLowerCase(Locale.ROOT);

  RowKind(int format, Trait... traits) {
    this.format = format;
    this.traits = List.of(traits);
  }

  static Optional<RowKind> parse(String text) {
    return Optional.ofNullable(BY_LABEL.get(text.strip().toLowerCase(Locale.ROOT)));
  }

  static RowKind of(Kind kind) {
    return valueOf(kind.name());
  }

  String label() {
    return label;
  }

  /** The first format that has it. */
  int format() {
    return format;
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  boolean hasSource() {
    return has(LINKS_OUTPUTS) || has(SOURCE) || has(NEEDS_SOURCE);
  }

  /** Whether it can do without a value. */
  boolean isSaidByItsSource() {
    return has(MEMORY);
  }

  boolean hasLag() {
    return has(LAG_FROM_0) || has(LAG_FROM_1);
  }

  int longestLag() {
    return switch (this) {
      case LAST_VALUES -> Limits.LAST_ROWS - 1;
      case SEASONAL_AR, SEASONAL_MA -> Limits.SEASON;
      default -> Limits.LAG;
    };
  }
}
