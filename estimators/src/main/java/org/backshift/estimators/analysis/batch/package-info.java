/** Runs the jobs of an analysis on several threads, and tells how they ended. Not exported. */
@NullMarked
package org.backshift.estimators.analysis.batch;

import org.jspecify.annotations.NullMarked;
