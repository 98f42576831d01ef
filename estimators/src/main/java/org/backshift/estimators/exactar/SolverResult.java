package org.backshift.estimators.exactar;

import org.backshift.estimators.exactar.Deviance.Point;

/** The point at which a solver stopped, and whether that is a maximum. */
record SolverResult(Point point, boolean converged, int iterations) {}
