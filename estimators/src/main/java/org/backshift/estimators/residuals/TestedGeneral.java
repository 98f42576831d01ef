package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.GeneralLikelihood;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.numerics.Matrices;

/** A general model under test: its residuals are those of the noise that its effects leave. */
final class TestedGeneral implements TestedModel {
  /** Up to this many lags, the filter that is exact at each gap is fast enough. */
  private static final int SHORT_STATE = 60;

  private final GeneralModel model;
  private final Series measured;
  private final Series noise;
  private final ArmaxModel equation;
  private final Progress progress;

  /** The series holds the model's output, its inputs and perhaps more inputs. */
  TestedGeneral(GeneralModel model, Series selected, Progress progress) {
    this.model = model;
    this.progress = progress;
    measured = model.transform().apply(selected);
    double[][] signals = measured.signals();
    signals[0] = GeneralLikelihood.noise(model, selected, progress).output(0);
    noise = measured.withSignals(signals);
    double variance = model.variance() > 0 ? model.variance() : meanSquare(whitenedNoise());
    equation = model.toBuilder().variance(variance).build().noiseModel();
  }

  private static double meanSquare(double[] values) {
    double mean =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .map(value -> value * value)
            .average()
            .orElse(0);
    return mean > 0 && Double.isFinite(mean) ? mean : 1;
  }

  @Override
  public ArmaxModel equation() {
    return equation;
  }

  @Override
  public Series equationSeries() {
    return noise;
  }

  @Override
  public Series measured() {
    return measured;
  }

  @Override
  public Transform transform() {
    return model.transform();
  }

  @Override
  public Orders noiseOrders() {
    return model.factors().stream()
        .filter(factor -> factor.period() == 1)
        .map(factor -> Orders.arma(factor.ar().length, factor.ma().length))
        .findFirst()
        .orElse(Orders.arma(0, 0));
  }

  @Override
  public List<ArmaFactor> seasonalFactors() {
    return model.factors().stream()
        .filter(factor -> factor.period() > 1 && factor.ar().length + factor.ma().length > 0)
        .toList();
  }

  @Override
  public int[] inputLags(int input) {
    Optional<String> column = Optional.of(inputNames().get(input));
    return model.effects().stream()
        .filter(effect -> effect.regressor().column().equals(column))
        .flatMapToInt(effect -> IntStream.rangeClosed(effect.delay(), effect.longestLag()))
        .distinct()
        .sorted()
        .toArray();
  }

  @Override
  public boolean isOutputError() {
    return noiseCoefficients() == 0 && model.effects().stream().anyMatch(Effect::hasMemory);
  }

  @Override
  public boolean has(Term term) {
    return switch (term.kind()) {
      case INTERCEPT -> model.constant() != 0;
      case INPUT -> Arrays.binarySearch(inputLags(term.source()), term.lag()) >= 0;
      case AR, MA -> {
        GeneralTerm.Kind kind =
            term.kind() == Term.Kind.AR ? GeneralTerm.Kind.AR : GeneralTerm.Kind.MA;
        yield model.factors().stream()
            .anyMatch(
                factor -> model.value(new GeneralTerm(kind, factor.period(), term.lag())) != 0);
      }
    };
  }

  @Override
  public double largestMaRoot() {
    double largest = 0;
    for (ArmaFactor factor : model.factors()) {
      double root = ArmaxModel.arma("", 0, new double[0], factor.ma(), 1).largestMaRoot();
      largest = Math.max(largest, Math.pow(root, 1.0 / factor.period()));
    }
    return largest;
  }

  @Override
  public double[][] innovations() {
    boolean isShort = Math.max(equation.orders().na(), equation.orders().nc()) <= SHORT_STATE;
    return isShort && noise.hasGaps()
        ? TestedArmax.innovations(equation, noise, progress)
        : new double[][] {whitenedNoise()};
  }

  /** The errors behind the model's likelihood, put back in their rows. */
  private double[] whitenedNoise() {
    double[] values = noise.output(0);
    double[] centred = values.clone();
    Matrices.addTo(centred, -model.constant(), NoiseRegression.constantColumn(model, noise.rows()));
    GeneralModel alone = model.toBuilder().transform(Transform.NONE).effects(List.of()).build();
    double[] packed =
        new NoiseRegression(alone, noise, progress).whiten(alone, centred).orElseThrow().values();
    double[] errors = new double[noise.rows()];
    Arrays.fill(errors, Double.NaN);
    int next = 0;
    for (int segment = 0; segment < noise.segmentCount(); segment++) {
      int from = noise.segmentStart(segment);
      int to = noise.segmentEnd(segment);
      while (from < to && Double.isNaN(values[from])) {
        from++;
      }
      while (to > from && Double.isNaN(values[to - 1])) {
        to--;
      }
      for (int row = from + model.differencing().lostRows(); row < to; row++, next++) {
        errors[row] = Double.isNaN(values[row]) ? Double.NaN : packed[next];
      }
    }
    return errors;
  }

  /** The noise's coefficients are estimated apart from the effects', so their count is right. */
  @Override
  public LostDegrees lostDegrees(
      TestedSignals tested, TestedLags lags, Supplier<Optional<Sensitivities>> sensitivities) {
    LostDegrees lost = new LostDegrees(measured);
    for (GeneralTerm term : estimatedTerms()) {
      lost.coefficients[0]++;
      switch (term.kind()) {
        case CONSTANT -> lost.centred[0] = true;
        case AR, MA -> lost.own[0] += term.lag() <= lags.own() ? 1 : 0;
        case NUMERATOR, DENOMINATOR ->
            model
                .effects()
                .get(term.part())
                .regressor()
                .column()
                .ifPresent(name -> lost.cross[0][inputNames().indexOf(name)]++);
      }
    }
    if (measured.inputCount() > 0) {
      sensitivities
          .get()
          .ifPresent(directions -> lost.measureCross(directions, tested, lags, progress));
    }
    return lost;
  }

  private List<GeneralTerm> estimatedTerms() {
    return model.terms().stream().filter(term -> model.value(term) != 0).toList();
  }

  @Override
  public Optional<Derivatives> derivatives(MovingAverageSequence sequence, TestedSignals tested) {
    List<GeneralTerm> terms = estimatedTerms();
    return Derivatives.sampleOf(noise, tested.complete.runs(), terms.size())
        .map(rows -> new GeneralDerivatives(model, terms, measured, tested.residuals[0], rows));
  }
}
