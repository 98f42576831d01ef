package org.backshift.estimators.analysis.applying;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.table.Limits;

/**
 * How far back a model's predictions depend on the data.
 *
 * @param read the earlier rows that its equation reads
 * @param fading the rows over which anything older fades, through its MA part or its effects
 */
record ModelReach(int read, int fading, int season) {
  /** A row counts as forgotten once its weight has fallen to this. */
  private static final double FORGOTTEN = 1e-7;

  /** A root on the unit circle never forgets, but so many rows and seasons tell nearly all. */
  private static final int MOST_ROWS = 2000;

  private static final int MOST_SEASONS = 30;

  /** With these, predictions of a few steps ahead can go on too. */
  static final int SPARE_ROWS = 10;

  static ModelReach of(DynamicModel model) {
    if (model instanceof ArmaxModel armax) {
      return new ModelReach(
          armax.orders().longestLag() + armax.differencing().lostRows(),
          fadingRows(armax.largestMaRoot(), armax.orders().nc(), 1),
          armax.differencing().season());
    }
    return members(model).stream()
        .map(ModelReach::ofGeneral)
        .reduce(ModelReach::longer)
        .orElseThrow();
  }

  /** The general models that make up a model; none for an ARMAX model. */
  static List<GeneralModel> members(DynamicModel model) {
    if (model instanceof ModelAverage average) {
      return Stream.concat(
              average.members().stream().map(Weighted::value), average.standIn().stream())
          .toList();
    }
    return model instanceof GeneralModel general ? List.of(general) : List.of();
  }

  private static ModelReach ofGeneral(GeneralModel model) {
    int inputLag = 0;
    int effectsFading = 0;
    for (Effect effect : model.effects()) {
      inputLag = Math.max(inputLag, effect.longestLag());
      // Only a difference of the noise lets the level of a running sum be read from a few rows.
      boolean endless = effect.isIntegrating() && model.differencing().isNone();
      double[] denominator = effect.denominator();
      double root = ArmaxModel.arma("", 0, denominator, new double[0], 1).largestArRoot();
      effectsFading =
          Math.max(
              effectsFading, endless ? Limits.LAST_ROWS : fadingRows(root, denominator.length, 1));
    }
    int noiseFading = 0;
    int season = model.differencing().season();
    for (ArmaFactor factor : model.factors()) {
      double root = ArmaxModel.arma("", 0, new double[0], factor.ma(), 1).largestMaRoot();
      noiseFading += fadingRows(root, factor.ma().length, factor.period());
      season = Math.max(season, factor.period());
    }
    return new ModelReach(
        inputLag + model.arPolynomial().degree() + model.differencing().lostRows(),
        Math.max(effectsFading, noiseFading),
        season);
  }

  private static int fadingRows(double root, int order, int period) {
    double lags =
        root < 1 ? order + Math.ceil(Math.log(FORGOTTEN) / Math.log(root)) : Double.MAX_VALUE;
    return (int) Math.min(Limits.LAST_ROWS, period * lags);
  }

  private ModelReach longer(ModelReach other) {
    return new ModelReach(
        Math.max(read, other.read), Math.max(fading, other.fading), Math.max(season, other.season));
  }

  /** Enough rows for a forecast to start within a hundredth of the noise, if the model forgets. */
  int fewestRows() {
    return read + Math.min(MOST_ROWS / 10, fading * 2 / 7);
  }

  /** Whether any earlier row matters. */
  boolean hasMemory() {
    return read + fading > 0;
  }

  /**
   * The first of the rows before {@code end} that a forecast needs: an unbroken run that sets the
   * equation's state, and then enough complete rows to forget how it was set.
   */
  int firstNeeded(Series series, int segmentStart, int end) {
    int most = Math.min(Limits.LAST_ROWS, read + MOST_ROWS + MOST_SEASONS * season);
    double[][] signals = series.signals();
    int lead = fading + SPARE_ROWS;
    int unbroken = 0;
    int first = end;
    while (first > segmentStart && end - first < most && (lead > 0 || unbroken < read)) {
      int row = --first;
      boolean complete = Arrays.stream(signals).noneMatch(column -> Double.isNaN(column[row]));
      if (lead > 0) {
        lead -= complete ? 1 : 0;
      } else {
        unbroken = complete ? unbroken + 1 : 0;
      }
    }
    return first;
  }
}
