package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Root;
import org.hipparchus.complex.Complex;

/** Computes every channel of a model on given lags and frequencies. */
final class ChannelCurves {
  private final Behaviour behaviour;
  private final LinearSystem system;
  private final int lags;
  private final double[] frequencies;
  private final Progress progress;

  /** By frequency, output and source. */
  private final Complex[][][] transfer;

  ChannelCurves(Behaviour behaviour, int horizon, double[] frequencies, Progress progress) {
    this.behaviour = behaviour;
    system = behaviour.system;
    lags = horizon + 1;
    this.frequencies = frequencies;
    this.progress = progress;
    transfer = transfer(system);
  }

  private Complex[][][] transfer(LinearSystem of) {
    Complex[][][] values = new Complex[frequencies.length][][];
    for (int index = 0; index < values.length; index++) {
      progress.checkCancelled();
      values[index] = of.at(frequencies[index]);
    }
    return values;
  }

  List<Channel> channels(List<LastingChange> changes, boolean bands) {
    int outputs = system.outputs();
    int perChannel = 2 * (lags + frequencies.length);
    double[] errors =
        behaviour
            .uncertainty()
            .standardErrors(bands ? perChannel * outputs * system.sources().size() : 0, this::all);
    Complex[][] steady = system.at(0);
    List<Channel> channels = new ArrayList<>();
    for (int source = 0; source < system.sources().size(); source++) {
      List<Root> poles = behaviour.roots.poles(source);
      boolean stable = poles.isEmpty() || poles.get(0).modulus() < 1 - LinearSystem.AT_A_POLE;
      double[][] impulses = system.impulses(source, Math.max(lags, system.reach() + 1), progress);
      for (int output = 0; output < outputs; output++) {
        OptionalInt first = StepTimes.firstLag(impulses[output]);
        double noiseGain =
            first.isEmpty() ? 0 : stable ? steady[output][source].getReal() : Double.NaN;
        int place = channels.size();
        Complex[] values = new Complex[frequencies.length];
        for (int index = 0; index < values.length; index++) {
          values[index] =
              first.isEmpty()
                  ? Complex.ZERO
                  : isAtPole(poles, frequencies[index])
                      ? Complex.NaN
                      : transfer[index][output][source];
        }
        double[] impulse = Arrays.copyOf(impulses[output], lags);
        double[] magnitude = Arrays.stream(values).mapToDouble(Complex::norm).toArray();
        channels.add(
            new Channel(
                output,
                system.sources().get(source),
                first,
                place < changes.size() ? changes.get(place).gain().value() : noiseGain,
                new double[][] {
                  impulse, StepTimes.step(impulse), magnitude, phases(values, first.orElse(0))
                },
                bands ? split(errors, place * perChannel) : new double[0][]));
      }
    }
    return channels;
  }

  /** The poles are sorted, and only those on the circle count. */
  static boolean isAtPole(List<Root> poles, double frequency) {
    double angle = 2 * Math.PI * frequency;
    Root point = new Root(Math.cos(angle), Math.sin(angle));
    return poles.stream()
        .takeWhile(pole -> pole.modulus() >= 1 - LinearSystem.AT_A_POLE)
        .anyMatch(pole -> ModelRoots.distance(pole, point) <= LinearSystem.AT_A_POLE);
  }

  /** A long dead time turns the phase too fast to follow, so it is taken out and put back. */
  private double[] phases(Complex[] values, int delay) {
    double[] phases = Uncertainty.unknown(values.length);
    // A negative gain starts at -180 degrees, whichever side of it rounding falls.
    double last = -Math.PI / 3;
    for (int index = 0; index < values.length; index++) {
      if (values[index].norm() > 0) {
        double turn = 2 * Math.PI * frequencies[index] * delay;
        last += Math.IEEEremainder(values[index].getArgument() + turn - last, 2 * Math.PI);
        phases[index] = Math.toDegrees(last - turn);
      }
    }
    return phases;
  }

  /** The curves of a moved model, end to end. Phases are counted from the model's own. */
  private double[] all(DynamicModel model) {
    LinearSystem moved = LinearSystem.of(model);
    Complex[][][] values = transfer(moved);
    int count = frequencies.length;
    double[] all = new double[2 * (lags + count) * moved.outputs() * moved.sources().size()];
    int place = 0;
    for (int source = 0; source < moved.sources().size(); source++) {
      double[][] impulses = moved.impulses(source, lags, progress);
      for (int output = 0; output < impulses.length; output++) {
        System.arraycopy(impulses[output], 0, all, place, lags);
        System.arraycopy(StepTimes.step(impulses[output]), 0, all, place + lags, lags);
        place += 2 * lags;
        for (int index = 0; index < count; index++) {
          Complex value = values[index][output][source];
          all[place + index] = value.norm();
          all[place + count + index] =
              Math.toDegrees(value.divide(transfer[index][output][source]).getArgument());
        }
        place += 2 * count;
      }
    }
    return all;
  }

  private double[][] split(double[] errors, int start) {
    int middle = start + 2 * lags;
    return new double[][] {
      Arrays.copyOfRange(errors, start, start + lags),
      Arrays.copyOfRange(errors, start + lags, middle),
      Arrays.copyOfRange(errors, middle, middle + frequencies.length),
      Arrays.copyOfRange(errors, middle + frequencies.length, middle + 2 * frequencies.length)
    };
  }
}
