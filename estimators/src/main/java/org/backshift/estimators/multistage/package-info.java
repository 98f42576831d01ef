/** The linear multi-stage ARMAX estimator of Fassois and Lee, with its order search. */
@NullMarked
package org.backshift.estimators.multistage;

import org.jspecify.annotations.NullMarked;
