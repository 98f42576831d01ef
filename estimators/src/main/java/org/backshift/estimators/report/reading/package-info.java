/** The sentences, tables and charts that read a model. Not exported. */
@NullMarked
package org.backshift.estimators.report.reading;

import org.jspecify.annotations.NullMarked;
