package org.backshift.estimators.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.analysis.data.CategoryFlags;
import org.backshift.estimators.analysis.data.CategoryFlags.Flag;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Words;

/** What each input does to the output in the best model, with 95% intervals. */
final class InputEffects {
  private static final double NORMAL_QUANTILE = 1.959964;
  private static final int MOST_IN_READING = 4;

  /**
   * One line of the table.
   *
   * @param cause such as "One unit more of price"
   * @param gradual whether some of the change comes in later rows
   * @param varies whether the change differs over the season, and this is its mean
   */
  private record Line(String cause, double change, double margin, boolean gradual, boolean varies) {
    boolean isHidden() {
      return change == 0 && !(margin > 0);
    }

    boolean isClear() {
      return !(Math.abs(change) < margin) && !isHidden();
    }
  }

  private final GeneralFit fit;
  private final Series series;
  private final List<Line> lines = new ArrayList<>();

  InputEffects(GeneralFit fit, Series series, CategoryFlags categories) {
    this.fit = fit;
    this.series = series;
    List<String> inputs = fit.model().inputNames();
    for (String input : inputs) {
      Optional<Flag> flag = categories.flag(input);
      if (flag.isPresent()) {
        List<Flag> siblings =
            inputs.stream()
                .flatMap(name -> categories.flag(name).stream())
                .filter(other -> other.column().equals(flag.get().column()))
                .toList();
        addCategory(flag.get(), siblings);
      } else {
        addNumber(input);
      }
    }
  }

  private double[] column(String input) {
    return Arrays.stream(series.input(series.inputNames().indexOf(input)))
        .filter(Double::isFinite)
        .toArray();
  }

  private double rowsWith(Flag flag) {
    return Arrays.stream(column(flag.name())).sum();
  }

  /** Against the rows without a category if there are any, or else against the most common one. */
  private void addCategory(Flag flag, List<Flag> siblings) {
    String cause = "%s being %s".formatted(flag.column(), flag.category());
    if (siblings.stream().mapToDouble(this::rowsWith).sum() < column(flag.name()).length) {
      add(cause, flag.name(), model -> slope(model, flag.name(), 0));
      return;
    }
    Flag last = siblings.get(siblings.size() - 1);
    Flag common = siblings.stream().max(Comparator.comparingDouble(this::rowsWith)).orElseThrow();
    Flag base = rowsWith(common) > 1.1 * rowsWith(last) ? common : last;
    if (!flag.equals(base)) {
      add(
          cause + " rather than " + base.category(),
          flag.name(),
          model -> slope(model, flag.name(), 0) - slope(model, base.name(), 0));
    }
  }

  private void addNumber(String input) {
    double[] bends =
        fit.model().effects().stream()
            .map(Effect::regressor)
            .filter(
                regressor -> regressor instanceof Regressor.Bend bend && bend.name().equals(input))
            .mapToDouble(regressor -> ((Regressor.Bend) regressor).threshold())
            .distinct()
            .sorted()
            .toArray();
    boolean flag = Arrays.stream(column(input)).allMatch(value -> value == 0 || value == 1);
    for (int piece = 0; piece <= bends.length; piece++) {
      double from = piece == 0 ? Double.NEGATIVE_INFINITY : bends[piece - 1];
      String cause = flag ? input + " being 1" : "one unit more of " + input + range(bends, piece);
      add(cause, input, model -> slope(model, input, from));
    }
  }

  private static String range(double[] bends, int piece) {
    if (bends.length == 0) {
      return "";
    }
    if (piece == 0 || piece == bends.length) {
      return piece == 0
          ? " below " + Words.number(bends[0], 6)
          : " above " + Words.number(bends[piece - 1], 6);
    }
    return " between %s and %s"
        .formatted(Words.number(bends[piece - 1], 6), Words.number(bends[piece], 6));
  }

  /** The lasting change per unit of the input, just above a value. */
  private static double slope(GeneralModel model, String input, double value) {
    return model.effects().stream()
        .filter(effect -> effect.regressor().column().equals(Optional.of(input)))
        .filter(
            effect ->
                !(effect.regressor() instanceof Regressor.Bend bend) || bend.threshold() <= value)
        .filter(effect -> !(effect.regressor() instanceof Regressor.TimesWave))
        .mapToDouble(Effect::gain)
        .sum();
  }

  private void add(String cause, String input, ToDoubleFunction<GeneralModel> change) {
    boolean gradual =
        fit.model().effects().stream()
            .filter(effect -> effect.regressor().column().equals(Optional.of(input)))
            .anyMatch(effect -> effect.hasMemory() || effect.delay() > 0);
    boolean varies =
        fit.model().effects().stream()
            .anyMatch(
                effect ->
                    effect.regressor() instanceof Regressor.TimesWave product
                        && product.name().equals(input));
    lines.add(
        new Line(
            cause,
            change.applyAsDouble(fit.model()),
            NORMAL_QUANTILE * fit.standardError(change),
            gradual,
            varies));
  }

  private String change(double size) {
    return Breaks.change(size, fit.model().transform());
  }

  private String interval(Line line) {
    return line.margin() > 0
        ? change(line.change() - line.margin()) + " to " + change(line.change() + line.margin())
        : "not known";
  }

  /** One paragraph on the clearest effects, or empty without inputs. */
  String reading() {
    List<Line> clear =
        lines.stream()
            .filter(Line::isClear)
            .sorted(Comparator.comparingDouble(line -> -Math.abs(line.change() / line.margin())))
            .toList();
    List<String> sentences = new ArrayList<>();
    for (Line line : clear.subList(0, Math.min(MOST_IN_READING, clear.size()))) {
      sentences.add(
          "With %s, %s changes by %s%s (95%% interval %s)."
              .formatted(
                  line.cause(),
                  fit.model().output(),
                  change(line.change()),
                  (line.gradual() ? " in the end" : "")
                      + (line.varies() ? ", as a mean over the season" : ""),
                  interval(line)));
    }
    if (clear.size() > MOST_IN_READING) {
      sentences.add(
          "The report's table has "
              + Words.count(clear.size() - MOST_IN_READING, "more effect")
              + ".");
    }
    List<String> unclear =
        lines.stream()
            .filter(line -> !line.isClear() && !line.isHidden())
            .map(Line::cause)
            .toList();
    if (!unclear.isEmpty()) {
      sentences.add("No clear change comes with " + Words.list(unclear) + ".");
    }
    List<String> hidden = lines.stream().filter(Line::isHidden).map(Line::cause).toList();
    if (!hidden.isEmpty()) {
      sentences.add(
          "The season or the other inputs already hold what comes with "
              + Words.list(hidden)
              + ".");
    }
    return String.join(" ", sentences);
  }

  Optional<Block> table() {
    List<List<String>> rows =
        lines.stream()
            .filter(line -> !line.isHidden())
            .map(
                line ->
                    List.of(
                        line.cause(),
                        change(line.change()),
                        interval(line),
                        (line.gradual() ? "over several rows" : "in the same row")
                            + (line.varies() ? ", more at some times than others" : "")))
            .toList();
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Blocks.table(
                "Effects of the inputs",
                "From the best single model, with the other inputs held still. They show what went together in the data, which need not be cause and effect.",
                List.of("With", fit.model().output() + " changes by", "95% interval", "When"),
                rows));
  }
}
