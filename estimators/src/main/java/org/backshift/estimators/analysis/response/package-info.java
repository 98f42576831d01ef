/** The ARMAX Response node and the response command. */
@NullMarked
package org.backshift.estimators.analysis.response;

import org.jspecify.annotations.NullMarked;
