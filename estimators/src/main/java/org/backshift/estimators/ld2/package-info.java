/** The orders of an ARMA model, chosen with the LD² algorithm of Ribeiro and Moura (1991). */
@NullMarked
package org.backshift.estimators.ld2;

import org.jspecify.annotations.NullMarked;
