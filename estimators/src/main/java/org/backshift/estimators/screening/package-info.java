/** Quick looks at a series before a model is fitted: delays, wild values and feedback. Internal. */
@NullMarked
package org.backshift.estimators.screening;

import org.jspecify.annotations.NullMarked;
