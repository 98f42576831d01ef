/** The ARMMAX-QB analysis, with the state table that carries it from run to run. */
@NullMarked
package org.backshift.estimators.analysis.armmax;

import org.jspecify.annotations.NullMarked;
