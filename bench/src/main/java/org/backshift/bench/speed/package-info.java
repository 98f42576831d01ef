/** Times five jobs with JMH, beside their peers. */
@NullMarked
package org.backshift.bench.speed;

import org.jspecify.annotations.NullMarked;
