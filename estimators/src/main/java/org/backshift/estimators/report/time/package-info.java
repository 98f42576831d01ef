/** The time step of a series, and times in words. Not exported. */
@NullMarked
package org.backshift.estimators.report.time;

import org.jspecify.annotations.NullMarked;
