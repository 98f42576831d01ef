/**
 * The automatic forecaster: a weighted average of seasonal ARIMA models. Internal: not exported.
 */
@NullMarked
package org.backshift.estimators.forecast;

import org.jspecify.annotations.NullMarked;
