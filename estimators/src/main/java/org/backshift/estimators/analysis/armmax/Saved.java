package org.backshift.estimators.analysis.armmax;

import org.backshift.estimators.armmax.ArmmaxState;
import org.backshift.estimators.model.Transform;

/**
 * What the state table holds of one output of one group.
 *
 * @param transform the scale on which the state has seen the output
 */
record Saved(ArmmaxState state, Position position, Transform transform) {}
