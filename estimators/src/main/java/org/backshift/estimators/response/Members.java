package org.backshift.estimators.response;

import java.util.List;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Weighted;

/** The general models that make up a model's response. */
final class Members {
  private Members() {}

  /**
   * With weights that add up to 1; none for an ARMAX model. Members on another scale than the
   * heaviest are left out, since per cent and the output's own units have no common average.
   */
  static List<Weighted<GeneralModel>> of(DynamicModel model) {
    if (!(model instanceof ModelAverage average)) {
      return model instanceof GeneralModel general
          ? List.of(new Weighted<>(general, 1))
          : List.of();
    }
    List<Weighted<GeneralModel>> kept =
        average.members().stream()
            .filter(member -> member.weight() > 0)
            .filter(member -> member.value().transform() == average.leader().transform())
            .toList();
    double total = kept.stream().mapToDouble(Weighted::weight).sum();
    return kept.stream().map(each -> new Weighted<>(each.value(), each.weight() / total)).toList();
  }

  /** The heaviest member of an average, and any other model itself. */
  static DynamicModel leader(DynamicModel model) {
    return model instanceof ModelAverage average ? average.leader() : model;
  }
}
