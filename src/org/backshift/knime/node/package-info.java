/** What every node shares: its factory, its model, its ports and its view. */
@NullMarked
package org.backshift.knime.node;

import org.jspecify.annotations.NullMarked;
