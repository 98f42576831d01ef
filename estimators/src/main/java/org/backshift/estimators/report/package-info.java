/**
 * Internal: the blocks of a report, its stored form and its one offline page. Programs need only
 * {@code Report.toHtml()}; the rest is exported for the KNIME plug-in, and because version 1.0.0
 * exported it.
 */
@NullMarked
package org.backshift.estimators.report;

import org.jspecify.annotations.NullMarked;
