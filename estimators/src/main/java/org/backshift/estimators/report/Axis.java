package org.backshift.estimators.report;

/** A chart's axis. */
public record Axis(String name, Scale scale) {
  /** How values are placed and labelled. */
  public enum Scale {
    LINEAR,
    /** Whole numbers, such as rows and lags. */
    COUNT,
    /** Values that are not positive become gaps. */
    LOG,
    /** From 0 to 1, shown in percent. */
    SHARE,
    /** The local date and time, in milliseconds since 1970-01-01T00:00. */
    TIME
  }

  public static Axis linear(String name) {
    return new Axis(name, Scale.LINEAR);
  }

  public static Axis count(String name) {
    return new Axis(name, Scale.COUNT);
  }

  public static Axis log(String name) {
    return new Axis(name, Scale.LOG);
  }

  public static Axis share(String name) {
    return new Axis(name, Scale.SHARE);
  }

  public static Axis time(String name) {
    return new Axis(name, Scale.TIME);
  }
}
