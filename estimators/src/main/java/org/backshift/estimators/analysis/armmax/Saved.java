package org.backshift.estimators.analysis.armmax;

import org.backshift.estimators.armmax.ArmmaxState;

/** What the state table holds of one output of one group. */
record Saved(ArmmaxState state, Position position) {}
