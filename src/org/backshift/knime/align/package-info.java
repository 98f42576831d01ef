/** The node Align Signals. */
@NullMarked
package org.backshift.knime.align;

import org.jspecify.annotations.NullMarked;
