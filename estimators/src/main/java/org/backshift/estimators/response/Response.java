package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.response.ModelRoot.Part;
import org.hipparchus.complex.Complex;

/** A model's responses, spectra and roots, for the signals before differencing. */
public final class Response {
  /** Pairs times the cube of their dimension: a few seconds of eigenvalues. */
  private static final double MOST_WORK_ON_ZEROS = 3e8;

  private static final int LARGEST_ZERO_PROBLEM = 400;

  private final ArmaxModel model;
  private final List<Root> poles;
  private final List<Source> sources;
  private final int horizon;
  private final double[] frequencies;

  /** Plans the lags and frequencies. The responses are computed only when they are asked for. */
  public Response(ArmaxModel model, ResponseOptions options) {
    this.model = model;
    poles = model.arRoots();
    sources = Source.of(model);
    horizon = options.horizon().orElseGet(() -> Grids.horizon(model, largestPole(), isStable()));
    frequencies = Grids.frequencies(poles, options);
  }

  public ArmaxModel model() {
    return model;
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
    return largestPole() < 1 - Transfer.AT_A_POLE;
  }

  /** Every pair of a source and an output, inputs first. */
  public List<Channel> channels(Progress progress) {
    Transfer transfer = new Transfer(model, poles, sources);
    Complex[][] steady = transfer.at(0);
    Complex[][][] values = new Complex[frequencies.length][][];
    for (int index = 0; index < values.length; index++) {
      progress.checkCancelled();
      values[index] = transfer.at(frequencies[index]);
    }
    // By this lag, every output that a source ever reaches has moved.
    int reach = model.orders().longestInputLag() + model.orders().nc() + poles.size();
    List<Channel> channels = new ArrayList<>();
    for (int column = 0; column < sources.size(); column++) {
      double[][] impulses =
          Impulses.of(model, sources.get(column), Math.max(horizon, reach) + 1, progress);
      for (int output = 0; output < impulses.length; output++) {
        double gain = isStable() ? steady[output][column].getReal() : Double.NaN;
        channels.add(channel(output, column, impulses[output], gain, values));
      }
    }
    return channels;
  }

  private Channel channel(
      int output, int column, double[] impulse, double gain, Complex[][][] transfer) {
    OptionalInt deadTime =
        IntStream.range(0, impulse.length).filter(lag -> impulse[lag] != 0).findFirst();
    Complex[] values =
        Arrays.stream(transfer)
            .map(matrix -> deadTime.isEmpty() ? Complex.ZERO : matrix[output][column])
            .toArray(Complex[]::new);
    return new Channel(
        output,
        sources.get(column),
        deadTime,
        Arrays.copyOf(impulse, horizon + 1),
        deadTime.isEmpty() ? 0 : gain,
        Arrays.stream(values).mapToDouble(Complex::norm).toArray(),
        phases(values, deadTime.orElse(0)));
  }

  /** A long dead time turns the phase too fast to follow, so it is taken out and put back. */
  private double[] phases(Complex[] values, int deadTime) {
    double[] phases = new double[values.length];
    // A negative gain starts at -180 degrees, whichever side of it rounding falls.
    double last = -Math.PI / 3;
    for (int index = 0; index < values.length; index++) {
      phases[index] = Double.NaN;
      if (values[index].norm() > 0) {
        double angle =
            values[index].multiply(Transfer.delay(-frequencies[index], deadTime)).getArgument();
        last += Math.IEEEremainder(angle - last, 2 * Math.PI);
        phases[index] = Math.toDegrees(last) - 360 * frequencies[index] * deadTime;
      }
    }
    return phases;
  }

  /**
   * The density of each output's noise at each frequency, scaled so that its integral from -0.5 to
   * 0.5 is the variance. It is empty for a model without a covariance.
   */
  public List<double[]> spectra(Progress progress) {
    if (!model.hasCovariance()) {
      return List.of();
    }
    int outputs = model.outputCount();
    Transfer transfer = new Transfer(model, poles, sources.stream().filter(Source::noise).toList());
    double[][] spectra = new double[outputs][frequencies.length];
    for (int index = 0; index < frequencies.length; index++) {
      progress.checkCancelled();
      Complex[][] values = transfer.at(frequencies[index]);
      for (int output = 0; output < outputs; output++) {
        spectra[output][index] = power(values[output]);
      }
    }
    return List.of(spectra);
  }

  private double power(Complex[] row) {
    double power = 0;
    for (int left = 0; left < row.length; left++) {
      for (int right = 0; right < row.length; right++) {
        power +=
            model.covariance(left, right) * row[left].multiply(row[right].conjugate()).getReal();
      }
    }
    return Double.isFinite(power) ? Math.max(0, power) : Double.NaN;
  }

  /** False if the model is so large that {@link #roots} leaves the inputs' zeros out. */
  public boolean hasInputZeros() {
    long dimension = InputZeros.dimension(model);
    double work =
        (double) model.outputCount() * model.inputCount() * Math.pow((double) dimension, 3);
    return model.inputCount() == 0
        || (dimension <= LARGEST_ZERO_PROBLEM && work <= MOST_WORK_ON_ZEROS);
  }

  /** The poles, then the zeros. */
  public List<ModelRoot> roots(Progress progress) {
    List<ModelRoot> roots = new ArrayList<>();
    poles.forEach(pole -> roots.add(ModelRoot.shared(Part.AR, pole)));
    Differencing differencing = model.differencing();
    for (int index = -differencing.order(); index < differencing.season(); index++) {
      Complex root = index <= 0 ? Complex.ONE : Transfer.delay(-1.0 / differencing.season(), index);
      roots.add(ModelRoot.shared(Part.DIFFERENCING, new Root(root.getReal(), root.getImaginary())));
    }
    for (Source input : sources.subList(0, hasInputZeros() ? model.inputCount() : 0)) {
      for (int output = 0; output < model.outputCount(); output++) {
        progress.checkCancelled();
        for (Root zero : InputZeros.of(model, output, input)) {
          roots.add(new ModelRoot(Part.INPUT, zero, OptionalInt.of(output), Optional.of(input)));
        }
      }
    }
    model.maRoots().forEach(zero -> roots.add(ModelRoot.shared(Part.MA, zero)));
    return roots;
  }
}
