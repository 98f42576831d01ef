/** The node Auto Forecast. */
@NullMarked
package org.backshift.knime.forecast;

import org.jspecify.annotations.NullMarked;
