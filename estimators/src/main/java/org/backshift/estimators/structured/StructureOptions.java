package org.backshift.estimators.structured;

import java.util.List;
import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.OptionRange;
import org.backshift.estimators.multistage.MultiStageOptions;

/** The settings of {@link StructuredArmax} beyond those of a plain ARMAX fit. */
public final class StructureOptions {
  /** The highest seasonal AR or MA order that may be set. */
  public static final int HIGHEST_SEASONAL_ORDER = 4;

  /** The highest order that an input's own dynamics may have. */
  public static final int HIGHEST_DENOMINATOR_ORDER = 10;

  /** How the inputs reach the output. */
  public enum Structure {
    /** Through the AR part, which they share with the noise. */
    ARMAX,
    /** Directly, at their own lags only. The AR and MA parts describe the errors. */
    REGRESSION,
    /** Each through dynamics of its own, beside ARMA noise. */
    BOX_JENKINS,
    /** Each through dynamics of its own, beside white noise. */
    OUTPUT_ERROR
  }

  private final Structure structure;
  private final List<Integer> inputOrders;
  private final List<Integer> denominatorOrders;
  private final OptionalInt seasonalAr;
  private final OptionalInt seasonalMa;

  private StructureOptions(Builder builder) {
    structure = builder.structure;
    inputOrders = builder.inputOrders;
    denominatorOrders = builder.denominatorOrders;
    seasonalAr = builder.seasonalAr;
    seasonalMa = builder.seasonalMa;
    check();
  }

  private void check() {
    inputOrders.forEach(
        order ->
            OptionRange.check("An input order (nb)", order, 0, MultiStageOptions.HIGHEST_ORDER));
    denominatorOrders.forEach(
        order ->
            OptionRange.check(
                "The order of an input's own dynamics (nf)", order, 0, HIGHEST_DENOMINATOR_ORDER));
    OptionRange.check("The seasonal AR order", seasonalAr, 0, HIGHEST_SEASONAL_ORDER);
    OptionRange.check("The seasonal MA order", seasonalMa, 0, HIGHEST_SEASONAL_ORDER);
    if (!denominatorOrders.isEmpty() && !hasDenominators()) {
      throw new InputException(
          "Only Box-Jenkins and output-error models give an input dynamics of its own. Choose such a structure (--structure box-jenkins), or leave that order out (--nf).");
    }
    if (structure == Structure.OUTPUT_ERROR && seasonalAr.orElse(0) + seasonalMa.orElse(0) > 0) {
      throw new InputException(
          "An output-error model has white noise, and so no seasonal terms. Choose the Box-Jenkins structure (--structure box-jenkins).");
    }
  }

  public static StructureOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder =
        builder()
            .structure(structure)
            .inputOrders(inputOrders)
            .denominatorOrders(denominatorOrders);
    builder.seasonalAr = seasonalAr;
    builder.seasonalMa = seasonalMa;
    return builder;
  }

  public Structure structure() {
    return structure;
  }

  /** Whether each input has dynamics of its own. */
  public boolean hasDenominators() {
    return structure == Structure.BOX_JENKINS || structure == Structure.OUTPUT_ERROR;
  }

  /** nb: empty to take the ARMAX options' nb, one for all inputs, or one per input. */
  public List<Integer> inputOrders() {
    return inputOrders;
  }

  /** nf: empty to choose them, one for all inputs, or one per input. */
  public List<Integer> denominatorOrders() {
    return denominatorOrders;
  }

  /** P; empty if it is chosen from the data. */
  public OptionalInt seasonalAr() {
    return seasonalAr;
  }

  /** Q; empty if it is chosen from the data. */
  public OptionalInt seasonalMa() {
    return seasonalMa;
  }

  /** Whether the model may have seasonal terms, given or chosen. */
  public boolean isSeasonal() {
    return seasonalAr.orElse(1) + seasonalMa.orElse(1) > 0;
  }

  /** Whether these settings ask for nothing that the papers' estimators cannot fit. */
  public boolean isPlainArmax() {
    return structure == Structure.ARMAX && !isSeasonal() && inputOrders.isEmpty();
  }

  /** Holds the defaults, which are a plain ARMAX model. */
  public static final class Builder {
    private Structure structure = Structure.ARMAX;
    private List<Integer> inputOrders = List.of();
    private List<Integer> denominatorOrders = List.of();
    private OptionalInt seasonalAr = OptionalInt.of(0);
    private OptionalInt seasonalMa = OptionalInt.of(0);

    private Builder() {}

    public Builder structure(Structure value) {
      structure = value;
      return this;
    }

    public Builder inputOrders(List<Integer> values) {
      inputOrders = List.copyOf(values);
      return this;
    }

    public Builder denominatorOrders(List<Integer> values) {
      denominatorOrders = List.copyOf(values);
      return this;
    }

    public Builder seasonalOrders(int ar, int ma) {
      seasonalAr = OptionalInt.of(ar);
      seasonalMa = OptionalInt.of(ma);
      return this;
    }

    /** Chooses both seasonal orders from the data; a series without a season gets none. */
    public Builder automaticSeasonalOrders() {
      seasonalAr = OptionalInt.empty();
      seasonalMa = OptionalInt.empty();
      return this;
    }

    /**
     * Throws {@link InputException} for a setting out of range, or one that the structure lacks.
     */
    public StructureOptions build() {
      return new StructureOptions(this);
    }
  }
}
