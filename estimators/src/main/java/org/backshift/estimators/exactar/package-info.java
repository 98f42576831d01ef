/** Exact maximum likelihood for autoregressions, after McWhorter and Scharf (1995). */
@NullMarked
package org.backshift.estimators.exactar;

import org.jspecify.annotations.NullMarked;
