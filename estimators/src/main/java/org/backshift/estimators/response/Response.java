package org.backshift.estimators.response;

import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.model.Weighted;
import org.hipparchus.complex.Complex;

/**
 * A model's responses, spectra and roots, for the signals after its transform and before
 * differencing. An average responds as the weighted mean of its members.
 */
public final class Response {
  /** In multiplications: some ten seconds. */
  private static final double MOST_WORK_ON_BANDS = 6e9;

  private final Behaviour behaviour;
  private final List<Root> poles;
  private final int horizon;
  private final double[] frequencies;

  /** For a model that is taken at its word. */
  public Response(ArmaxModel model, ResponseOptions options) {
    this(new Behaviour(model, Uncertainty.UNKNOWN), options);
  }

  /** Plans the lags and frequencies. The responses are computed only when they are asked for. */
  public Response(Behaviour behaviour, ResponseOptions options) {
    this.behaviour = behaviour;
    poles = behaviour.poles();
    horizon = options.horizon().orElseGet(() -> Grids.horizon(behaviour));
    frequencies = Grids.frequencies(poles, options);
  }

  /** For a model of any kind that is taken at its word. */
  public static Response of(DynamicModel model, ResponseOptions options) {
    return new Response(new Behaviour(model, Uncertainty.UNKNOWN), options);
  }

  /** For an estimate of any kind, with bands. */
  public static Response of(Estimate estimate, ResponseOptions options) {
    return new Response(Behaviour.of(estimate), options);
  }

  /** Throws {@link IllegalStateException} unless it is an ARMAX model: see {@link #behaviour()}. */
  public ArmaxModel model() {
    if (behaviour.model() instanceof ArmaxModel armax) {
      return armax;
    }
    throw new IllegalStateException("The model is no ARMAX model. Use behaviour().model().");
  }

  public Behaviour behaviour() {
    return behaviour;
  }

  /** The last lag of the impulse and step responses. */
  public int horizon() {
    return horizon;
  }

  /** In cycles per row, rising. */
  public double[] frequencies() {
    return frequencies.clone();
  }

  public double largestPole() {
    return poles.isEmpty() ? 0 : poles.get(0).modulus();
  }

  /** False also for a pole that only rounding keeps off the unit circle. */
  public boolean isStable() {
    return largestPole() < 1 - LinearSystem.AT_A_POLE;
  }

  /** False without the coefficients' spread, and if the model is too large for bands. */
  public boolean hasBands() {
    LinearSystem system = behaviour.system;
    double channels = (double) system.outputs() * system.sources().size();
    double perModel =
        (horizon + 1.0) * (system.size() * system.sources().size() + 10 * channels)
            + frequencies.length
                * (10.0 * system.size() + channels * (100 + 20 * system.outputs()));
    return behaviour.uncertainty().hasSpread()
        && perModel * behaviour.uncertainty().cost() <= MOST_WORK_ON_BANDS;
  }

  /** Every pair of a source and an output, inputs first. */
  public List<Channel> channels(Progress progress) {
    return new ChannelCurves(behaviour, horizon, frequencies, progress)
        .channels(behaviour.lastingChanges(progress), hasBands());
  }

  /**
   * The density of each output's noise at each frequency, scaled so that its integral from -0.5 to
   * 0.5 is the variance. It is empty for a model without a covariance.
   */
  public List<double[]> spectra(Progress progress) {
    DynamicModel model = behaviour.model();
    if (!NoisePower.isKnown(model)) {
      return List.of();
    }
    double[][] spectra = new double[model.outputNames().size()][frequencies.length];
    List<? extends Weighted<? extends DynamicModel>> members =
        model instanceof ModelAverage ? Members.of(model) : List.of(new Weighted<>(model, 1));
    for (Weighted<? extends DynamicModel> member : members) {
      LinearSystem system = LinearSystem.of(member.value());
      for (int index = 0; index < frequencies.length; index++) {
        progress.checkCancelled();
        boolean atPole = ChannelCurves.isAtPole(behaviour.roots.noisePoles(), frequencies[index]);
        Complex[][] values = system.at(frequencies[index]);
        for (int output = 0; output < spectra.length; output++) {
          spectra[output][index] +=
              atPole ? Double.NaN : member.weight() * NoisePower.of(member.value(), values[output]);
        }
      }
    }
    return List.of(spectra);
  }

  /** False if the model is so large that {@link #roots} leaves the inputs' zeros out. */
  public boolean hasInputZeros() {
    return behaviour.roots.hasInputZeros();
  }

  /** The poles, then the zeros. Those of an average are its heaviest member's. */
  public List<ModelRoot> roots(Progress progress) {
    return (behaviour.model() instanceof ModelAverage average
            ? new ModelRoots(average.leader())
            : behaviour.roots)
        .list(progress);
  }
}
