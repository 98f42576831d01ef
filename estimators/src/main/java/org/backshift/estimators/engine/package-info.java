/** The sparse Kalman filter that gives any model its likelihood, predictions and residuals. */
@NullMarked
package org.backshift.estimators.engine;

import org.jspecify.annotations.NullMarked;
