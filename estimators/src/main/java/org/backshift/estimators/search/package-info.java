/** The stepwise search over a general model's noise orders and each input's dynamics. */
@NullMarked
package org.backshift.estimators.search;

import org.jspecify.annotations.NullMarked;
