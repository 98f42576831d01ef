package org.backshift.estimators.exactar;

import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.OptionRange;

/** The settings of {@link ExactAr}. An order that is left out is chosen by the criterion. */
public final class ExactArOptions {
  /** The highest order that may be set or searched. */
  public static final int HIGHEST_ORDER = 200;

  /** What ranks the orders. */
  public enum Criterion {
    AIC,
    /** AIC with the correction for short records. */
    AICC,
    BIC
  }

  /** How the normal equations are solved. */
  public enum Solver {
    /** Climbs the likelihood within the stable region, and so always ends at a stable maximum. */
    AUTOMATIC,
    /** The paper's resultants, section III. Orders up to 3. */
    ALGEBRAIC,
    /** The paper's coupled iteration, section IV-A. */
    COUPLED,
    /** The paper's Newton-Raphson map, section IV-B. */
    NEWTON_RAPHSON
  }

  private final OptionalInt order;
  private final OptionalInt maxOrder;
  private final Criterion criterion;
  private final Solver solver;
  private final boolean intercept;

  private ExactArOptions(Builder builder) {
    order = builder.order;
    maxOrder = builder.maxOrder;
    criterion = builder.criterion;
    solver = builder.solver;
    intercept = builder.intercept;
    order.ifPresent(value -> checkOrder("The order", value));
    maxOrder.ifPresent(value -> checkOrder("The highest order to search", value));
  }

  private void checkOrder(String subject, int value) {
    OptionRange.check(subject, value, 0, HIGHEST_ORDER);
    if (value > highestSolvable()) {
      throw new InputException(
          subject
              + " is "
              + value
              + ", but the algebraic solver stops at "
              + highestSolvable()
              + ". Lower it, or choose another solver.");
    }
  }

  int highestSolvable() {
    return solver == Solver.ALGEBRAIC ? AlgebraicSolver.HIGHEST_ORDER : HIGHEST_ORDER;
  }

  public static ExactArOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder = builder().criterion(criterion).solver(solver).intercept(intercept);
    order.ifPresent(builder::order);
    maxOrder.ifPresent(builder::maxOrder);
    return builder;
  }

  public OptionalInt order() {
    return order;
  }

  /** Where the search ends; by default at 10 log10(rows) or a quarter of the rows. */
  public OptionalInt maxOrder() {
    return maxOrder;
  }

  public Criterion criterion() {
    return criterion;
  }

  public Solver solver() {
    return solver;
  }

  /** Whether the mean is estimated, rather than held at zero. */
  public boolean intercept() {
    return intercept;
  }

  /** Holds the defaults. */
  public static final class Builder {
    private OptionalInt order = OptionalInt.empty();
    private OptionalInt maxOrder = OptionalInt.empty();
    private Criterion criterion = Criterion.BIC;
    private Solver solver = Solver.AUTOMATIC;
    private boolean intercept = true;

    private Builder() {}

    public Builder order(int value) {
      order = OptionalInt.of(value);
      return this;
    }

    public Builder maxOrder(int value) {
      maxOrder = OptionalInt.of(value);
      return this;
    }

    public Builder criterion(Criterion value) {
      criterion = value;
      return this;
    }

    public Builder solver(Solver value) {
      solver = value;
      return this;
    }

    public Builder intercept(boolean value) {
      intercept = value;
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public ExactArOptions build() {
      return new ExactArOptions(this);
    }
  }
}
