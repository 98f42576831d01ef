/** The Exact AR ML node and the ar command. */
@NullMarked
package org.backshift.estimators.analysis.ar;

import org.jspecify.annotations.NullMarked;
