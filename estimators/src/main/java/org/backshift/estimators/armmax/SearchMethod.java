package org.backshift.estimators.armmax;

/** How unknown MA parts are searched for. */
public enum SearchMethod {
  /** Each vertex is ranked by its own likelihood, from several starts, and the best is polished. */
  MARGINAL,
  /** The paper's algorithm 5.1 from one start, with the weight left out of its score (17). */
  PUBLISHED
}
