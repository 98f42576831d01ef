package org.backshift.estimators.report.reading;

import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.response.Quantity;

/** Gives an input's effect in the output's own units, or in per cent under the logarithm. */
public record Sizes(Transform transform) {
  public boolean inPerCent() {
    return transform == Transform.LOG;
  }

  /** "%" or nothing. */
  public String unit() {
    return inPerCent() ? "%" : "";
  }

  /** Of a change on the transformed scale. */
  public double change(double value) {
    return inPerCent() ? 100 * Math.expm1(value) : value;
  }

  /** Of a small swing on the transformed scale. */
  public double amplitude(double value) {
    return inPerCent() ? 100 * value : value;
  }

  /** Of a slope per row, for each unit of time, of which so many make a row. */
  public Quantity rate(Quantity slope, double unitsPerRow) {
    return slope.map(value -> change(value / unitsPerRow));
  }

  /** Such as " (95% interval 7.37 to 8.63)", or nothing if it is not known. */
  String interval(Quantity size) {
    if (!size.hasInterval()) {
      return "";
    }
    int digits = digits(size);
    return " (95%% interval %s to %s)"
        .formatted(
            Words.number(size.lower(), digits) + unit(),
            Words.number(size.upper(), digits) + unit());
  }

  String text(double size) {
    return Words.number(size, 3) + unit();
  }

  /** For a table's cell, such as "1.98 (1.95 to 2.01)". */
  static String cell(Quantity size, String unit) {
    int digits = digits(size);
    return Words.number(size.value(), digits)
        + unit
        + (size.hasInterval()
            ? " (%s to %s)"
                .formatted(Words.number(size.lower(), digits), Words.number(size.upper(), digits))
            : "");
  }

  /** Three, or as many as it takes to tell the bounds from the value. */
  private static int digits(Quantity size) {
    double ratio = Math.abs(size.value()) / (size.upper() - size.lower());
    return ratio > 1 ? (int) Math.max(3, Math.min(6, Math.log10(ratio) + 2.3)) : 3;
  }
}
