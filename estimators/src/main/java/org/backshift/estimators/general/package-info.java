/** Structures of the general model, and their fit by exact maximum likelihood. */
@NullMarked
package org.backshift.estimators.general;

import org.jspecify.annotations.NullMarked;
