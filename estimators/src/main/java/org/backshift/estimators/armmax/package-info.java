/**
 * He and Kárný's ARMMAX-QB: Bayesian estimation of ARX coefficients under a mixture of MA noises.
 */
@NullMarked
package org.backshift.estimators.armmax;

import org.jspecify.annotations.NullMarked;
