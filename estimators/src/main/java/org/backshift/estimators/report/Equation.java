package org.backshift.estimators.report;

import java.util.List;

/** A model written out, with a line per output. */
record Equation(String title, String caption, List<Line> lines) implements Block {
  /** One output's equation. Each part, such as its own past or one input, starts a new row. */
  record Line(Summand left, List<Part> parts) {}

  record Part(String label, List<Summand> summands) {}

  /** Reads as sign, factor, symbol with its subscript, then the time. Any of them may be empty. */
  record Summand(String sign, String factor, String symbol, String subscript, String time) {}
}
