/** A given model's residuals after Knudsen (1997), their tests and the verdict. */
@NullMarked
package org.backshift.estimators.residuals;

import org.jspecify.annotations.NullMarked;
