/** The Process Model node and the process command. */
@NullMarked
package org.backshift.estimators.analysis.process;

import org.jspecify.annotations.NullMarked;
