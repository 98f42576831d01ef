package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Innovations;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.season.Seasons;
import org.backshift.estimators.table.Names;

/** Points to seasonal terms or the regression structure, for a learner that offers them. */
final class StructureAdvice {
  /** The modulus of a swing that a season could have caused. */
  private static final double LASTING = 0.9;

  /** A seasonal difference of a fixed pattern leaves a correlation of -0.5 at the season's lag. */
  private static final double CLEAR_ECHO = -0.2;

  /** Flags that last longer, on average, are switches rather than events. */
  private static final double LONGEST_EVENT = 1.5;

  private StructureAdvice() {}

  /** A calendar season that a model with inputs has to imitate spoils the inputs' effects. */
  static List<String> warnings(Estimate estimate, PreparedSeries series) {
    List<Double> calendar = CalendarSeasons.of(series.step());
    if (calendar.isEmpty()
        || ModelShape.orders(estimate.model()).nb() == 0
        || series.preparation().period() > 0
        || ModelShape.arRoots(estimate.model()).stream()
            .noneMatch(root -> root.modulus() > LASTING && root.angle() != 0)) {
      return List.of();
    }
    int period = Seasons.period(series.differenced(), calendar);
    if (!calendar.contains((double) period)) {
      return List.of();
    }
    return List.of(
        "The data in %s repeat every %s, beyond what the inputs explain, and that can distort the inputs' effects. Take a seasonal difference with seasonal terms (--season %s, --seasonal auto)%s."
            .formatted(
                Names.list(estimate.model().outputNames()),
                Words.count(period, "row"),
                period,
                estimate.model() instanceof GeneralModel
                    ? ""
                    : ", and for inputs that act at once the regression structure (--structure regression)"));
  }

  /** What may do better than a plain ARMAX model, for the reading. */
  static String notes(Estimate estimate, Supplier<Series> series, Progress progress) {
    if (!(estimate instanceof Fit fit)
        || fit.model().inputCount() + fit.model().differencing().season() == 0) {
      return "";
    }
    Series fitted = series.get();
    List<String> notes = new ArrayList<>();
    if (echoesTheSeason(fit.model(), fitted, progress)) {
      notes.add(
          "Its errors still echo those of a season before, so seasonal terms should predict better (--seasonal auto).");
    }
    List<String> events =
        IntStream.range(0, fitted.inputCount())
            .filter(input -> marksEvents(fitted.input(input)))
            .mapToObj(fitted.inputNames()::get)
            .toList();
    if (!events.isEmpty() && fit.model().orders().na() > 0) {
      notes.add(
          "In this model the events in %s linger through the AR part. If their effect ends with them, as a holiday's does, use the regression structure (--structure regression)."
              .formatted(Words.list(events)));
    }
    return String.join(" ", notes);
  }

  private static boolean echoesTheSeason(ArmaxModel model, Series series, Progress progress) {
    int season = model.differencing().season();
    if (season == 0 || model.outputCount() > 1) {
      return false;
    }
    double[] errors = Innovations.of(model, series, progress).standardised(0);
    int pairs = 0;
    double products = 0;
    double squares = 0;
    for (int row = season; row < errors.length; row++) {
      if (!Double.isNaN(errors[row] + errors[row - season])) {
        pairs++;
        products += errors[row] * errors[row - season];
        squares += (errors[row] * errors[row] + errors[row - season] * errors[row - season]) / 2;
      }
    }
    return products / squares < Math.min(CLEAR_ECHO, -2.5 / Math.sqrt(pairs));
  }

  /** Whether the column is 0 but for brief, repeated spells of 1. */
  private static boolean marksEvents(double[] values) {
    int ones = 0;
    int spells = 0;
    for (int row = 0; row < values.length; row++) {
      if (values[row] == 1) {
        ones++;
        spells += row == 0 || values[row - 1] != 1 ? 1 : 0;
      } else if (Math.abs(values[row]) > 0) {
        return false;
      }
    }
    return spells > 1 && ones <= LONGEST_EVENT * spells && 4L * ones < values.length;
  }
}
