/** Polynomials in the backshift operator, of one signal. */
@NullMarked
package org.backshift.estimators.numerics.polynomial;

import org.jspecify.annotations.NullMarked;
