/** The errors and the progress callback that every layer shares. */
@NullMarked
package org.backshift.estimators;

import org.jspecify.annotations.NullMarked;
