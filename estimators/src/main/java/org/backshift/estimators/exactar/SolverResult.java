package org.backshift.estimators.exactar;

import org.backshift.estimators.exactar.Deviance.Point;

/** Where a solver stopped. */
record SolverResult(Point point, boolean converged, int iterations) {}
