/** Reads time columns, and finds the grid that their times lie on. Not exported. */
@NullMarked
package org.backshift.estimators.analysis.time;

import org.jspecify.annotations.NullMarked;
