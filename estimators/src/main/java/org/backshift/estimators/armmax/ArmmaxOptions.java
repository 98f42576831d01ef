package org.backshift.estimators.armmax;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.jspecify.annotations.Nullable;

/**
 * The settings of ARMMAX-QB. Null, or an empty list, means automatic: from the state if there is
 * one, else from the data.
 *
 * @param delays one for all inputs, or one per input
 * @param components fixed MA parts to mix; with none, they are searched for
 * @param mixtureSize how many MA parts to search for
 * @param forgetting the weight that the past keeps at each row; 1 forgets nothing
 * @param level the probability of the prediction intervals
 * @param prior what is believed before the first row
 */
public record ArmmaxOptions(
    @Nullable Integer na,
    @Nullable Integer nb,
    @Nullable Integer nc,
    List<Integer> delays,
    @Nullable Boolean intercept,
    List<MovingAverage> components,
    int mixtureSize,
    Weighting weighting,
    double forgetting,
    double level,
    SearchOptions search,
    PriorOptions prior) {
  public static final int MOST_COMPONENTS = 50;
  public static final int LARGEST_MIXTURE_SEARCH = 5;
  public static final int LARGEST_MA_ORDER = 60;
  public static final int MOST_SEARCHED_COEFFICIENTS = 30;
  public static final int MOST_REGRESSORS = 500;
  public static final ArmmaxOptions DEFAULT = builder().build();

  private static final double LARGEST_COEFFICIENT = 1e6;

  public ArmmaxOptions {
    delays = List.copyOf(delays);
    components = List.copyOf(components);
    checkRange("The AR order (na)", na, 0, MultiStageOptions.HIGHEST_ORDER);
    checkRange("The input order (nb)", nb, 0, MultiStageOptions.HIGHEST_ORDER);
    checkRange("The MA order (nc)", nc, 0, LARGEST_MA_ORDER);
    delays.forEach(delay -> checkRange("A delay", delay, 0, MultiStageOptions.LONGEST_DELAY));
    checkRange("The number of MA parts to search for", mixtureSize, 1, LARGEST_MIXTURE_SEARCH);
    checkRange("The number of given MA parts", components.size(), 0, MOST_COMPONENTS);
    require(
        forgetting >= 0.5 && forgetting <= 1,
        "The forgetting factor is "
            + forgetting
            + ", but must be from 0.5 to 1. Use 1 to forget nothing, or 0.99 to remember about 100 rows.");
    require(
        level >= 0.5 && level <= 0.9999,
        "The interval level is " + level + ", but must be from 0.5 to 0.9999, such as 0.95.");
    int parts = components.isEmpty() ? mixtureSize : components.size();
    require(
        prior.counts().size() == 1 || prior.counts().size() == parts,
        "There are "
            + prior.counts().size()
            + " prior counts for "
            + parts
            + " MA part(s). Give one count for all parts, or one for each.");
    components.forEach(part -> checkPart(part, nc));
    if (components.isEmpty()) {
      checkSearch(nc, mixtureSize, search.start());
    } else {
      require(
          mixtureSize == 1 && search.start().isEmpty(),
          "MA parts are given, so there is nothing to search for. Leave out the parts, or the search's size and start.");
    }
  }

  /** The settings with a flat prior. */
  public ArmmaxOptions(
      @Nullable Integer na,
      @Nullable Integer nb,
      @Nullable Integer nc,
      List<Integer> delays,
      @Nullable Boolean intercept,
      List<MovingAverage> components,
      int mixtureSize,
      Weighting weighting,
      double forgetting,
      double level,
      SearchOptions search) {
    this(
        na,
        nb,
        nc,
        delays,
        intercept,
        components,
        mixtureSize,
        weighting,
        forgetting,
        level,
        search,
        PriorOptions.defaults());
  }

  private static void checkSearch(
      @Nullable Integer nc, int mixtureSize, List<MovingAverage> start) {
    start.forEach(part -> checkPart(part, nc));
    require(
        start.isEmpty() || start.size() == mixtureSize,
        "The search is for "
            + mixtureSize
            + " MA part(s), but its start has "
            + start.size()
            + ". Give one start for each part.");
    int order = nc != null ? nc : Math.max(1, longest(start));
    require(
        order > 0 || mixtureSize == 1,
        "A mixture of MA parts needs an MA order (nc) of at least 1.");
    require(
        order * mixtureSize <= MOST_SEARCHED_COEFFICIENTS,
        "The search would have "
            + order * mixtureSize
            + " MA coefficients, and the limit is "
            + MOST_SEARCHED_COEFFICIENTS
            + ". Lower the MA order (nc), or give the MA parts.");
  }

  private static void checkPart(MovingAverage part, @Nullable Integer nc) {
    checkRange("The order of an MA part", part.order(), 0, LARGEST_MA_ORDER);
    require(
        nc == null || part.order() <= nc,
        "The MA part "
            + part
            + " is longer than the MA order (nc) of "
            + nc
            + ". Leave the order automatic, or raise it.");
    require(
        isModerate(part),
        "The MA part "
            + part
            + " has a coefficient beyond a million. MA coefficients have no unit, and are usually between -2 and 2.");
  }

  static boolean isModerate(MovingAverage part) {
    return part.coefficients().stream().allMatch(value -> Math.abs(value) <= LARGEST_COEFFICIENT);
  }

  static void checkRange(String subject, @Nullable Integer value, int lowest, int highest) {
    require(
        value == null || (value >= lowest && value <= highest),
        subject + " is " + value + ", but must be from " + lowest + " to " + highest + ".");
  }

  static void require(boolean valid, String message) {
    if (!valid) {
      throw new InputException(message);
    }
  }

  private static int longest(List<MovingAverage> parts) {
    return parts.stream().mapToInt(MovingAverage::order).max().orElse(0);
  }

  /** How many components the result has, whatever the data. */
  public int componentCount() {
    return components.isEmpty() ? mixtureSize : components.size();
  }

  /** The MA order as set, or as the given parts or the search's start imply it. */
  @Nullable Integer maOrder() {
    List<MovingAverage> parts = components.isEmpty() ? search.start() : components;
    return nc != null || parts.isEmpty() ? nc : Integer.valueOf(longest(parts));
  }

  /** One delay per input, or none if they are automatic. */
  public List<Integer> delaysFor(int inputs) {
    return MultiStageOptions.builder().delays(delays).build().delaysFor(inputs);
  }

  /** The orders, if nothing about them is left to choose. */
  Optional<Orders> givenOrders(int inputs) {
    Integer order = maOrder();
    if (na == null || order == null) {
      return Optional.empty();
    }
    if (inputs == 0 || Objects.equals(nb, 0)) {
      return Optional.of(new Orders(na, 0, order, Collections.nCopies(inputs, 0)));
    }
    return nb == null || delays.isEmpty()
        ? Optional.empty()
        : Optional.of(new Orders(na, nb, order, delaysFor(inputs)));
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings, starting from the defaults. */
  public static final class Builder {
    private @Nullable Integer na;
    private @Nullable Integer nb;
    private @Nullable Integer nc;
    private List<Integer> delays = List.of();
    private @Nullable Boolean intercept;
    private List<MovingAverage> components = List.of();
    private int mixtureSize = 1;
    private Weighting weighting = Weighting.TRACKING;
    private double forgetting = 1;
    private double level = 0.95;
    private SearchOptions search = SearchOptions.DEFAULT;
    private PriorOptions prior = PriorOptions.defaults();

    private Builder() {}

    public Builder na(@Nullable Integer value) {
      na = value;
      return this;
    }

    public Builder nb(@Nullable Integer value) {
      nb = value;
      return this;
    }

    public Builder nc(@Nullable Integer value) {
      nc = value;
      return this;
    }

    public Builder delays(List<Integer> value) {
      delays = value;
      return this;
    }

    public Builder intercept(@Nullable Boolean value) {
      intercept = value;
      return this;
    }

    public Builder components(List<MovingAverage> value) {
      components = value;
      return this;
    }

    public Builder mixtureSize(int value) {
      mixtureSize = value;
      return this;
    }

    public Builder weighting(Weighting value) {
      weighting = value;
      return this;
    }

    public Builder forgetting(double value) {
      forgetting = value;
      return this;
    }

    public Builder level(double value) {
      level = value;
      return this;
    }

    public Builder search(SearchOptions value) {
      search = value;
      return this;
    }

    public Builder prior(PriorOptions value) {
      prior = value;
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public ArmmaxOptions build() {
      return new ArmmaxOptions(
          na,
          nb,
          nc,
          delays,
          intercept,
          components,
          mixtureSize,
          weighting,
          forgetting,
          level,
          search,
          prior);
    }
  }
}
