/** The Multi-Stage MIMO ARMAX analysis. */
@NullMarked
package org.backshift.estimators.analysis.armax;

import org.jspecify.annotations.NullMarked;
