package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;

/**
 * The rows on which finalists are compared. Each further lag costs a row at every segment's start
 * and at every gap in an input, so a candidate that would cost too many is left out.
 *
 * @param window the lags that are present in all of these rows
 */
record CommonRows(Orders window, Runs runs) {
  /** For exact likelihoods, which need no earlier rows. */
  static CommonRows all(Series series) {
    return new CommonRows(Orders.arma(Integer.MAX_VALUE, 0), Runs.stationary(series));
  }

  /**
   * Serves the first of the shortlist, then as far as possible the others, then their neighbours.
   *
   * @param leadRows the rows at the start that no likelihood may cover, whatever its lags
   */
  static CommonRows of(Series series, List<Orders> shortlist, SearchSpace space, int leadRows) {
    List<Orders> wanted = new ArrayList<>(shortlist);
    shortlist.forEach(orders -> wanted.add(widened(orders, space)));
    CommonRows common = within(series, union(shortlist.get(0), Orders.arma(leadRows, 0)));
    int fewest =
        Math.max(
            common.runs.length() / 2, Capacity.rowsNeeded(shortlist.get(0), series.outputCount()));
    for (Orders orders : wanted) {
      if (!common.serve(orders)) {
        CommonRows wider = within(series, union(common.window, orders));
        common = wider.runs.rowsPresent(series) >= fewest ? wider : common;
      }
    }
    return common;
  }

  /** Whether gaps leave these orders enough rows to be judged on. */
  static boolean suffice(Series series, Orders orders) {
    return Runs.conditional(series, orders).rowsPresent(series)
        >= 3 * orders.termsPerOutput(series.outputCount());
  }

  boolean serve(Orders orders) {
    boolean inside = orders.na() <= window.na() && orders.nb() <= window.nb();
    for (int input = 0; inside && orders.nb() > 0 && input < orders.delays().size(); input++) {
      inside =
          orders.delay(input) >= window.delay(input)
              && orders.delay(input) + orders.nb() <= window.delay(input) + window.nb();
    }
    return inside;
  }

  private static CommonRows within(Series series, Orders window) {
    return new CommonRows(window, Runs.conditional(series, window));
  }

  private static Orders widened(Orders orders, SearchSpace space) {
    List<Integer> delays = new ArrayList<>();
    for (int input = 0; input < space.delays.size(); input++) {
      delays.add(space.delays.get(input).clamp(orders.delay(input) - 1));
    }
    return new Orders(
        space.na.clamp(orders.na() + 2), orders.nb() == 0 ? 0 : orders.nb() + 2, 0, delays);
  }

  private static Orders union(Orders first, Orders second) {
    int na = Math.max(first.na(), second.na());
    if (first.nb() == 0 || second.nb() == 0) {
      Orders driven = second.nb() == 0 ? first : second;
      return new Orders(na, driven.nb(), 0, driven.delays());
    }
    List<Integer> delays = new ArrayList<>();
    int nb = 0;
    for (int input = 0; input < first.delays().size(); input++) {
      delays.add(Math.min(first.delay(input), second.delay(input)));
      nb =
          Math.max(
              nb,
              Math.max(first.delay(input) + first.nb(), second.delay(input) + second.nb())
                  - delays.get(input));
    }
    return new Orders(na, nb, 0, delays);
  }
}
