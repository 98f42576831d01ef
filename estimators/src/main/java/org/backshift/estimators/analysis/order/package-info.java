/** The LD² Order Select node and the order command. */
@NullMarked
package org.backshift.estimators.analysis.order;

import org.jspecify.annotations.NullMarked;
