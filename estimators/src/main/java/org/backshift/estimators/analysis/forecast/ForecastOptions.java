package org.backshift.estimators.analysis.forecast;

import java.util.OptionalInt;
import org.backshift.estimators.OptionRange;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.table.Limits;

/** The settings of Auto Forecast. Only the horizon usually needs one. */
public final class ForecastOptions {
  public static final int LONGEST_HORIZON = 100_000;
  public static final int MOST_ORIGINS = 1000;

  /** The horizon where none is set, and the table has no rows to forecast. */
  public static final int USUAL_HORIZON = 12;

  private final OptionalInt horizon;
  private final int backtest;
  private final PredictOptions intervals;
  private final OptionalInt season;
  private final OptionalInt difference;

  private ForecastOptions(Builder builder) {
    horizon = builder.horizon;
    backtest = builder.backtest;
    intervals = PredictOptions.builder().level(builder.level).build();
    season = builder.season;
    difference = builder.difference;
    OptionRange.check("The horizon", horizon, 1, LONGEST_HORIZON);
    OptionRange.check("The number of backtest origins", backtest, 0, MOST_ORIGINS);
    OptionRange.check("The season", season, 0, Limits.SEASON);
    OptionRange.check("The number of differences", difference, 0, 2);
  }

  public static ForecastOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * The rows to forecast after the last measured one. The table's own rows without outputs count
   * among them, and are all forecast. If it is empty they are the horizon.
   */
  public OptionalInt horizon() {
    return horizon;
  }

  /** How many earlier origins the method is tried at; 0 for none. */
  public int backtest() {
    return backtest;
  }

  /** The share of values that an interval should hold. */
  public double level() {
    return intervals.level();
  }

  /** The season's length in rows, or 0 for none. If it is empty the seasons are found. */
  public OptionalInt season() {
    return season;
  }

  /** The ordinary differences of every member. If it is empty the members differ in them. */
  public OptionalInt difference() {
    return difference;
  }

  PredictOptions intervals() {
    return intervals;
  }

  /** Collects the settings. {@link #build} throws an InputException for one out of its range. */
  public static final class Builder {
    private OptionalInt horizon = OptionalInt.empty();
    private int backtest;
    private double level = PredictOptions.defaults().level();
    private OptionalInt season = OptionalInt.empty();
    private OptionalInt difference = OptionalInt.empty();

    private Builder() {}

    public Builder horizon(int value) {
      horizon = OptionalInt.of(value);
      return this;
    }

    public Builder backtest(int value) {
      backtest = value;
      return this;
    }

    public Builder level(double value) {
      level = value;
      return this;
    }

    public Builder season(int value) {
      season = OptionalInt.of(value);
      return this;
    }

    public Builder difference(int value) {
      difference = OptionalInt.of(value);
      return this;
    }

    public ForecastOptions build() {
      return new ForecastOptions(this);
    }
  }
}
