/** What all analyses that apply a model table share. Not exported. */
@NullMarked
package org.backshift.estimators.analysis.applying;

import org.jspecify.annotations.NullMarked;
