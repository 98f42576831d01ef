package org.backshift.estimators.model;

/** A pole or zero in the z-plane: stable, or invertible, means inside the unit circle. */
public record Root(double real, double imaginary) {
  public double modulus() {
    return Math.hypot(real, imaginary);
  }

  /** In radians per row, from -pi to pi. */
  public double angle() {
    return Math.atan2(imaginary, real);
  }
}
