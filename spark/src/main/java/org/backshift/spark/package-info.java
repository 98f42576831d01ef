/** Runs the analyses on Apache Spark, group by group. It only translates. */
@NullMarked
package org.backshift.spark;

import org.jspecify.annotations.NullMarked;
