package org.backshift.estimators.ld2;

import java.util.List;
import java.util.Locale;
import org.backshift.estimators.screening.PoorPrediction;

/** What an analyst should know about how the orders were chosen. */
final class OrderWarnings {
  private static final double ON_THE_CIRCLE = 0.9999;

  /** A rough climb towards the circle stops short of it. */
  private static final double CLEAR_OF_THE_CIRCLE = 0.99;

  private OrderWarnings() {}

  static List<String> atEdge(String name, Order chosen, OrderGrid grid, int rows) {
    String subject =
        "The orders chosen for '%s', AR %s and MA %s, ".formatted(name, chosen.p(), chosen.q());
    if (chosen.size() > 0 && chosen.size() == OrderGrid.sumAllowedBy(rows)) {
      return List.of(
          subject
              + "are the most that its "
              + rows
              + " values allow, so higher ones were not tried. Use more rows.");
    }
    if (grid.hasOnArEdge(chosen) || grid.hasOnMaEdge(chosen)) {
      return List.of(
          subject
              + "lie at the edge of the search, so higher ones may fit better. Raise the highest "
              + (grid.hasOnArEdge(chosen) ? "AR order (--max-na)" : "MA order (--max-nc)")
              + ", or difference a trend or season away (--difference, --season).");
    }
    return List.of();
  }

  /** In short records the likelihood often peaks there, though the true root lies inside. */
  static List<String> onTheCircle(String name, Arma chosen, BestFits bestFits) {
    if (Polynomials.hasRootsWithin(chosen.ma, ON_THE_CIRCLE)) {
      return List.of();
    }
    return bestFits
        .bestThat(
            fitted ->
                !fitted.order().equals(chosen.order())
                    && Polynomials.hasRootsWithin(fitted.model().ma, CLEAR_OF_THE_CIRCLE))
        .map(
            fitted ->
                PoorPrediction.warning(
                    name,
                    "an MA root on the unit circle never forgets an error",
                    "The best orders without such a root are AR %s and MA %s. Choose the orders by BIC (--rule bic), which holds such a root inside."
                        .formatted(fitted.order().p(), fitted.order().q())))
        .stream()
        .toList();
  }

  static String heldInside(String name, double modulus) {
    return String.format(
        Locale.ROOT,
        "The most likely model of '%s' has an MA root at the unit circle, and would predict new rows badly. The root was held inside (modulus %.4g), so the standard errors are rough. Such a root often means too much differencing, or too few rows.",
        name,
        modulus);
  }

  static String nonePassed(String name, double threshold, int filterOrder) {
    return "No candidate for '%s' keeps d under the threshold %s at N = %s, so the one with the smallest d was taken. Raise the threshold, lower N, or choose by BIC."
        .formatted(name, threshold, filterOrder);
  }

  static String notComparable(String name) {
    return "The model chosen for '"
        + name
        + "' is too near the unit circle for an exact likelihood, so its BIC and weight cannot be compared with the other candidates'. Difference the data (--difference), or choose by BIC.";
  }

  static String drawnIn(String name) {
    return "The LD² estimate for '"
        + name
        + "' was not stable and invertible, so its roots were drawn inside the unit circle. Switch refinement on.";
  }

  static String predictable(String name) {
    return "Column '"
        + name
        + "' follows from its own past to within a millionth of its spread, so the shortest such equation was taken and no orders were compared. If the column is measured and trends, difference it (--difference).";
  }
}
