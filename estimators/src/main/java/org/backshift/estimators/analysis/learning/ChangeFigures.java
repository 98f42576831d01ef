package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.LastingChange;
import org.backshift.estimators.response.Quantity;
import org.backshift.estimators.table.StoredChange;
import org.backshift.estimators.table.StoredChange.Figure;

/** Takes the intervals of a learner's lasting changes into the model table, and back out of it. */
public final class ChangeFigures {
  /** A table that went through a spreadsheet has lost a few digits. */
  private static final double SAME_VALUE = 1e-4;

  private ChangeFigures() {}

  /** Those that have an interval. */
  public static List<StoredChange> of(Estimate estimate, Progress progress) {
    List<StoredChange> stored = new ArrayList<>();
    if (estimate.model().inputNames().isEmpty()) {
      return stored;
    }
    for (LastingChange change : Behaviour.of(estimate).lastingChanges(progress)) {
      for (Figure figure : Figure.values()) {
        Quantity size = size(change, figure);
        if (size.hasInterval() && size.upper() > size.value()) {
          stored.add(
              new StoredChange(
                  figure,
                  estimate.model().outputNames().get(change.output()),
                  change.input().name(),
                  size.value(),
                  (size.upper() - size.value()) / Quantity.Z95));
        }
      }
    }
    return stored;
  }

  /** The change with the stored intervals, unless the coefficients were edited since. */
  public static LastingChange restore(
      LastingChange change, String output, List<StoredChange> stored) {
    List<StoredChange> own =
        stored.stream()
            .filter(
                each -> each.output().equals(output) && each.source().equals(change.input().name()))
            .toList();
    return new LastingChange(
        change.output(),
        change.input(),
        change.kind(),
        change.firstLag(),
        restore(change, Figure.GAIN, own),
        restore(change, Figure.SLOPE, own),
        restore(change, Figure.PLATEAU, own),
        change.timeConstant(),
        change.settlingLag());
  }

  private static Quantity restore(LastingChange change, Figure figure, List<StoredChange> own) {
    double value = size(change, figure).value();
    return own.stream()
        .filter(each -> each.figure() == figure && each.standardError() > 0)
        .filter(each -> Math.abs(each.value() - value) <= SAME_VALUE * Math.abs(value))
        .findFirst()
        .map(each -> Quantity.withError(value, each.standardError()))
        .orElse(size(change, figure));
  }

  private static Quantity size(LastingChange change, Figure figure) {
    return switch (figure) {
      case GAIN -> change.gain();
      case SLOPE -> change.slope();
      case PLATEAU -> change.plateau();
    };
  }
}
