/** Linear systems that say when they are singular. Not exported. */
@NullMarked
package org.backshift.estimators.numerics.linear;

import org.jspecify.annotations.NullMarked;
