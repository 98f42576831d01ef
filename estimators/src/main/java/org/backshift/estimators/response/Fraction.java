package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.linear.SquareSystem;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.hipparchus.complex.Complex;

/**
 * A sparse difference equation from some sources to all outputs, x(t) = sum feedback x(t - lag) +
 * sum drive source(t - lag), whose result may then be summed up.
 *
 * @param feedback its columns are outputs
 * @param drive its columns are sources
 * @param sums the differences that the result undoes
 */
record Fraction(int outputs, List<Entry> feedback, List<Entry> drive, Differencing sums) {
  /** One coefficient in an output's equation. */
  record Entry(int lag, int output, int column, double value) {}

  Fraction {
    feedback = byLag(feedback);
    drive = byLag(drive);
  }

  private static List<Entry> byLag(List<Entry> entries) {
    return entries.stream()
        .filter(entry -> entry.value() != 0)
        .sorted(Comparator.comparingInt(Entry::lag))
        .toList();
  }

  List<Entry> drive(int source) {
    return drive.stream().filter(entry -> entry.column() == source).toList();
  }

  /** Adds the source's impulse response to the arrays, which run by output and then by lag. */
  void addImpulse(int source, double[][] total, Progress progress) {
    List<Entry> own = drive(source);
    if (own.isEmpty()) {
      return;
    }
    int lags = total[0].length;
    double[][] response = new double[outputs][lags];
    own.stream()
        .filter(entry -> entry.lag() < lags)
        .forEach(entry -> response[entry.output()][entry.lag()] += entry.value());
    Entry[] back = feedback.toArray(Entry[]::new);
    for (int lag = own.get(0).lag(); lag < lags; lag++) {
      if (lag % 256 == 0) {
        progress.checkCancelled();
      }
      for (int index = 0; index < back.length && back[index].lag() <= lag; index++) {
        Entry entry = back[index];
        response[entry.output()][lag] +=
            entry.value() * response[entry.column()][lag - entry.lag()];
      }
      for (double[] values : response) {
        // Subnormal numbers are very slow.
        values[lag] = Math.abs(values[lag]) < Double.MIN_NORMAL ? 0 : values[lag];
      }
    }
    LagPolynomial differences = differences();
    for (int output = 0; output < outputs; output++) {
      differences.divide(response[output]);
      Matrices.addTo(total[output], 1, response[output]);
    }
  }

  /** The last lag of the equation, without the sums. */
  int longestLag() {
    return Stream.concat(feedback.stream(), drive.stream()).mapToInt(Entry::lag).max().orElse(0);
  }

  /** The same equation with the differences multiplied in. Entries may then repeat a place. */
  Fraction withSumsInFeedback() {
    LagPolynomial differences = differences();
    List<Entry> product = new ArrayList<>(feedback);
    for (int lag : differences.lags()) {
      double weight = differences.coefficient(lag);
      for (int output = 0; output < outputs; output++) {
        product.add(new Entry(lag, output, output, -weight));
      }
      for (Entry entry : feedback) {
        product.add(
            new Entry(entry.lag() + lag, entry.output(), entry.column(), weight * entry.value()));
      }
    }
    return new Fraction(outputs, product, drive, Differencing.NONE);
  }

  private LagPolynomial differences() {
    double[] filter = sums.polynomial();
    return LagPolynomial.ofMa(Arrays.copyOfRange(filter, 1, filter.length), 1);
  }

  /**
   * Adds the transfer matrix at z = exp(logZ), by output and then by source. It is NaN at a pole.
   *
   * @param advances for each source, the rows of its delay to leave out
   */
  void addTransfer(Complex logZ, int[] advances, Complex[][] total) {
    int sources = advances.length;
    // The complex matrix X + iY is held as the real matrix [X -Y; Y X].
    int size = 2 * outputs;
    double[] left = Matrices.identity(size);
    Complex turn = Complex.ONE;
    int turned = 0;
    for (Entry entry : feedback) {
      turn = entry.lag() == turned ? turn : delay(logZ, entry.lag());
      turned = entry.lag();
      int place = entry.output() * size + entry.column();
      left[place] -= entry.value() * turn.getReal();
      left[place + outputs * size + outputs] -= entry.value() * turn.getReal();
      left[place + outputs] += entry.value() * turn.getImaginary();
      left[place + outputs * size] -= entry.value() * turn.getImaginary();
    }
    double[] right = new double[size * sources];
    boolean[] driven = new boolean[sources];
    for (Entry entry : drive) {
      int lag = entry.lag() - advances[entry.column()];
      turn = lag == turned ? turn : delay(logZ, lag);
      turned = lag;
      right[entry.output() * sources + entry.column()] += entry.value() * turn.getReal();
      right[(outputs + entry.output()) * sources + entry.column()] +=
          entry.value() * turn.getImaginary();
      driven[entry.column()] = true;
    }
    // With one output the equation is a division.
    double[] solution =
        outputs == 1
            ? right
            : SquareSystem.of(left, size).map(system -> system.solve(right, sources)).orElse(null);
    Complex divisor =
        differencesAt(logZ).multiply(outputs == 1 ? new Complex(left[0], left[size]) : Complex.ONE);
    for (int output = 0; output < outputs; output++) {
      for (int source = 0; source < sources; source++) {
        if (driven[source]) {
          int place = output * sources + source;
          Complex value =
              solution == null
                  ? Complex.NaN
                  : new Complex(solution[place], solution[place + outputs * sources])
                      .divide(divisor);
          total[output][source] = value.isFinite() ? total[output][source].add(value) : Complex.NaN;
        }
      }
    }
  }

  private Complex differencesAt(Complex logZ) {
    Complex product = sums.season() > 0 ? difference(logZ, sums.season()) : Complex.ONE;
    for (int pass = 0; pass < sums.order(); pass++) {
      product = product.multiply(difference(logZ, 1));
    }
    return product;
  }

  private static Complex difference(Complex logZ, int lag) {
    Complex difference = Complex.ONE.subtract(delay(logZ, lag));
    return difference.norm() < 1e-10 ? Complex.NaN : difference;
  }

  /** What a delay of so many rows multiplies by, at z = exp(logZ). */
  static Complex delay(Complex logZ, int rows) {
    double size = logZ.getReal() == 0 ? 1 : Math.exp(-rows * logZ.getReal());
    double angle = -rows * logZ.getImaginary();
    return new Complex(size * Math.cos(angle), size * Math.sin(angle));
  }
}
