/** Finds the seasons of a series, and chooses its differences. Internal: not exported. */
@NullMarked
package org.backshift.estimators.season;

import org.jspecify.annotations.NullMarked;
