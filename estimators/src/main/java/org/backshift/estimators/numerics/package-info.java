/** Numerical building blocks that know nothing of models or tables. */
@NullMarked
package org.backshift.estimators.numerics;

import org.jspecify.annotations.NullMarked;
