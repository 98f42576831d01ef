/** Groups, time order and result tables, done once for all analyses. Not for hosts. */
@NullMarked
package org.backshift.estimators.analysis.shared;

import org.jspecify.annotations.NullMarked;
