/** How a model's outputs answer its inputs and its noise, in time and by frequency. */
@NullMarked
package org.backshift.estimators.response;

import org.jspecify.annotations.NullMarked;
