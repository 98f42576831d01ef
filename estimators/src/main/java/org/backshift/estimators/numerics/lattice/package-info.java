/**
 * Reflection coefficients of one signal: Levinson's recursion and Burg's estimate. Not exported.
 */
@NullMarked
package org.backshift.estimators.numerics.lattice;

import org.jspecify.annotations.NullMarked;
