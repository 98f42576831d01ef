package org.backshift.estimators.model;

import java.util.Comparator;
import java.util.List;

/** Several models of one output, whose predictions are averaged in the output's own units. */
public final class ModelAverage implements DynamicModel {
  private final List<Weighted<GeneralModel>> members;

  /**
   * Takes the members in any order. Only the ratios of their weights matter.
   *
   * @throws IllegalArgumentException unless they share one output, and one has a weight above 0
   */
  public ModelAverage(List<Weighted<GeneralModel>> members) {
    if (members.stream().noneMatch(member -> member.weight() > 0)
        || members.stream().map(member -> member.value().output()).distinct().count() > 1) {
      throw new IllegalArgumentException(
          "An average needs members of one output, and a weight above 0.");
    }
    this.members = List.copyOf(members);
  }

  public List<Weighted<GeneralModel>> members() {
    return members;
  }

  /** The member with the most weight; the first of them in a tie. */
  public GeneralModel leader() {
    return members.stream().max(Comparator.comparingDouble(Weighted::weight)).orElseThrow().value();
  }

  /** See {@link GeneralModel#startingAt}. */
  public ModelAverage startingAt(int step) {
    return new ModelAverage(
        members.stream()
            .map(member -> new Weighted<>(member.value().startingAt(step), member.weight()))
            .toList());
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
}
