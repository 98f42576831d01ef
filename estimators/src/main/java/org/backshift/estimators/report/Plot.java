package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.report.Curves.Mark;
import org.backshift.estimators.report.Curves.Trace;

/**
 * Builds a chart over two numeric axes. Arrays may have any length, and NaN is a gap. They are
 * thinned at once, keeping the extremes, and are not held on to.
 */
public final class Plot {
  /** What a trace stands for, which decides its colour. */
  public enum Tone {
    MEASURED,
    MODEL,
    /** Something to compare with, or to warn of. */
    CONTRAST,
    MUTED,
    /** The next colour of the palette. */
    NEXT
  }

  private final String title;
  private final Domain domain;
  private final Axis vertical;
  private final List<Trace> traces = new ArrayList<>();
  private String caption = "";
  private String thinningNote = "";
  private boolean half;
  private int from;
  private int to = Integer.MAX_VALUE;

  private Plot(String title, Domain domain, Axis vertical) {
    this.title = title;
    this.domain = domain;
    this.vertical = vertical;
  }

  /** A chart whose arrays hold a value per row of the domain. */
  public static Plot over(String title, Domain domain, Axis vertical) {
    return new Plot(title, domain, vertical);
  }

  /** A chart for {@link #path} and {@link #points}, which bring both coordinates. */
  public static Plot plane(String title, Axis horizontal, Axis vertical) {
    return new Plot(title, new Domain(horizontal, row -> row), vertical).halfWidth();
  }

  /** Tells the reader what to look for. */
  public Plot caption(String text) {
    caption = text;
    return this;
  }

  /** Lets the chart share a line with its neighbour where the page is wide enough. */
  public Plot halfWidth() {
    half = true;
    return this;
  }

  /** Limits the traces added from now on to these rows, without the last. */
  public Plot window(int fromRow, int toRow) {
    from = Math.max(0, fromRow);
    to = toRow;
    return this;
  }

  public Plot line(String name, Tone tone, double[] values) {
    return extremes(Mark.LINE, name, tone, values);
  }

  /** A line that holds each value until the next row. */
  public Plot steps(String name, Tone tone, double[] values) {
    return extremes(Mark.STEPS, name, tone, values);
  }

  /** Bars from zero, as for correlations and impulse responses. */
  public Plot bars(String name, Tone tone, double[] values) {
    return extremes(Mark.BARS, name, tone, values);
  }

  /** A shaded interval, drawn behind the other traces. */
  public Plot band(String name, Tone tone, double[] lower, double[] upper) {
    Thinning thinning = thinning(Math.min(lower.length, upper.length));
    traces.add(
        new Trace(
            Mark.BAND,
            name,
            tone,
            positions(thinning.centres()),
            round(vertical, thinning.envelope(lower, -1)),
            round(vertical, thinning.envelope(upper, 1))));
    return this;
  }

  /** An area on top of the earlier ones, as for probabilities that add up to 1. */
  public Plot stacked(String name, double[] values) {
    Thinning thinning = thinning(values.length);
    noteThinning(thinning, "their mean");
    Values means = round(vertical, thinning.means(values));
    return add(Mark.STACK, name, Tone.NEXT, positions(thinning.centres()), means);
  }

  /** Points joined in order, with the start and the end marked. */
  public Plot path(String name, Tone tone, double[] x, double[] y) {
    return scattered(Mark.PATH, name, tone, x, y);
  }

  public Plot points(String name, Tone tone, double[] x, double[] y) {
    return scattered(Mark.POINTS, name, tone, x, y);
  }

  /** A dashed horizontal line. Traces of one name share an entry in the legend. */
  public Plot level(String name, double value) {
    return add(Mark.LEVEL, name, Tone.MUTED, Values.NONE, Values.exact(value));
  }

  /** A dashed vertical line at a row of the domain. */
  public Plot moment(String name, int row) {
    return add(Mark.MOMENT, name, Tone.MUTED, positions(new int[] {row}), Values.NONE);
  }

  public Block build() {
    String text = (caption + " " + thinningNote).strip();
    return new Curves(title, text, half, false, domain.axis(), vertical, List.copyOf(traces));
  }

  private Plot extremes(Mark mark, String name, Tone tone, double[] values) {
    Thinning thinning = thinning(values.length);
    noteThinning(thinning, "their lowest and highest value");
    int[] rows = thinning.extremeRows(values);
    return add(mark, name, tone, positions(rows), round(vertical, pick(values, rows)));
  }

  private Plot scattered(Mark mark, String name, Tone tone, double[] x, double[] y) {
    int[] rows = new Thinning(0, Math.min(x.length, y.length)).centres();
    if (rows.length < y.length) {
      thinningNote = Words.count(rows.length) + " of " + Words.count(y.length) + " are drawn.";
    }
    return add(
        mark, name, tone, round(domain.axis(), pick(x, rows)), round(vertical, pick(y, rows)));
  }

  private Plot add(Mark mark, String name, Tone tone, Values x, Values y) {
    traces.add(new Trace(mark, name, tone, x, y, Values.NONE));
    return this;
  }

  private Thinning thinning(int length) {
    int end = Math.max(0, Math.min(to, length));
    return new Thinning(Math.min(from, end), end);
  }

  private void noteThinning(Thinning thinning, String how) {
    if (thinning.thins()) {
      int rows = Math.round((float) (thinning.to() - thinning.from()) / thinning.buckets());
      thinningNote = "About every " + Words.count(rows) + " rows are drawn as " + how + ".";
    }
  }

  private Values positions(int[] rows) {
    return round(domain.axis(), Arrays.stream(rows).mapToDouble(domain.position()).toArray());
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  private static Values round(Axis axis, double[] values) {
    return switch (axis.scale()) {
      case LINEAR -> Values.resolved(values);
      case COUNT, TIME -> Values.exact(values);
      case SHARE -> Values.exact(Arrays.stream(values).map(Plot::fourDecimals).toArray());
      case LOG ->
          Values.significant(
              Arrays.stream(values).map(value -> value > 0 ? value : Double.NaN).toArray());
    };
  }

  private static double fourDecimals(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
