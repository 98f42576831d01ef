/** Process models: a gain, time constants and a dead time for each pair of input and output. */
@NullMarked
package org.backshift.estimators.process;

import org.jspecify.annotations.NullMarked;
