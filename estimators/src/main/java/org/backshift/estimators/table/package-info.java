/** A small column table that every host translates to, and the model table's format. */
@NullMarked
package org.backshift.estimators.table;

import org.jspecify.annotations.NullMarked;
