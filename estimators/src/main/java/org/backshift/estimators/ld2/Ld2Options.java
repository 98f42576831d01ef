package org.backshift.estimators.ld2;

import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.OptionRange;

/** The settings of LD² Order Select. The defaults need no tuning. */
public final class Ld2Options {
  /** The highest AR or MA order that may be searched. */
  public static final int HIGHEST_ORDER = 30;

  /** The highest filter order N that may be set. */
  public static final int HIGHEST_FILTER_ORDER = 100;

  /** How the orders are decided. */
  public enum Rule {
    /** Every candidate is refined from its LD² estimate, and the lowest BIC wins. */
    BIC,
    /** The paper's rule (57): the fewest coefficients whose mismatch d stays under a threshold. */
    THRESHOLD
  }

  private final Rule rule;
  private final OptionalInt maxNa;
  private final OptionalInt maxNc;
  private final OptionalInt filterOrder;
  private final double threshold;
  private final boolean intercept;
  private final boolean refine;

  private Ld2Options(Builder builder) {
    rule = builder.rule;
    maxNa = builder.maxNa;
    maxNc = builder.maxNc;
    filterOrder = builder.filterOrder;
    threshold = builder.threshold;
    intercept = builder.intercept;
    refine = builder.refine;
    check();
  }

  private void check() {
    OptionRange.check("The highest AR order to search", maxNa, 0, HIGHEST_ORDER);
    OptionRange.check("The highest MA order to search", maxNc, 0, HIGHEST_ORDER);
    OptionRange.check("The filter order N", filterOrder, 1, HIGHEST_FILTER_ORDER);
    if (!(threshold > 0 && Double.isFinite(threshold))) {
      throw new InputException(
          "The threshold on d is "
              + threshold
              + ". Set a positive number; the paper uses 0.05 to 0.2.");
    }
    if (rule == Rule.BIC && !refine) {
      throw new InputException(
          "BIC compares refined models. Switch refinement on, or choose the threshold rule.");
    }
  }

  public static Ld2Options defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder = builder().rule(rule).threshold(threshold).intercept(intercept).refine(refine);
    maxNa.ifPresent(builder::maxNa);
    maxNc.ifPresent(builder::maxNc);
    filterOrder.ifPresent(builder::filterOrder);
    return builder;
  }

  public Rule rule() {
    return rule;
  }

  /** The highest AR order p. Left out, it is 8, and BIC widens it up to 16 if the data ask. */
  public OptionalInt maxNa() {
    return maxNa;
  }

  /** The highest MA order q. Left out, it is 6, and BIC widens it up to 14 if the data ask. */
  public OptionalInt maxNc() {
    return maxNc;
  }

  /** The paper's N, the longest filter behind d. Left out, it is the highest p + q plus 2. */
  public OptionalInt filterOrder() {
    return filterOrder;
  }

  /** The paper's epsilon. Only {@link Rule#THRESHOLD} reads it. */
  public double threshold() {
    return threshold;
  }

  /** Whether the mean is estimated, rather than held at zero. */
  public boolean intercept() {
    return intercept;
  }

  /** Whether LD²'s coefficients are refined. Only {@link Rule#THRESHOLD} can do without. */
  public boolean refine() {
    return refine;
  }

  /** Holds the defaults. */
  public static final class Builder {
    private Rule rule = Rule.BIC;
    private OptionalInt maxNa = OptionalInt.empty();
    private OptionalInt maxNc = OptionalInt.empty();
    private OptionalInt filterOrder = OptionalInt.empty();
    private double threshold = 0.05;
    private boolean intercept = true;
    private boolean refine = true;

    private Builder() {}

    public Builder rule(Rule value) {
      rule = value;
      return this;
    }

    public Builder maxNa(int value) {
      maxNa = OptionalInt.of(value);
      return this;
    }

    public Builder maxNc(int value) {
      maxNc = OptionalInt.of(value);
      return this;
    }

    public Builder filterOrder(int value) {
      filterOrder = OptionalInt.of(value);
      return this;
    }

    public Builder threshold(double value) {
      threshold = value;
      return this;
    }

    public Builder intercept(boolean value) {
      intercept = value;
      return this;
    }

    public Builder refine(boolean value) {
      refine = value;
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public Ld2Options build() {
      return new Ld2Options(this);
    }
  }
}
