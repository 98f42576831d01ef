/** Predictions, forecasts and free runs of a given model, with their intervals and scores. */
@NullMarked
package org.backshift.estimators.predict;

import org.jspecify.annotations.NullMarked;
