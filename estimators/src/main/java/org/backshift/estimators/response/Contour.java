package org.backshift.estimators.response;

import java.util.Arrays;
import org.backshift.estimators.model.Root;
import org.hipparchus.complex.Complex;

/**
 * A circle in the z-plane that splits a transfer matrix into the part of the poles inside it and
 * the rest. The trapezoid rule on a circle converges geometrically, and needs no roots, so the same
 * circle serves every slightly moved model of the delta method.
 */
record Contour(Root centre, double radius, int points) {
  /**
   * The first terms of a Laurent series, each by output and then by source.
   *
   * @param rest the value at the centre without the poles inside
   * @param residue the sum of their residues
   * @param moment the same, each times its pole's offset from the centre
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Terms(Complex[][] rest, Complex[][] residue, Complex[][] moment) {}

  /** The advances are the rows of each source's delay to leave out. */
  Terms expand(LinearSystem system, int[] advances) {
    Complex[][][] sums = new Complex[3][system.outputs()][advances.length];
    Arrays.stream(sums).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, Complex.ZERO));
    for (int point = 0; point < points; point++) {
      double angle = 2 * Math.PI * (point + 0.5) / points;
      Complex offset = new Complex(radius * Math.cos(angle), radius * Math.sin(angle));
      Complex z = offset.add(new Complex(centre.real(), centre.imaginary()));
      Complex[][] values = system.at(z.log(), advances);
      Complex weight = new Complex(1.0 / points);
      for (Complex[][] sum : sums) {
        for (int output = 0; output < sum.length; output++) {
          for (int source = 0; source < advances.length; source++) {
            sum[output][source] = sum[output][source].add(values[output][source].multiply(weight));
          }
        }
        weight = weight.multiply(offset);
      }
    }
    return new Terms(sums[0], sums[1], sums[2]);
  }
}
