/** The command line: each command translates its arguments into one analysis. */
@NullMarked
package org.backshift.cli;

import org.jspecify.annotations.NullMarked;
