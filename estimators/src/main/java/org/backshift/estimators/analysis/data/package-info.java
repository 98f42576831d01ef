/** Turns a table's rows and cells into series: groups, segments, order and gaps. Not exported. */
@NullMarked
package org.backshift.estimators.analysis.data;

import org.jspecify.annotations.NullMarked;
