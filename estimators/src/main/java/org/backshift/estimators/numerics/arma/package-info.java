/** The arithmetic of one stationary ARMA series, linear in the length of its season. */
@NullMarked
package org.backshift.estimators.numerics.arma;

import org.jspecify.annotations.NullMarked;
