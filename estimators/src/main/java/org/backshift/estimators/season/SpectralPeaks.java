package org.backshift.estimators.season;

import java.util.Arrays;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** Proposes whole periods from the peaks of a periodogram. It does not judge them. */
final class SpectralPeaks {
  private static final int PEAKS = 4;

  /** A peak may be one of the season's first few harmonics. */
  private static final int HARMONICS = 4;

  private static final int PADDING = 4;

  /** The background is the median over bands of so many independent frequencies. */
  private static final int BAND = 24;

  /** Noise exceeds its median so many times at one frequency in 250. */
  private static final double STANDS_OUT = 8;

  private SpectralPeaks() {}

  /** The periods from 2 to {@code longest} that would put a harmonic on one of the main peaks. */
  static NavigableSet<Integer> periods(double[] values, int longest) {
    double[] changes = Regression.lessPlaceMeans(Regression.differenced(values, 1), 1);
    int size = Integer.highestOneBit(values.length) * 2 * PADDING;
    double[] power = periodogram(changes, size);
    double[] height = overBackground(power, BAND * size / values.length);
    NavigableSet<Integer> periods = new TreeSet<>();
    int lobe = 2 * size / values.length;
    IntStream.range(Math.max(1, size / longest - 1), power.length)
        .filter(bin -> height[bin] > STANDS_OUT && isHighest(power, bin, lobe))
        .boxed()
        .sorted(Comparator.comparingDouble(bin -> -height[bin]))
        .limit(PEAKS)
        .forEach(
            bin -> {
              for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                double period = harmonic * size / summit(power, bin);
                periods.add((int) Math.floor(period));
                periods.add((int) Math.ceil(period));
              }
            });
    periods.removeIf(period -> period < 2 || period > longest);
    return periods;
  }

  private static boolean isHighest(double[] power, int bin, int reach) {
    return IntStream.range(Math.max(0, bin - reach), Math.min(power.length, bin + reach + 1))
        .allMatch(other -> power[other] <= power[bin]);
  }

  /** The top of the parabola through a peak and its neighbours. */
  private static double summit(double[] power, int bin) {
    if (bin + 1 == power.length) {
      return bin;
    }
    double bend = 2 * power[bin] - power[bin - 1] - power[bin + 1];
    return bend > 0 ? bin + (power[bin + 1] - power[bin - 1]) / (2 * bend) : bin;
  }

  private static double[] overBackground(double[] power, int band) {
    double[] height = new double[power.length];
    int stride = Math.max(1, band / 4);
    for (int from = 0; from < power.length; from += stride) {
      int start = Math.max(0, Math.min(from + (stride - band) / 2, power.length - band));
      double[] near = Arrays.copyOfRange(power, start, Math.min(power.length, start + band));
      Arrays.sort(near);
      for (int bin = from; bin < Math.min(power.length, from + stride); bin++) {
        height[bin] = power[bin] / near[near.length / 2];
      }
    }
    return height;
  }

  /** By a radix-2 transform of the given size, with gaps as zeros. */
  private static double[] periodogram(double[] values, int size) {
    double[] real = new double[size];
    double[] imaginary = new double[size];
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int row = 0; row < values.length; row++) {
      real[Integer.reverse(row) >>> shift] = Double.isNaN(values[row]) ? 0 : values[row];
    }
    for (int half = 1; half < size; half *= 2) {
      for (int offset = 0; offset < half; offset++) {
        double cosine = FastMath.cos(Math.PI * offset / half);
        double sine = FastMath.sin(Math.PI * offset / half);
        for (int low = offset; low < size; low += 2 * half) {
          int high = low + half;
          double turnedReal = cosine * real[high] + sine * imaginary[high];
          double turnedImaginary = cosine * imaginary[high] - sine * real[high];
          real[high] = real[low] - turnedReal;
          imaginary[high] = imaginary[low] - turnedImaginary;
          real[low] += turnedReal;
          imaginary[low] += turnedImaginary;
        }
      }
    }
    double[] power = new double[size / 2 + 1];
    Arrays.setAll(power, bin -> real[bin] * real[bin] + imaginary[bin] * imaginary[bin]);
    return power;
  }
}
