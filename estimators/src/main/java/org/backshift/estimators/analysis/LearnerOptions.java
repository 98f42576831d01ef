package org.backshift.estimators.analysis;

import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.OptionRange;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Limits;

/**
 * What every learner does with a series before and after its method. By default it does nothing.
 * Give it to {@link DataOptions#withLearner}.
 */
public final class LearnerOptions {
  /** The largest share of the rows that may be held out. */
  public static final double LARGEST_HOLDOUT = 0.9;

  /** What a learner says of an intercept that was asked for after two differences. */
  public static final String IGNORED_INTERCEPT =
      "The intercept is left out, since after two differences it would make the trend bend for ever.";

  private final Transform transform;
  private final boolean automaticDifference;
  private final boolean automaticSeason;
  private final OptionalInt period;
  private final double holdout;

  private LearnerOptions(Builder builder) {
    transform = builder.transform;
    automaticDifference = builder.automaticDifference;
    automaticSeason = builder.automaticSeason;
    period = builder.period;
    holdout = builder.holdout;
    OptionRange.check("The period of the season", period, 2, Limits.SEASON);
    if (!(holdout >= 0 && holdout <= LARGEST_HOLDOUT)) {
      throw new InputException(
          "The share of rows to hold out is %s. Set it from 0 to %s, such as 0.3 for the last 30%%."
              .formatted(
                  Double.isFinite(holdout) ? Column.asText(holdout) : "no number",
                  LARGEST_HOLDOUT));
    }
  }

  public static LearnerOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder =
        builder()
            .transform(transform)
            .automaticDifference(automaticDifference)
            .automaticSeason(automaticSeason)
            .holdout(holdout);
    period.ifPresent(builder::period);
    return builder;
  }

  /** The scale on which the outputs are fitted. */
  public Transform transform() {
    return transform;
  }

  /** Whether each series chooses its ordinary differences, in place of those in DataOptions. */
  public boolean automaticDifference() {
    return automaticDifference;
  }

  /** Whether each series chooses its seasonal difference, in place of that in DataOptions. */
  public boolean automaticSeason() {
    return automaticSeason;
  }

  /**
   * The rows in a season, for seasonal terms and an automatic seasonal difference. Left out, it is
   * that of a given seasonal difference, else it comes from the time step, else from the data.
   */
  public OptionalInt period() {
    return period;
  }

  /** The share of each series' last rows that the fit does not see, and on which it is scored. */
  public double holdout() {
    return holdout;
  }

  /** Holds the defaults. */
  public static final class Builder {
    private Transform transform = Transform.NONE;
    private boolean automaticDifference;
    private boolean automaticSeason;
    private OptionalInt period = OptionalInt.empty();
    private double holdout;

    private Builder() {}

    public Builder transform(Transform value) {
      transform = value;
      return this;
    }

    public Builder automaticDifference(boolean value) {
      automaticDifference = value;
      return this;
    }

    public Builder automaticSeason(boolean value) {
      automaticSeason = value;
      return this;
    }

    public Builder period(int rows) {
      period = OptionalInt.of(rows);
      return this;
    }

    public Builder holdout(double share) {
      holdout = share;
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public LearnerOptions build() {
      return new LearnerOptions(this);
    }
  }
}
