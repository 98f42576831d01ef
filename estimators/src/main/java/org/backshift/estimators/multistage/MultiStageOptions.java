package org.backshift.estimators.multistage;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.OptionRange;
import org.backshift.estimators.screening.DelayScan;

/** The settings of {@link MultiStageArmax}. An order or delay that is left out is chosen by BIC. */
public final class MultiStageOptions {
  /** The highest order that may be set or searched. */
  public static final int HIGHEST_ORDER = 100;

  /** The longest delay that may be set or searched. */
  public static final int LONGEST_DELAY = DelayScan.LONGEST;

  private static final int USUAL_DELAYS = 30;

  /** How stage 2 finds its first MA estimate. */
  public enum Form {
    /** Whichever of the other three gives the most likely model. */
    BEST,
    /** Equation (16). */
    MAIN,
    /** Guaranteed stability, equation (38). */
    APPROXIMATION_1,
    /** Guaranteed stability, equation (39). */
    APPROXIMATION_2
  }

  private final OptionalInt na;
  private final OptionalInt nb;
  private final OptionalInt nc;
  private final List<Integer> delays;
  private final int maxNa;
  private final int maxNb;
  private final int maxNc;
  private final OptionalInt delayLimit;
  private final boolean intercept;
  private final boolean holdStable;
  private final boolean refine;
  private final Form form;
  private final OptionalInt longOrder;
  private final boolean longOrderByBic;
  private final OptionalInt mainFormLag;
  private final int stageIterations;

  private MultiStageOptions(Builder builder) {
    na = builder.na;
    nb = builder.nb;
    nc = builder.nc;
    delays = builder.delays;
    maxNa = builder.maxNa;
    maxNb = builder.maxNb;
    maxNc = builder.maxNc;
    delayLimit = builder.delayLimit;
    intercept = builder.intercept;
    holdStable = builder.holdStable;
    refine = builder.refine;
    form = builder.form;
    longOrder = builder.longOrder;
    longOrderByBic = builder.longOrderByBic;
    mainFormLag = builder.mainFormLag;
    stageIterations = builder.stageIterations;
    check();
  }

  private void check() {
    OptionRange.check("The AR order (na)", na, 0, HIGHEST_ORDER);
    OptionRange.check("The input order (nb)", nb, 0, HIGHEST_ORDER);
    OptionRange.check("The MA order (nc)", nc, 0, HIGHEST_ORDER);
    delays.forEach(value -> OptionRange.check("A delay", value, 0, LONGEST_DELAY));
    OptionRange.check("The highest AR order to search", maxNa, 0, HIGHEST_ORDER);
    OptionRange.check("The highest input order to search", maxNb, 1, HIGHEST_ORDER);
    OptionRange.check("The highest MA order to search", maxNc, 0, HIGHEST_ORDER);
    OptionRange.check("The longest delay to search", delayLimit, 0, LONGEST_DELAY);
    OptionRange.check("The order of the long ARX model", longOrder, 1, 2 * HIGHEST_ORDER);
    OptionRange.check("The number of repeats of stages 3 and 4", stageIterations, 0, 1000);
    mainFormLag.ifPresent(this::checkMainFormLag);
    if (holdStable && !refine) {
      throw new InputException(
          "Only the refinement can hold a fit stable. Switch refinement on, or 'Hold stable' off.");
    }
  }

  private void checkMainFormLag(int lag) {
    OptionRange.check("The last lag of the main form", lag, 2, 2 * HIGHEST_ORDER);
    if (form != Form.MAIN && form != Form.BEST) {
      throw new InputException(
          "Only the main form of stage 2 has a last lag to set. Choose that form, or leave the lag out.");
    }
    if (lag > longOrder.orElse(lag)) {
      throw new InputException(
          "The last lag of the main form lies beyond the order of the long ARX model. Lower the lag, or raise that order.");
    }
  }

