/** Align Signals: puts signals that were logged at their own times on one grid. */
@NullMarked
package org.backshift.estimators.analysis.align;

import org.jspecify.annotations.NullMarked;
