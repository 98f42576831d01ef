/** What a host needs to run any analysis: the interface, the shared options and the result. */
@NullMarked
package org.backshift.estimators.analysis;

import org.jspecify.annotations.NullMarked;
