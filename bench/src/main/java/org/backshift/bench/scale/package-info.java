/** Measures how time and memory grow with rows and groups. */
@NullMarked
package org.backshift.bench.scale;

import org.jspecify.annotations.NullMarked;
