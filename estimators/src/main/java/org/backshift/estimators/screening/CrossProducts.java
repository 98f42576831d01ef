package org.backshift.estimators.screening;

import java.util.Arrays;
import org.backshift.estimators.numerics.Matrices;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** The products of two signals at many lags, by fast Fourier transform. */
public final class CrossProducts {
  private CrossProducts() {}

  /**
   * For each lag from 0 to {@code longestLag}, the sum over t of target(t) signal(t - lag). The
   * arrays have one length and no gaps, and the signal counts as 0 before its start.
   */
  public static double[] of(double[] target, double[] signal, int longestLag) {
    double[] products = new double[longestLag + 1];
    int lags = Math.min(products.length, target.length);
    double targetSize = Math.sqrt(Matrices.dot(target, target));
    double signalSize = Math.sqrt(Matrices.dot(signal, signal));
    if (targetSize == 0 || signalSize == 0) {
      return products;
    }
    // The two real signals share one complex transform, so they must be of one size.
    int length = Math.max(2, Integer.highestOneBit(2 * (target.length + lags) - 1));
    double[] real = new double[length];
    double[] imaginary = new double[length];
    Matrices.addTo(real, 1 / targetSize, target);
    Matrices.addTo(imaginary, 1 / signalSize, signal);
    transform(real, imaginary, TransformType.FORWARD);
    for (int bin = 0; bin <= length / 2; bin++) {
      int mirror = (length - bin) % length;
      double targetReal = (real[bin] + real[mirror]) / 2;
      double targetImaginary = (imaginary[bin] - imaginary[mirror]) / 2;
      double signalReal = (imaginary[bin] + imaginary[mirror]) / 2;
      double signalImaginary = (real[mirror] - real[bin]) / 2;
      real[bin] = targetReal * signalReal + targetImaginary * signalImaginary;
      real[mirror] = real[bin];
      imaginary[bin] = targetImaginary * signalReal - targetReal * signalImaginary;
      imaginary[mirror] = -imaginary[bin];
    }
    transform(real, imaginary, TransformType.INVERSE);
    Matrices.addTo(products, targetSize * signalSize, Arrays.copyOf(real, lags));
    return products;
  }

  private static void transform(double[] real, double[] imaginary, TransformType direction) {
    FastFourierTransformer.transformInPlace(
        new double[][] {real, imaginary}, DftNormalization.STANDARD, direction);
  }
}
