package org.backshift.estimators.response;

import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.OptionRange;

/** The settings of {@link Response}. */
public final class ResponseOptions {
  public static final int LONGEST_HORIZON = 1_000_000;
  public static final int MOST_FREQUENCIES = 100_000;

  /** How the frequencies are spread up to half a cycle per row. */
  public enum Spacing {
    /** From below the slowest pole, with the frequency of each sharp resonance added. */
    LOGARITHMIC,
    /** Evenly from zero. */
    LINEAR
  }

  private final OptionalInt horizon;
  private final int frequencies;
  private final Spacing spacing;

  private ResponseOptions(Builder builder) {
    horizon = builder.horizon;
    frequencies = builder.frequencies;
    spacing = builder.spacing;
    OptionRange.check("The horizon", horizon, 1, LONGEST_HORIZON);
    OptionRange.check("The number of frequencies", frequencies, 2, MOST_FREQUENCIES);
  }

  public static ResponseOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The last lag of the impulse and step responses; by default, where they have settled. */
  public OptionalInt horizon() {
    return horizon;
  }

  public int frequencies() {
    return frequencies;
  }

  public Spacing spacing() {
    return spacing;
  }

  /** Holds the defaults. */
  public static final class Builder {
    private OptionalInt horizon = OptionalInt.empty();
    private int frequencies = 200;
    private Spacing spacing = Spacing.LOGARITHMIC;

    private Builder() {}

    public Builder horizon(int value) {
      horizon = OptionalInt.of(value);
      return this;
    }

    public Builder frequencies(int value) {
      frequencies = value;
      return this;
    }

    public Builder spacing(Spacing value) {
      spacing = value;
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public ResponseOptions build() {
      return new ResponseOptions(this);
    }
  }
}
