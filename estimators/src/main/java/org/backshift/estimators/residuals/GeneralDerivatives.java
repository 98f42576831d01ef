package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * The derivatives of a general model's residuals, as in Box and Jenkins's conditional least
 * squares. Its polynomials are sparse, so a long season costs nothing.
 */
final class GeneralDerivatives implements Derivatives {
  private final GeneralModel model;
  private final List<GeneralTerm> estimated;
  private final Series series;
  private final StandardisedColumn residuals;
  private final RowStretches rows;
  private final LagPolynomial ar;
  private final LagPolynomial ma;

  GeneralDerivatives(
      GeneralModel model,
      List<GeneralTerm> estimated,
      Series series,
      StandardisedColumn residuals,
      RowStretches rows) {
    this.model = model;
    this.estimated = estimated;
    this.series = series;
    this.residuals = residuals;
    this.rows = rows;
    ar = model.arPolynomial();
    ma = model.maPolynomial();
  }

  @Override
  public RowStretches rows() {
    return rows;
  }

  @Override
  public Stream<double[]> ofEstimated() {
    return estimated.stream().map(this::of);
  }

  private double[] of(GeneralTerm term) {
    return switch (term.kind()) {
      case CONSTANT -> ofConstant();
      case AR -> ofNoise(true, term.part(), term.lag());
      case MA -> ofNoise(false, term.part(), term.lag());
      case NUMERATOR -> ofNumerator(model.effects().get(term.part()), term.lag());
      case DENOMINATOR -> {
        Effect effect = model.effects().get(term.part());
        double[] response = EffectResponse.of(effect, regressorOf(effect), series);
        yield whitened(EffectResponse.of(unit(effect, term.lag(), false), response, series));
      }
    };
  }

  @Override
  public double[] of(Term term) {
    return switch (term.kind()) {
      case INTERCEPT -> ofConstant();
      case AR -> ofNoise(true, 1, term.lag());
      case MA -> ofNoise(false, 1, term.lag());
      case INPUT -> {
        Regressor input = new Regressor.Input(series.inputNames().get(term.source()));
        Effect effect =
            model.effects().stream()
                .filter(own -> own.regressor().equals(input))
                .findFirst()
                .orElse(Effect.of(input, 1));
        yield ofNumerator(effect, term.lag());
      }
    };
  }

  private double[] ofConstant() {
    double[] ones = new double[rows.count];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The residuals at that lag, over the factor that holds the coefficient. */
  private double[] ofNoise(boolean isAr, int period, int lag) {
    LagPolynomial factor =
        model.factors().stream()
            .filter(own -> own.period() == period)
            .map(
                own ->
                    isAr
                        ? LagPolynomial.ofAr(own.ar(), period)
                        : LagPolynomial.ofMa(own.ma(), period))
            .findFirst()
            .orElse(LagPolynomial.ONE);
    return rows.pack(filtered(residuals.values, LagPolynomial.ONE, factor), lag);
  }

  private double[] ofNumerator(Effect effect, int lag) {
    return whitened(
        EffectResponse.of(unit(effect, lag, effect.isIntegrating()), regressorOf(effect), series));
  }

  private static Effect unit(Effect effect, int lag, boolean integrating) {
    return new Effect(effect.regressor(), lag, new double[] {1}, effect.denominator(), integrating);
  }

  private double[] regressorOf(Effect effect) {
    return EffectResponse.regressorValues(effect.regressor(), series, model.firstStep());
  }

  /** A column's mean belongs to the constant, and would only set the filters ringing. */
  private double[] whitened(double[] column) {
    Series alone =
        new Series(
            series.outputNames(),
            new double[][] {column},
            List.of(),
            new double[0][],
            series.segmentStarts());
    double[] changes = model.differencing().applyKeepingRows(alone).output(0);
    double[] centred = new StandardisedColumn(changes, RowStretches.present(alone, changes)).values;
    return rows.pack(filtered(centred, ar, ma), 0);
  }

  private double[] filtered(double[] column, LagPolynomial times, LagPolynomial over) {
    double[] filtered = new double[column.length];
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int from = series.segmentStart(segment);
      double[] part = times.multiply(Arrays.copyOfRange(column, from, series.segmentEnd(segment)));
      over.divide(part);
      System.arraycopy(part, 0, filtered, from, part.length);
    }
    return filtered;
  }

  @Override
  public double[] whitenedResiduals() {
    double[] values = rows.pack(residuals.values, 0);
    Arrays.setAll(values, row -> values[row] + residuals.mean / residuals.spread);
    return values;
  }
}
