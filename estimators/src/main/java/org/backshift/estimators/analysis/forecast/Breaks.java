package org.backshift.estimators.analysis.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.backshift.estimators.forecast.ForecastFit;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Words;

/** The spikes and level shifts of a fit, in time order, and their words. */
record Breaks(List<Break> all, Transform scale) {
  /** A spike or a shift, with its size on the best model's scale. */
  record Break(int step, boolean lasts, double size) {}

  static Breaks of(ForecastFit fit) {
    GeneralModel model = fit.best().map(best -> best.model()).orElse(fit.model().leader());
    List<Break> all = new ArrayList<>();
    for (Effect effect : model.effects()) {
      if (effect.regressor() instanceof Regressor.Spike spike) {
        all.add(new Break(spike.at(), false, effect.gain()));
      } else if (effect.regressor() instanceof Regressor.LevelShift shift) {
        all.add(new Break(shift.from(), true, effect.gain()));
      }
    }
    all.sort(Comparator.comparingInt(Break::step));
    return new Breaks(List.copyOf(all), model.transform());
  }

  /** Such as "+12.5", or on the logarithm's scale "-8.3%". */
  static String change(double size, Transform scale) {
    String sign = size > 0 ? "+" : "";
    return scale == Transform.LOG
        ? sign + Words.number(100 * Math.expm1(size), 3) + "%"
        : sign + Words.number(size, 3);
  }

  String describe(Break found, CalendarWords words) {
    return "%s of %s %s"
        .formatted(
            found.lasts() ? "a level shift" : "a spike",
            change(found.size(), scale),
            words.when(found.step()));
  }

  /** Empty if there are none. */
  String sentence(CalendarWords words) {
    if (all.isEmpty()) {
      return "";
    }
    boolean shifts = all.stream().anyMatch(Break::lasts);
    boolean spikes = all.stream().anyMatch(found -> !found.lasts());
    return "The forecast allows for %s. It %s."
        .formatted(
            Words.list(all.stream().map(found -> describe(found, words)).toList()),
            (shifts ? "keeps the new level" : "")
                + (shifts && spikes ? ", and " : "")
                + (spikes ? "expects no spike to come again" : ""));
  }

  /** The times or rows of one kind, for the summary. */
  String cell(boolean lasting, CalendarWords words) {
    return all.stream()
        .filter(found -> found.lasts() == lasting)
        .map(
            found ->
                words.sample().time(found.step()).isEmpty()
                    ? "row " + (words.sample().dataRow(found.step()) + 1)
                    : words.sample().time(found.step()))
        .collect(Collectors.joining(", "));
  }
}
