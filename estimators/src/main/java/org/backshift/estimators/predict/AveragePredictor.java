package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Weighted;

/**
 * Averages the members' predictions. Each side of an interval holds the members' own margins and
 * their disagreement. A row has a prediction if members with half of the weight give one.
 */
final class AveragePredictor {
  private final ModelAverage model;
  private final Series series;
  private final PredictOptions options;
  private final Progress progress;
  private final double quantile;
  private final double[] values;
  private final double[] errors;
  private final double[] below;
  private final double[] above;

  private AveragePredictor(
      ModelAverage model, Series series, PredictOptions options, Progress progress) {
    this.model = model;
    this.series = series;
    this.options = options;
    this.progress = progress;
    quantile = Prediction.quantile(options.level());
    values = new double[series.rows()];
    errors = new double[series.rows()];
    below = new double[series.rows()];
    above = new double[series.rows()];
    Arrays.fill(values, Double.NaN);
  }

  /** Takes the model's own columns. Throws if not one row can be predicted. */
  static Prediction predict(
      ModelAverage model, Series series, PredictOptions options, Progress progress) {
    return new AveragePredictor(model, series, options, progress).run();
  }

  private Prediction run() {
    List<Weighted<MemberPrediction>> members = predictMembers();
    double total = model.members().stream().mapToDouble(Weighted::weight).sum();
    double[] weights = members.stream().mapToDouble(member -> member.weight() / total).toArray();
    List<MemberPrediction> own = members.stream().map(Weighted::value).toList();
    for (int row = 0; row < values.length; row++) {
      if (row % 1024 == 0) {
        progress.checkCancelled();
      }
      combine(own, weights, row);
    }
    List<String> warnings = new ArrayList<>();
    own.forEach(member -> warnings.addAll(member.warnings()));
    model.standIn().ifPresent(standIn -> standIn(standIn, warnings));
    if (Inputs.present(values) == 0) {
      throw new FitException(
          "No row of %s can be predicted by most of the model's members. Give more rows, or set a horizon."
              .formatted(series.signalName(0)));
    }
    for (int row = 0; model.neverNegative() && row < values.length; row++) {
      // The upper margin stays whole: a forecast that has run below zero is no more certain for it.
      values[row] = Math.max(0, values[row]);
      below[row] = Math.min(below[row], values[row]);
    }
    return new Prediction(
        series,
        new double[][] {values},
        new double[][] {errors},
        (output, row, upwards) -> upwards ? above[row] : below[row],
        warnings);
  }

  private void combine(List<MemberPrediction> members, double[] weights, int row) {
    double[] own = new double[members.size()];
    double[] present = new double[own.length];
    double total = 0;
    for (int member = 0; member < own.length; member++) {
      own[member] = members.get(member).value(row);
      present[member] = Double.isNaN(own[member]) ? 0 : weights[member];
      total += present[member];
    }
    if (total < 0.5) {
      errors[row] = below[row] = above[row] = Double.NaN;
      return;
    }
    double[] shares = trimmed(own, present, total);
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double mean = 0;
    for (int member = 0; member < own.length; member++) {
      if (shares[member] > 0) {
        mean += shares[member] * own[member];
        lowest = Math.min(lowest, own[member]);
        highest = Math.max(highest, own[member]);
      }
    }
    values[row] = Math.max(lowest, Math.min(highest, mean));
    double[] sums = new double[3];
    double disagreement = 0;
    for (int member = 0; member < own.length; member++) {
      if (shares[member] > 0) {
        MemberPrediction one = members.get(member);
        disagreement += shares[member] * Math.pow(own[member] - values[row], 2);
        sums[0] += shares[member] * term(one.standardError(row));
        sums[1] += shares[member] * term(one.margin(row, false));
        sums[2] += shares[member] * term(one.margin(row, true));
      }
    }
    errors[row] = Math.sqrt(square(sums[0]) + disagreement);
    below[row] = Math.sqrt(square(sums[1]) + quantile * quantile * disagreement);
    above[row] = Math.sqrt(square(sums[2]) + quantile * quantile * disagreement);
  }

  /**
   * A plain average is a mixture, whose variances add. A trimmed one combines forecasts, and the
   * error of their mean is at most the mean of their errors.
   */
  private double term(double margin) {
    return model.trim() > 0 ? margin : margin * margin;
  }

  private double square(double meanTerm) {
    return model.trim() > 0 ? meanTerm * meanTerm : meanTerm;
  }

  /** Each member's share of the weight that is left once both ends are cut off. */
  private double[] trimmed(double[] own, double[] weights, double total) {
    double[] shares = new double[own.length];
    double trim = model.trim();
    for (int member = 0; member < own.length; member++) {
      double under = 0;
      double level = 0;
      for (int other = 0; trim > 0 && other < own.length; other++) {
        under += own[other] < own[member] ? weights[other] : 0;
        level += own[other] == own[member] ? weights[other] : 0;
      }
      if (weights[member] > 0) {
        double kept = Math.min(1 - trim, (under + level) / total) - Math.max(trim, under / total);
        shares[member] =
            trim == 0
                ? weights[member] / total
                : Math.max(0, kept) / (1 - 2 * trim) * weights[member] / level;
      }
    }
    return shares;
  }

  /**
   * Predicts the forecast rows whose inputs are unknown, and says so in place of "they are empty".
   */
  private void standIn(GeneralModel standIn, List<String> warnings) {
    int start = series.measuredEnd(series.segmentCount() - 1);
    int[] empty =
        IntStream.range(start, values.length).filter(row -> Double.isNaN(values[row])).toArray();
    List<String> lacking =
        series.inputNames().stream()
            .filter(
                name ->
                    Arrays.stream(
                            series.input(series.inputNames().indexOf(name)),
                            Math.max(0, start - 2),
                            values.length)
                        .anyMatch(Double::isNaN))
            .map(name -> "'" + name + "'")
            .toList();
    if (empty.length == 0 || lacking.isEmpty()) {
      return;
    }
    List<MemberPrediction> alone =
        List.of(new MemberPrediction(model, standIn, 0, series, options, progress));
    for (int row : empty) {
      combine(alone, new double[] {1}, row);
    }
    warnings.removeIf(warning -> warning.startsWith(EmptyRows.NO_FUTURE));
    warnings.add(
        "The forecast of %s lacks values of %s in %s, so a simpler model without inputs stands in there. To use the inputs, add rows that give them and leave the output empty."
            .formatted(
                series.signalName(0), String.join(", ", lacking), EmptyRows.rows(empty.length)));
  }

  /** Leaves out members that can predict no row, unless they hold most of the weight. */
  private List<Weighted<MemberPrediction>> predictMembers() {
    double spare = model.members().stream().mapToDouble(Weighted::weight).sum() / 2;
    List<Weighted<MemberPrediction>> predictions = new ArrayList<>();
    for (int index = 0; index < model.members().size(); index++) {
      Weighted<GeneralModel> member = model.members().get(index);
      double constantError = model.constantErrors().get(index);
      try {
        predictions.add(
            new Weighted<>(
                new MemberPrediction(
                    model, member.value(), constantError, series, options, progress),
                member.weight()));
      } catch (FitException failure) {
        spare -= member.weight();
        if (spare < 0 && model.standIn().isEmpty()) {
          throw failure;
        }
      }
    }
    return predictions;
  }
}