  public static MultiStageOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder =
        builder()
            .delays(delays)
            .maxNa(maxNa)
            .maxNb(maxNb)
            .maxNc(maxNc)
            .intercept(intercept)
            .holdStable(holdStable)
            .refine(refine)
            .form(form)
            .longOrderByBic(longOrderByBic)
            .stageIterations(stageIterations);
    delayLimit.ifPresent(builder::maxDelay);
    na.ifPresent(builder::na);
    nb.ifPresent(builder::nb);
    nc.ifPresent(builder::nc);
    longOrder.ifPresent(builder::longOrder);
    mainFormLag.ifPresent(builder::mainFormLag);
    return builder;
  }

  public OptionalInt na() {
    return na;
  }

  public OptionalInt nb() {
    return nb;
  }

  public OptionalInt nc() {
    return nc;
  }

  /** Empty to choose them, one for all inputs, or one per input. */
  public List<Integer> delays() {
    return delays;
  }

  /** One delay per input, or none if they are to be chosen. */
  public List<Integer> delaysFor(int inputs) {
    if (delays.size() > 1 && delays.size() != inputs) {
      throw new InputException(
          "There are "
              + delays.size()
              + " delays for "
              + inputs
              + " inputs. Give one delay for all inputs, or one for each in their order.");
    }
    return delays.size() == 1 ? Collections.nCopies(inputs, delays.get(0)) : delays;
  }

  public int maxNa() {
    return maxNa;
  }

  public int maxNb() {
    return maxNb;
  }

  public int maxNc() {
    return maxNc;
  }

  /**
   * The {@link #delayLimit()} if there is one, else 30: the range of delays in which the orders are
   * compared, once a scan has shown where to look.
   */
  public int maxDelay() {
    return delayLimit.orElse(USUAL_DELAYS);
  }

  /** The longest delay that may be chosen. If empty, it is a quarter of the record. */
  public OptionalInt delayLimit() {
    return delayLimit;
  }

  public boolean intercept() {
    return intercept;
  }

  /** Whether the AR roots are kept inside the unit circle whatever the data say. */
  public boolean holdStable() {
    return holdStable;
  }

  /** Whether to go on from the four stages to the likelihood's maximum. */
  public boolean refine() {
    return refine;
  }

  public Form form() {
    return form;
  }

  /** The order p of stage 1; by default it grows with the logarithm of the rows. */
  public OptionalInt longOrder() {
    return longOrder;
  }

  /** Whether BIC chooses the order of stage 1, with {@link #longOrder()} as the highest to try. */
  public boolean longOrderByBic() {
    return longOrderByBic;
  }

  /**
   * The paper's r: the last lag of the long model that (16) reads. By default max(na, nc) + nc, the
   * least allowed.
   */
  public OptionalInt mainFormLag() {
    return mainFormLag;
  }

  /** How often at most stages 3 and 4 are repeated; 0 is the single pass. */
  public int stageIterations() {
    return stageIterations;
  }

  /** Holds the defaults. */
  public static final class Builder {
    private OptionalInt na = OptionalInt.empty();
    private OptionalInt nb = OptionalInt.empty();
    private OptionalInt nc = OptionalInt.empty();
    private List<Integer> delays = List.of();
    private int maxNa = 10;
    private int maxNb = 10;
    private int maxNc = 5;
    private OptionalInt delayLimit = OptionalInt.empty();
    private boolean intercept = true;
    private boolean holdStable;
    private boolean refine = true;
    private Form form = Form.BEST;
    private OptionalInt longOrder = OptionalInt.empty();
    private boolean longOrderByBic;
    private OptionalInt mainFormLag = OptionalInt.empty();
    private int stageIterations;

    private Builder() {}

    public Builder na(int value) {
      na = OptionalInt.of(value);
      return this;
    }

    public Builder nb(int value) {
      nb = OptionalInt.of(value);
      return this;
    }

    public Builder nc(int value) {
      nc = OptionalInt.of(value);
      return this;
    }

    public Builder longOrder(int value) {
      longOrder = OptionalInt.of(value);
      return this;
    }

    public Builder longOrderByBic(boolean value) {
      longOrderByBic = value;
      return this;
    }

    public Builder mainFormLag(int value) {
      mainFormLag = OptionalInt.of(value);
      return this;
    }

    public Builder maxNa(int value) {
      maxNa = value;
      return this;
    }

    public Builder maxNb(int value) {
      maxNb = value;
      return this;
    }

    public Builder maxNc(int value) {
      maxNc = value;
      return this;
    }

    public Builder maxDelay(int value) {
      delayLimit = OptionalInt.of(value);
      return this;
    }

    public Builder intercept(boolean value) {
      intercept = value;
      return this;
    }

    public Builder holdStable(boolean value) {
      holdStable = value;
      return this;
    }

    public Builder refine(boolean value) {
      refine = value;
      return this;
    }

    public Builder form(Form value) {
      form = value;
      return this;
    }

    public Builder stageIterations(int value) {
      stageIterations = value;
      return this;
    }

    public Builder delays(List<Integer> values) {
      delays = List.copyOf(values);
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public MultiStageOptions build() {
      return new MultiStageOptions(this);
    }
  }
}
