package org.backshift.estimators.table;

/** What a column holds. Each constant names the class of {@link Column#value}. */
public enum ColumnType {
  /** {@code Double}. NaN is a missing cell. */
  NUMBER,
  /** {@code Long}. Those that an analysis computes fit an {@code int}. */
  INTEGER,
  /** {@code String}. */
  TEXT,
  /** {@code Boolean}. */
  BOOLEAN,
  /** {@code LocalDate}. */
  DATE,
  /** {@code LocalTime}. */
  TIME,
  /** {@code LocalDateTime}. */
  DATE_TIME,
  /** {@code ZonedDateTime}. */
  ZONED_DATE_TIME,
  /** Cells that only the host can read. Here they are all missing. */
  OTHER;

  /** Whether it can be a signal. Booleans count as 0 and 1. */
  public boolean isNumeric() {
    return this == NUMBER || this == INTEGER || this == BOOLEAN;
  }
}
