/** The part of the build that fills dist/. It is not shipped. */
@NullMarked
package org.backshift.distribution;

import org.jspecify.annotations.NullMarked;
