package org.backshift.estimators.armmax;

import java.util.List;
import java.util.OptionalDouble;
import org.backshift.estimators.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What is believed before the first row: the paper's V(0), nu(0) and kappa(0), in the user's units.
 * By default nothing is. The intercept's prior is always flat. Only a first run reads the prior;
 * the state then carries it, and forgetting discounts it like any row.
 *
 * <p>The coefficients are the AR ones by lag, then those of each input by lag. A list may also hold
 * one value for all.
 */
public final class PriorOptions {
  private static final PriorOptions FLAT = builder().build();

  private final List<Double> means;
  private final List<Double> deviations;
  private final OptionalDouble variance;
  private final double rows;
  private final List<Double> counts;

  private PriorOptions(Builder builder) {
    means = builder.means;
    deviations = builder.deviations;
    variance = builder.variance;
    rows = builder.rows;
    counts = builder.counts;
    means.forEach(value -> checkRange("A prior mean", value, -1e50, 1e50));
    deviations.forEach(value -> checkRange("A prior standard deviation", value, 1e-50, 1e50));
    variance.ifPresent(value -> checkRange("The prior noise variance", value, 1e-100, 1e100));
    checkRange("The worth of the prior noise variance in rows", rows, 0, 1e9);
    counts.forEach(value -> checkRange("A prior count", value, 0.5, 1e9));
    ArmmaxOptions.require(!counts.isEmpty(), "Give at least one prior count, such as 1.");
    ArmmaxOptions.require(
        means.isEmpty() || !deviations.isEmpty(),
        "The prior means need standard deviations, which say how sure they are. Give those too (--prior-deviations).");
    boolean used = rows > 0 || !deviations.isEmpty();
    ArmmaxOptions.require(
        !used || variance.isPresent(),
        "A prior is weighed against the rows by the noise variance that you expect. Give that too (--prior-variance).");
    ArmmaxOptions.require(
        used || variance.isEmpty(),
        "The prior noise variance has no weight. Say how many rows it is worth (--prior-rows).");
  }

  private static void checkRange(String subject, double value, double lowest, double highest) {
    ArmmaxOptions.require(
        value >= lowest && value <= highest,
        subject + " is " + value + ", but must be from " + lowest + " to " + highest + ".");
  }

  public static PriorOptions defaults() {
    return FLAT;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The expected coefficients. Empty means zeros. */
  public List<Double> means() {
    return means;
  }

  /** The coefficients' standard deviations at the expected noise variance. Empty means flat. */
  public List<Double> deviations() {
    return deviations;
  }

  /** The expected noise variance. */
  public OptionalDouble variance() {
    return variance;
  }

  /** How many rows the expected noise variance is worth. */
  public double rows() {
    return rows;
  }

  /** How many rows each MA part counts as having made already: one for all, or one each. */
  public List<Double> counts() {
    return counts;
  }

  private List<Object> values() {
    return List.of(means, deviations, variance, rows, counts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PriorOptions prior && values().equals(prior.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "PriorOptions" + values();
  }

  /** Holds the defaults. */
  public static final class Builder {
    private List<Double> means = List.of();
    private List<Double> deviations = List.of();
    private OptionalDouble variance = OptionalDouble.empty();
    private double rows;
    private List<Double> counts = List.of(1.0);

    private Builder() {}

    public Builder means(List<Double> values) {
      means = List.copyOf(values);
      return this;
    }

    public Builder deviations(List<Double> values) {
      deviations = List.copyOf(values);
      return this;
    }

    public Builder variance(double value) {
      variance = OptionalDouble.of(value);
      return this;
    }

    public Builder rows(double value) {
      rows = value;
      return this;
    }

    public Builder counts(List<Double> values) {
      counts = List.copyOf(values);
      return this;
    }

    /** Throws {@link InputException} for a value out of range, or one that lacks its companion. */
    public PriorOptions build() {
      return new PriorOptions(this);
    }
  }
}
