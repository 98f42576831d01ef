package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Innovations;
import org.backshift.estimators.model.NoiseEstimate;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Transform;

/** An ARMAX model under test. One that was typed without a covariance gets that of the rows. */
final class TestedArmax implements TestedModel {
  private final Transform transform;
  private final Series measured;
  private final ArmaxModel model;
  private final double largestMaRoot;
  private final Progress progress;

  TestedArmax(ArmaxModel given, Series selected, Progress progress) {
    this.progress = progress;
    transform = given.transform();
    measured = transform.apply(selected);
    ArmaxModel plain = given.toBuilder().transform(Transform.NONE).build();
    model = withCovariance(plain, measured, progress);
    largestMaRoot = model.largestMaRoot();
  }

  private static ArmaxModel withCovariance(ArmaxModel model, Series series, Progress progress) {
    if (!model.hasCovariance()) {
      return NoiseEstimate.of(model, series, progress)
          .orElseGet(() -> NoiseEstimate.withRoughCovariance(model, series));
    }
    NoiseEstimate.requirePositive(model);
    return model;
  }

  /** A term that is exactly zero was left out, not estimated. */
  static List<Term> estimatedTerms(ArmaxModel model) {
    return model.terms().stream().filter(term -> model.value(term) != 0).toList();
  }

  @Override
  public ArmaxModel equation() {
    return model;
  }

  @Override
  public Series equationSeries() {
    return measured;
  }

  @Override
  public Series measured() {
    return measured;
  }

  @Override
  public Transform transform() {
    return transform;
  }

  @Override
  public Orders noiseOrders() {
    return Orders.arma(model.orders().na(), model.orders().nc());
  }

  @Override
  public List<ArmaFactor> seasonalFactors() {
    return List.of();
  }

  @Override
  public int[] inputLags(int input) {
    int delay = model.orders().delay(input);
    return IntStream.range(delay, delay + model.orders().nb()).toArray();
  }

  @Override
  public boolean isOutputError() {
    return false;
  }

  @Override
  public boolean has(Term term) {
    return model.value(term) != 0;
  }

  @Override
  public double largestMaRoot() {
    return largestMaRoot;
  }

  @Override
  public double[][] innovations() {
    return innovations(model, measured, progress);
  }

  /** Section 5.2, equation (33). */
  static double[][] innovations(ArmaxModel model, Series series, Progress progress) {
    Innovations innovations = Innovations.of(model, series, progress);
    double[][] values = new double[model.outputCount()][series.rows()];
    for (int output = 0; output < values.length; output++) {
      double[] errors = innovations.errors(output);
      double[] variances = innovations.variances(output);
      double noise = model.covariance(output, output);
      Arrays.setAll(values[output], row -> errors[row] * Math.sqrt(noise / variances[row]));
    }
    return values;
  }

  @Override
  public LostDegrees lostDegrees(
      TestedSignals tested, TestedLags lags, Supplier<Optional<Sensitivities>> sensitivities) {
    LostDegrees lost = counted();
    if (!isCountExact(lags)) {
      sensitivities
          .get()
          .ifPresent(
              directions -> {
                lost.measureOwn(directions, tested, lags, progress);
                lost.measureCross(directions, tested, lags, progress);
              });
    }
    return lost;
  }

  /** The textbook's rule: each test loses the coefficients of its own kind. */
  private LostDegrees counted() {
    LostDegrees lost = new LostDegrees(measured);
    for (Term term : estimatedTerms(model)) {
      lost.coefficients[term.output()]++;
      if (term.kind() == Term.Kind.INTERCEPT) {
        lost.centred[term.output()] = true;
      } else if (term.kind() == Term.Kind.INPUT) {
        lost.cross[term.output()][term.source()]++;
      } else {
        lost.joint++;
        lost.own[term.output()] += term.source() == term.output() ? 1 : 0;
      }
    }
    return lost;
  }

  /** That rule holds for one output without inputs, if the model's memory ends within the lags. */
  private boolean isCountExact(TestedLags lags) {
    return model.outputCount() == 1
        && model.inputCount() == 0
        && Math.pow(Math.max(model.largestArRoot(), largestMaRoot), 2.0 * lags.own()) < 0.05;
  }

  @Override
  public Optional<Derivatives> derivatives(MovingAverageSequence sequence, TestedSignals tested) {
    return Derivatives.sampleOf(sequence.series, sequence.runs, estimatedTerms(model).size())
        .map(rows -> new ArmaxDerivatives(sequence, tested, rows, progress));
  }
}
