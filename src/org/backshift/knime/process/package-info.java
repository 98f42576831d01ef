/** The node Process Model. */
@NullMarked
package org.backshift.knime.process;

import org.jspecify.annotations.NullMarked;
