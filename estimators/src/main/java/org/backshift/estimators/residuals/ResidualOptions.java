package org.backshift.estimators.residuals;

import java.util.List;
import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.OptionRange;

/** The settings of the Backforecast Residual Test. */
public final class ResidualOptions {
  /** The most lags that may be tested. */
  public static final int MOST_LAGS = 1000;

  /** How the residuals are computed. */
  public enum Method {
    /** One that is valid for this model on these rows. */
    AUTOMATIC,
    /** The noise before the first row is taken as zero, which can leave a long transient. */
    DIRECT,
    /** Knudsen's algorithm 1: one output, and MA roots inside the unit circle. */
    BACKFORECAST,
    /** Knudsen's theorem 1: the noise's expectation given all rows, for any model. */
    EXACT,
    /** The Kalman filter's one-step errors over their standard deviations; exact across gaps. */
    INNOVATIONS,
    /** Knudsen's section 5.1: the direct start, without the first rows that hold its transient. */
    DISCARD
  }

  /** Whether the model was fitted on the rows that test it, which costs degrees of freedom. */
  public enum Fitted {
    /** As the model table records. A model that comes without one counts as not fitted. */
    AUTOMATIC,
    YES,
    NO
  }

  private final Method method;
  private final OptionalInt lags;
  private final double significance;
  private final Fitted fitted;
  private final double tolerance;
  private final List<Double> calendarPeriods;

  private ResidualOptions(Builder builder) {
    method = builder.method;
    lags = builder.lags;
    significance = builder.significance;
    fitted = builder.fitted;
    tolerance = builder.tolerance;
    calendarPeriods = builder.calendarPeriods;
    if (!(tolerance >= 0 && tolerance <= 0.5)) {
      throw new InputException(
          "The tolerance is %s. Set it from 0 to 0.5, such as 0.01.".formatted(tolerance));
    }
    OptionRange.check("The number of lags", lags, 1, MOST_LAGS);
    if (!(significance >= 1e-12 && significance <= 0.5)) {
      throw new InputException(
          "The significance level is %s. Set it from 1e-12 to 0.5, such as 0.05."
              .formatted(significance));
    }
  }

  public static ResidualOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder =
        builder()
            .method(method)
            .significance(significance)
            .fitted(fitted)
            .tolerance(tolerance)
            .calendarPeriods(calendarPeriods);
    lags.ifPresent(builder::lags);
    return builder;
  }

  public Method method() {
    return method;
  }

  /** The lags of each correlation test. Left out: 20, adapted to the rows and the model. */
  public OptionalInt lags() {
    return lags;
  }

  /** How often the verdict may reject a model that is right. */
  public double significance() {
    return significance;
  }

  public Fitted fitted() {
    return fitted;
  }

  /**
   * A model passes despite a failed test if mending it would surely lower the one-step error by
   * less than this share. With 0, the p-value alone decides that.
   */
  public double tolerance() {
    return tolerance;
  }

  /** The seasons, in rows, that the series' time step suggests. The analysis fills them in. */
  public List<Double> calendarPeriods() {
    return calendarPeriods;
  }

  /** Holds the defaults. */
  public static final class Builder {
    private Method method = Method.AUTOMATIC;
    private OptionalInt lags = OptionalInt.empty();
    private double significance = 0.05;
    private Fitted fitted = Fitted.AUTOMATIC;

    private double tolerance = 0.01;
    private List<Double> calendarPeriods = List.of();

    private Builder() {}

    public Builder method(Method value) {
      method = value;
      return this;
    }

    public Builder lags(int value) {
      lags = OptionalInt.of(value);
      return this;
    }

    public Builder significance(double value) {
      significance = value;
      return this;
    }

    public Builder fitted(Fitted value) {
      fitted = value;
      return this;
    }

    public Builder tolerance(double value) {
      tolerance = value;
      return this;
    }

    public Builder calendarPeriods(List<Double> values) {
      calendarPeriods = List.copyOf(values);
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public ResidualOptions build() {
      return new ResidualOptions(this);
    }
  }
}
