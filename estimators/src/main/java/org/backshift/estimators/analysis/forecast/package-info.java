/** Auto Forecast, from tables to tables. */
@NullMarked
package org.backshift.estimators.analysis.forecast;

import org.jspecify.annotations.NullMarked;
