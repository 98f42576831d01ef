/** Translates between KNIME's tables and those of the analyses. */
@NullMarked
package org.backshift.knime.table;

import org.jspecify.annotations.NullMarked;
