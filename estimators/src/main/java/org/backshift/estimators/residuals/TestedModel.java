package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Transform;

/** A model of any kind on one series, as the tests and their diagnosis see it. */
interface TestedModel {

  /**
   * Picks the model's columns from the series by name. An average is seen as its leading member.
   *
   * @throws FitException if the model has no residuals on this series
   */
  static TestedModel of(DynamicModel model, Series series, Progress progress) {
    Series selected = series.select(model.outputNames(), model.inputNames());
    if (model instanceof ArmaxModel armax) {
      return new TestedArmax(armax, selected, progress);
    }
    return new TestedGeneral(
        model instanceof ModelAverage average ? average.leader() : (GeneralModel) model,
        selected,
        progress);
  }

  /** The ARMAX equation whose noise the residuals are. It has a covariance and no transform. */
  ArmaxModel equation();

  /** What that equation describes: the transformed outputs less any effects, and the inputs. */
  Series equationSeries();

  /** The transformed outputs, and the inputs. */
  Series measured();

  Transform transform();

  /** The orders of the noise, without its seasonal factors. */
  Orders noiseOrders();

  List<ArmaFactor> seasonalFactors();

  /** The lags at which an input acts, rising; none if it has no effect. */
  int[] inputLags(int input);

  /** Whether its structure is one that has no noise terms beside the inputs' own dynamics. */
  boolean isOutputError();

  /** Whether the model has this term, with a value other than zero. */
  boolean has(Term term);

  double largestMaRoot();

  /** The Kalman filter's one-step errors, scaled to the noise's variance, by output. */
  double[][] innovations();

  /** What a fit on the tested rows takes from each test. */
  LostDegrees lostDegrees(
      TestedSignals tested, TestedLags lags, Supplier<Optional<Sensitivities>> sensitivities);

  /** Nothing if the model has too many coefficients for the rows at hand. */
  Optional<Derivatives> derivatives(MovingAverageSequence sequence, TestedSignals tested);

  default List<String> outputNames() {
    return measured().outputNames();
  }

  default List<String> inputNames() {
    return measured().inputNames();
  }

  default boolean actsAtOnce(int input) {
    return Arrays.stream(inputLags(input)).anyMatch(lag -> lag == 0);
  }

  /** The longest period of a seasonal difference or factor, or 0. */
  default int season() {
    return seasonalFactors().stream()
        .mapToInt(ArmaFactor::period)
        .reduce(equation().differencing().season(), Math::max);
  }

  /** How many AR and MA coefficients each output's own past has. */
  default int noiseCoefficients() {
    return noiseOrders().na()
        + noiseOrders().nc()
        + seasonalFactors().stream()
            .mapToInt(factor -> factor.ar().length + factor.ma().length)
            .sum();
  }
}
