/**
 * Seasonal, regression, Box-Jenkins and output-error models of one output, with automatic orders.
 */
@NullMarked
package org.backshift.estimators.structured;

import org.jspecify.annotations.NullMarked;
