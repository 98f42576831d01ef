/** The Backforecast Residual Test, from tables to tables. */
@NullMarked
package org.backshift.estimators.analysis.residuals;

import org.jspecify.annotations.NullMarked;
