/** The ARMAX Predictor, from tables to tables. */
@NullMarked
package org.backshift.estimators.analysis.predict;

import org.jspecify.annotations.NullMarked;
