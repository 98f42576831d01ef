/** What all learners share. Not exported. */
@NullMarked
package org.backshift.estimators.analysis.learning;

import org.jspecify.annotations.NullMarked;
