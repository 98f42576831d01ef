package org.backshift.estimators.predict;

import java.util.OptionalInt;
import org.backshift.estimators.InputException;

/** The settings of the ARMAX Predictor. */
public final class PredictOptions {
  /** The most rows that may be added for a forecast. */
  public static final int LONGEST_HORIZON = 1_000_000;

  /** The most steps of {@link Kind#K_STEP}. */
  public static final int MOST_STEPS = 10_000;

  /** Which measured outputs a prediction may use. */
  public enum Kind {
    /** All that are known before its row. */
    ONE_STEP,
    /** Those at least {@link #steps()} rows before it. */
    K_STEP,
    /** None, once the starting state is set. */
    FREE_RUN
  }

  private final Kind kind;
  private final int steps;
  private final OptionalInt warmUpRows;
  private final int horizon;
  private final double level;
  private final boolean holdInputs;

  private PredictOptions(Builder builder) {
    kind = builder.kind;
    steps = builder.steps;
    warmUpRows = builder.warmUpRows;
    horizon = builder.horizon;
    level = builder.level;
    holdInputs = builder.holdInputs;
    checkRange("The number of steps ahead", steps, 1, MOST_STEPS);
    checkRange("The horizon", horizon, 0, LONGEST_HORIZON);
    if (warmUpRows.orElse(1) < 1) {
      throw new InputException(
          "The number of warm-up rows is %s. Set it to 1 or more, or leave it out."
              .formatted(warmUpRows.getAsInt()));
    }
    if (!(level > 0 && level < 1)) {
      throw new InputException(
          "The interval's level is %s. Set it between 0 and 1, such as 0.95.".formatted(level));
    }
  }

  private static void checkRange(String subject, int value, int lowest, int highest) {
    if (value < lowest || value > highest) {
      throw new InputException(
          "%s is %s. Set it from %s to %s.".formatted(subject, value, lowest, highest));
    }
  }

  public static PredictOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder =
        builder().kind(kind).steps(steps).horizon(horizon).level(level).holdInputs(holdInputs);
    warmUpRows.ifPresent(builder::warmUpRows);
    return builder;
  }

  public Kind kind() {
    return kind;
  }

  /** How far ahead each row is predicted. Only {@link Kind#K_STEP} reads it. */
  public int steps() {
    return steps;
  }

  /**
   * The rows at the start of each segment that set a free run's state, and that it then continues.
   * Left out, the run covers the record, from the state that the record makes most likely.
   */
  public OptionalInt warmUpRows() {
    return warmUpRows;
  }

  /** How many rows to add after the last one, and forecast. */
  public int horizon() {
    return horizon;
  }

  /** The share of values that an interval should hold. */
  public double level() {
    return level;
  }

  /** Whether an input keeps its last value where it is not given. */
  public boolean holdInputs() {
    return holdInputs;
  }

  /** The kind as scores name it: "one-step", "5-step" or "free-run". */
  public String label() {
    return switch (kind) {
      case ONE_STEP -> "one-step";
      case K_STEP -> steps == 1 ? "one-step" : steps + "-step";
      case FREE_RUN -> "free-run";
    };
  }

  /** Holds the defaults. */
  public static final class Builder {
    private Kind kind = Kind.ONE_STEP;
    private int steps = 5;
    private OptionalInt warmUpRows = OptionalInt.empty();
    private int horizon;
    private double level = 0.95;
    private boolean holdInputs;

    private Builder() {}

    public Builder kind(Kind value) {
      kind = value;
      return this;
    }

    public Builder steps(int value) {
      steps = value;
      return this;
    }

    public Builder warmUpRows(int value) {
      warmUpRows = OptionalInt.of(value);
      return this;
    }

    public Builder horizon(int value) {
      horizon = value;
      return this;
    }

    public Builder level(double value) {
      level = value;
      return this;
    }

    public Builder holdInputs(boolean value) {
      holdInputs = value;
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public PredictOptions build() {
      return new PredictOptions(this);
    }
  }
}
