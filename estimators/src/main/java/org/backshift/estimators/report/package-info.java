/** The report of an analysis: its blocks, its stored form and its one offline page. */
@NullMarked
package org.backshift.estimators.report;

import org.jspecify.annotations.NullMarked;
