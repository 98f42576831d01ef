package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.forecast.ForecastFit.LeftOutInput;
import org.backshift.estimators.forecast.ForecastFit.Reason;
import org.backshift.estimators.model.Series;

/** A history with only the inputs whose effect its rows can show. */
record InputChoice(History history, List<LeftOutInput> leftOut) {
  private static final int ROWS_PER_INPUT = 3;
  private static final int SPARE_ROWS = 6;

  static InputChoice of(History given) {
    Series series = given.series();
    int[] measured =
        IntStream.range(0, given.rows())
            .filter(row -> !Double.isNaN(given.values()[row]))
            .toArray();
    List<LeftOutInput> leftOut = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    for (int input = 0; input < series.inputCount(); input++) {
      String name = series.inputNames().get(input);
      double[] column = series.input(input);
      var present =
          Arrays.stream(measured)
              .mapToDouble(row -> column[row])
              .filter(Double::isFinite)
              .summaryStatistics();
      if (2 * present.getCount() <= measured.length) {
        leftOut.add(new LeftOutInput(name, Reason.MOSTLY_EMPTY));
      } else if (present.getMin() == present.getMax()) {
        leftOut.add(new LeftOutInput(name, Reason.CONSTANT));
      } else {
        kept.add(name);
      }
    }
    InputChoice choice = new InputChoice(given.withInputs(kept), leftOut);
    return choice.history.usableRows() < ROWS_PER_INPUT * kept.size() + SPARE_ROWS
        ? choice.withNone()
        : choice;
  }

  /** Leaves out the remaining inputs too, for want of rows. */
  InputChoice withNone() {
    List<LeftOutInput> all = new ArrayList<>(leftOut);
    history
        .series()
        .inputNames()
        .forEach(name -> all.add(new LeftOutInput(name, Reason.TOO_FEW_ROWS)));
    return new InputChoice(history.withInputs(List.of()), all);
  }
}
