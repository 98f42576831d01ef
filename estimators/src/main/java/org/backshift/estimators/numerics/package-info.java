/**
 * Internal: numerical building blocks that know nothing of models or tables. They are exported only
 * because version 1.0.0 exported them. New ones belong in a package below this one.
 */
@NullMarked
package org.backshift.estimators.numerics;

import org.jspecify.annotations.NullMarked;
