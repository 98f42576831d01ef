package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.backshift.estimators.model.Root;
import org.hipparchus.complex.Complex;

/** The transfer matrix around a pole's frequency. */
final class Resonance {
  final Root pole;
  final Complex[][] residues;

  /** The half-width at half the power, in radians per row. */
  final double width;

  private final Complex[][] top;
  private final Complex[][] withoutPole;
  private final List<List<Complex[][]>> flanks = new ArrayList<>();

  /** The residues are those of the system without the delays. */
  Resonance(LinearSystem system, int[] delays, Root pole, Complex[][] residues) {
    this.pole = pole;
    this.residues = residues;
    double growth = Math.log(pole.modulus());
    width = Math.max(1e-6, Math.abs(growth));
    Complex logZ = new Complex(growth + width, pole.angle());
    top = system.at(logZ, delays);
    Complex z = logZ.exp();
    Complex place = new Complex(pole.real(), pole.imaginary());
    Complex near = z.divide(place).divide(z.subtract(place));
    Complex far = z.divide(place.conjugate()).divide(z.subtract(place.conjugate()));
    withoutPole = new Complex[top.length][delays.length];
    for (int output = 0; output < top.length; output++) {
      for (int source = 0; source < delays.length; source++) {
        Complex residue = residues[output][source];
        withoutPole[output][source] =
            top[output][source]
                .subtract(residue.multiply(near))
                .subtract(residue.conjugate().multiply(far));
      }
    }
    double farthest = Math.max(2 * width, Math.min(0.25, pole.angle() / 2));
    for (double offset = 2 * width; offset <= farthest; offset *= 2) {
      flanks.add(
          DoubleStream.of(Math.max(0, pole.angle() - offset), pole.angle() + offset)
              .mapToObj(angle -> system.at(new Complex(logZ.getReal(), angle), delays))
              .toList());
    }
  }

  /** How far the power stands over its flanks, as far as that is this pole's doing. */
  double height(int output, ToDoubleFunction<Complex[]> power) {
    return Math.min(
        overFlanks(output, power),
        power.applyAsDouble(top[output]) / power.applyAsDouble(withoutPole[output]));
  }

  /** The same whatever its cause, for which the residues are not read. */
  double overFlanks(int output, ToDoubleFunction<Complex[]> power) {
    double lowestFlanks =
        flanks.stream()
            .mapToDouble(
                sides ->
                    Math.sqrt(power.applyAsDouble(sides.get(0)[output]))
                        * Math.sqrt(power.applyAsDouble(sides.get(1)[output])))
            .min()
            .orElseThrow();
    return power.applyAsDouble(top[output]) / lowestFlanks;
  }
}
