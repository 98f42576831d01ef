/**
 * The KNIME nodes. Each is a factory and a parameters class, and only translates to and from an
 * analysis. Saved workflows hold the factories' names, the parameters' field names and their enum
 * constants, so none of those may be renamed.
 */
@NullMarked
package org.backshift.knime;

import org.jspecify.annotations.NullMarked;
