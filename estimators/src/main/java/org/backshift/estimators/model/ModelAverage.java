package org.backshift.estimators.model;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Several models of one output, whose predictions are averaged in the output's own units. Its
 * intervals hold the members' own margins and their disagreement.
 */
public final class ModelAverage implements DynamicModel {
  private final List<Weighted<GeneralModel>> members;
  private final List<Double> constantErrors;
  private final int degreesOfFreedom;
  private final double trim;
  private final boolean neverNegative;
  private final Optional<GeneralModel> standIn;

  /**
   * A plain weighted mean. Takes the members in any order. Only the ratios of their weights matter.
   *
   * @throws IllegalArgumentException unless they share one output, and one has a weight above 0
   */
  public ModelAverage(List<Weighted<GeneralModel>> members) {
    this(builder(members));
  }

  private ModelAverage(Builder builder) {
    members = builder.members;
    constantErrors = builder.constantErrors;
    degreesOfFreedom = builder.degreesOfFreedom;
    trim = builder.trim;
    neverNegative = builder.neverNegative;
    standIn = builder.standIn;
    if (members.stream().noneMatch(member -> member.weight() > 0)
        || members.stream().map(member -> member.value().output()).distinct().count() > 1) {
      throw new IllegalArgumentException(
          "An average needs members of one output, and a weight above 0.");
    }
    if (!(trim >= 0 && trim < 0.5)
        || degreesOfFreedom < 0
        || constantErrors.size() != members.size()) {
      throw new IllegalArgumentException(
          "An average needs a trim from 0 to under 0.5, degrees of freedom of 0 or more, and one constant's error per member.");
    }
    if (standIn
        .filter(
            model -> !model.inputNames().isEmpty() || !model.outputNames().equals(outputNames()))
        .isPresent()) {
      throw new IllegalArgumentException("A stand-in needs the members' output, and no input.");
    }
  }

  /** Starts from a plain weighted mean of the members. */
  public static Builder builder(List<Weighted<GeneralModel>> members) {
    return new Builder(members);
  }

  public Builder toBuilder() {
    return withOptions(builder(members));
  }

  private Builder withOptions(Builder builder) {
    standIn.ifPresent(builder::standIn);
    return builder
        .constantErrors(constantErrors)
        .degreesOfFreedom(degreesOfFreedom)
        .trim(trim)
        .neverNegative(neverNegative);
  }

  public List<Weighted<GeneralModel>> members() {
    return members;
  }

  /** By member: the standard error of its level or drift, which its intervals allow for, or 0. */
  public List<Double> constantErrors() {
    return constantErrors;
  }

  /** Of Student's t, from which the intervals are taken; 0 for the normal distribution. */
  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** The share of the weight that is left out at each end of a row's sorted predictions. */
  public double trim() {
    return trim;
  }

  /** Whether predictions and bounds stop at zero. */
  public boolean neverNegative() {
    return neverNegative;
  }

  /** A model without inputs, for the rows in which the members lack theirs. */
  public Optional<GeneralModel> standIn() {
    return standIn;
  }

  /** The member with the most weight; the first of them in a tie. */
  public GeneralModel leader() {
    return members.stream().max(Comparator.comparingDouble(Weighted::weight)).orElseThrow().value();
  }

  /** See {@link GeneralModel#startingAt}. */
  public ModelAverage startingAt(int step) {
    Builder builder =
        withOptions(
            builder(
                members.stream()
                    .map(member -> new Weighted<>(member.value().startingAt(step), member.weight()))
                    .toList()));
    standIn.ifPresent(model -> builder.standIn(model.startingAt(step)));
    return builder.build();
  }

  @Override
  public List<String> outputNames() {
    return members.get(0).value().outputNames();
  }

  @Override
  public List<String> inputNames() {
    return members.stream()
        .flatMap(member -> member.value().inputNames().stream())
        .distinct()
        .toList();
  }

  /**
   * Collects an average's parts. {@link #build} throws {@link IllegalArgumentException} if they
   * clash.
   */
  public static final class Builder {
    private final List<Weighted<GeneralModel>> members;
    private List<Double> constantErrors;
    private int degreesOfFreedom;
    private double trim;
    private boolean neverNegative;
    private Optional<GeneralModel> standIn = Optional.empty();

    private Builder(List<Weighted<GeneralModel>> members) {
      this.members = List.copyOf(members);
      constantErrors = members.stream().map(member -> 0.0).toList();
    }

    public Builder constantErrors(List<Double> values) {
      constantErrors = List.copyOf(values);
      return this;
    }

    public Builder degreesOfFreedom(int value) {
      degreesOfFreedom = value;
      return this;
    }

    public Builder trim(double value) {
      trim = value;
      return this;
    }

    public Builder neverNegative(boolean value) {
      neverNegative = value;
      return this;
    }

    public Builder standIn(GeneralModel value) {
      standIn = Optional.of(value);
      return this;
    }

    public ModelAverage build() {
      return new ModelAverage(this);
    }
  }
}
