/** Series, the ARMAX model, its likelihood and the refinement that maximises it. */
@NullMarked
package org.backshift.estimators.model;

import org.jspecify.annotations.NullMarked;
