/** Boots an installed KNIME headless, with the built plug-in, and brings its test results back. */
@NullMarked
package org.backshift.knime.harness;

import org.jspecify.annotations.NullMarked;
