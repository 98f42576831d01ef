package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model written out, with a line per output. */
record Equation(String title, String caption, List<Line> lines) implements Block {
  /** One output's equation. Each part, such as its own past or one input, starts a new row. */
  record Line(Summand left, List<Part> parts) {
    /** Takes parts whose summands all have a sign, and drops a plus before the first. */
    static Line of(Summand left, List<Part> parts) {
      List<Summand> opening = new ArrayList<>(parts.get(0).summands());
      Summand first = opening.get(0);
      String factor = (first.sign().equals("+") ? "" : first.sign()) + first.factor();
      opening.set(0, new Summand("", factor, first.symbol(), first.subscript(), first.time()));
      List<Part> all = new ArrayList<>(parts);
      all.set(0, new Part(parts.get(0).label(), List.copyOf(opening)));
      return new Line(left, List.copyOf(all));
    }

    String asText() {
      return left.asText()
          + parts.stream()
              .flatMap(part -> part.summands().stream())
              .map(Summand::asText)
              .collect(Collectors.joining(" ", " = ", ""));
    }
  }

  record Part(String label, List<Summand> summands) {}

  /** Reads as sign, factor, symbol with its subscript, then the time. Any of them may be empty. */
  record Summand(String sign, String factor, String symbol, String subscript, String time) {
    String asText() {
      String signal = symbol + (subscript.isEmpty() ? "" : "[" + subscript + "]") + time;
      return Stream.of(sign, factor, signal)
          .filter(word -> !word.isEmpty())
          .collect(Collectors.joining(" "));
    }
  }
}
