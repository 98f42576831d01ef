package org.backshift.estimators.ld2;

import java.util.Arrays;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.numerics.Matrices;

/** The polynomials of A(B) y = C(B) e in the paper's signs, each without its leading 1. */
final class Arma {
  static final Arma WHITE_NOISE = new Arma(new double[0], new double[0]);

  final double[] ar;
  final double[] ma;

  Arma(double[] ar, double[] ma) {
    this.ar = ar;
    this.ma = ma;
  }

  static Arma of(ArmaxModel model) {
    return new Arma(Polynomials.flat(model.arPolynomial()), Polynomials.flat(model.maPolynomial()));
  }

  /** Reads the layout of {@link #point()}. */
  static Arma at(double[] point, int p) {
    return new Arma(Arrays.copyOf(point, p), Arrays.copyOfRange(point, p, point.length));
  }

  Order order() {
    return new Order(ar.length, ma.length);
  }

  /** The AR coefficients, then the MA coefficients. */
  double[] point() {
    double[] point = Arrays.copyOf(ar, ar.length + ma.length);
    System.arraycopy(ma, 0, point, ar.length, ma.length);
    return point;
  }

  /** The same process, written with zeros up to higher orders. */
  Arma padded(Order order) {
    return new Arma(Arrays.copyOf(ar, order.p()), Arrays.copyOf(ma, order.q()));
  }

  /** A stable and invertible model near this one. */
  Arma admissible() {
    return Matrices.isFinite(point())
        ? new Arma(Polynomials.drawnIn(ar), Polynomials.drawnIn(ma))
        : WHITE_NOISE.padded(order());
  }

  /** A(1), which takes the mean to the intercept. */
  double arSum() {
    return 1 + Arrays.stream(ar).sum();
  }

  ArmaxModel toModel(String name, double mean, double variance) {
    double[] turned = Arrays.stream(ar).map(value -> -value).toArray();
    return ArmaxModel.arma(name, mean * arSum(), turned, ma, variance);
  }
}
