package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;

/** Explains the rows that have no prediction because an input is missing. */
final class EmptyRows {
  private static final String HOLD = "hold its last value (--hold-inputs).";

  /** Starts the warning that a forecast is empty for want of inputs. */
  static final String NO_FUTURE = "The forecast needs future values of ";

  private final Series series;
  private final double[][] values;

  /** By input: the shortest lag at which it acts. */
  private final int[] firstLags;

  private final Set<String> lackingFuture = new LinkedHashSet<>();
  private final Set<String> lackingPast = new LinkedHashSet<>();
  private int emptyForecasts;
  private int emptyMeasured;

  private EmptyRows(Series series, double[][] values) {
    this.series = series;
    this.values = values;
    firstLags = new int[series.inputCount()];
    Arrays.fill(firstLags, series.rows());
  }

  static List<String> warnings(ArmaxModel model, Series series, double[][] values) {
    EmptyRows empty = new EmptyRows(series, values);
    for (Term term : model.terms()) {
      if (term.kind() == Term.Kind.INPUT && model.value(term) != 0) {
        empty.actsAt(term.source(), term.lag());
      }
    }
    return empty.explain();
  }

  static List<String> warnings(GeneralModel model, Series series, double[] values) {
    EmptyRows empty = new EmptyRows(series, new double[][] {values});
    for (Effect effect : model.effects()) {
      effect
          .regressor()
          .column()
          .ifPresent(name -> empty.actsAt(series.inputNames().indexOf(name), effect.delay()));
    }
    return empty.explain();
  }

  private void actsAt(int input, int lag) {
    firstLags[input] = Math.min(firstLags[input], lag);
  }

  private List<String> explain() {
    for (int segment = 0; series.inputCount() > 0 && segment < series.segmentCount(); segment++) {
      scan(segment);
    }
    return warnings();
  }

  private void scan(int segment) {
    int first = series.segmentStart(segment);
    int measuredEnd = series.measuredEnd(segment);
    boolean afterGap = false;
    for (int row = first; row < series.segmentEnd(segment); row++) {
      boolean empty = isEmpty(row);
      afterGap &= empty;
      for (int input = 0; empty && input < firstLags.length; input++) {
        int needed = row - firstLags[input];
        if (needed >= first && Double.isNaN(series.input(input)[needed])) {
          afterGap = true;
          Set<String> lacking = row < measuredEnd ? lackingPast : lackingFuture;
          lacking.add("'" + series.inputNames().get(input) + "'");
        }
      }
      emptyForecasts += afterGap && row >= measuredEnd ? 1 : 0;
      emptyMeasured += afterGap && row < measuredEnd ? 1 : 0;
    }
  }

  private boolean isEmpty(int row) {
    for (double[] column : values) {
      if (Double.isNaN(column[row])) {
        return true;
      }
    }
    return false;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (emptyForecasts > 0) {
      warnings.add(
          NO_FUTURE
              + "%s that were not given, so it is empty in %s. Add rows that give the input and leave the outputs empty, or %s"
                  .formatted(
                      String.join(", ", lackingFuture.isEmpty() ? lackingPast : lackingFuture),
                      rows(emptyForecasts),
                      HOLD));
    }
    if (emptyMeasured > 0) {
      warnings.add(
          "Gaps in the input %s leave %s without a prediction. Fill the gaps, or %s"
              .formatted(String.join(", ", lackingPast), rows(emptyMeasured), HOLD));
    }
    return warnings;
  }

  static String rows(int count) {
    return count + (count == 1 ? " row" : " rows");
  }
}
