package org.backshift.estimators.report;

import java.util.List;

/** Traces over two numeric axes, or over the complex plane with its unit circle. */
record Curves(
    String title,
    String caption,
    boolean half,
    boolean unitCircle,
    Axis x,
    Axis y,
    List<Trace> traces)
    implements Chart {
  enum Mark {
    LINE,
    STEPS,
    BAND,
    BARS,
    POINTS,
    CROSSES,
    RINGS,
    PATH,
    STACK,
    LEVEL,
    MOMENT
  }

  /** A band runs from y to upper. Other marks have no upper values. */
  record Trace(Mark mark, String name, Plot.Tone tone, Values x, Values y, Values upper) {}

  @Override
  public int size() {
    return traces.stream().mapToInt(trace -> trace.y().size() + trace.upper().size()).sum();
  }
}
