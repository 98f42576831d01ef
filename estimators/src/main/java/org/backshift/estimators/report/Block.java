package org.backshift.estimators.report;

/** An immutable part of a {@link Section}, made by {@link Blocks} or {@link Plot}. */
public sealed interface Block permits Note, Facts, TextTable, Equation, Chart {}
