/** Tests that run inside KNIME and use the plug-in as a user does: through KNIME alone. */
@NullMarked
package org.backshift.knime.inside;

import org.jspecify.annotations.NullMarked;
