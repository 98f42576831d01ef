/** Reads CSV files as people save them, and writes them so that a spreadsheet runs no formula. */
@NullMarked
package org.backshift.cli.csv;

import org.jspecify.annotations.NullMarked;
