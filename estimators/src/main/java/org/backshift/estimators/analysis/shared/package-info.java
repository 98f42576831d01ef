/**
 * Internal: the types through which analyses reach their data, jobs and tables. They are exported
 * only because version 1.0.0 exported them. The work is done in the packages time, data, batch,
 * learning and applying, where new classes belong.
 */
@NullMarked
package org.backshift.estimators.analysis.shared;

import org.jspecify.annotations.NullMarked;
