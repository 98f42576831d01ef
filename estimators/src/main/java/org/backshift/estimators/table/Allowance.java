package org.backshift.estimators.table;

/** Bounds the memory of one model table, since a few rows with long lags stand for many zeros. */
final class Allowance {
  private static final int NUMBERS_IN_ALL = 20_000_000;

  private long spent;

  /** Call it before making room for so many numbers. */
  void spend(long numbers) {
    spent += numbers;
    Limits.check(spent, NUMBERS_IN_ALL, "coefficients in one model table", "Split it by group.");
  }
}
