package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.backshift.estimators.response.Fraction.Entry;
import org.hipparchus.complex.Complex;

/**
 * A model of any kind as a sum of fractions, from its sources to its transformed outputs.
 *
 * @param sources the inputs, then the noise of each output
 */
record LinearSystem(int outputs, List<Source> sources, List<Fraction> fractions) {
  /** Nearer to a pole than this, a value would be mostly rounding. */
  static final double AT_A_POLE = 1e-7;

  static LinearSystem of(DynamicModel model) {
    List<InputRange> ranges = InputRange.of(model);
    List<Source> sources = new ArrayList<>();
    ranges.forEach(range -> sources.add(new Source(range.name(), false, sources.size())));
    List<String> outputs = model.outputNames();
    for (int output = 0; output < outputs.size(); output++) {
      sources.add(new Source(outputs.get(output), true, output));
    }
    List<Fraction> fractions = new ArrayList<>();
    if (model instanceof ArmaxModel armax) {
      fractions.addAll(fractions(armax));
    }
    for (Weighted<GeneralModel> member : Members.of(model)) {
      member.value().effects().stream()
          .map(effect -> fraction(effect, ranges, member.weight()))
          .filter(fraction -> !fraction.drive().isEmpty())
          .forEach(fractions::add);
      fractions.add(noise(member.value(), ranges.size(), member.weight()));
    }
    return new LinearSystem(outputs.size(), List.copyOf(sources), List.copyOf(fractions));
  }

  private static List<Fraction> fractions(ArmaxModel model) {
    int outputs = model.outputCount();
    int inputs = model.inputCount();
    List<Entry> feedback = new ArrayList<>();
    List<Entry> drive = new ArrayList<>();
    List<Entry> noise = new ArrayList<>();
    for (int output = 0; output < outputs; output++) {
      noise.add(new Entry(0, output, inputs + output, 1));
    }
    for (Term term : model.terms()) {
      double value = model.value(term);
      switch (term.kind()) {
        case AR -> feedback.add(new Entry(term.lag(), term.output(), term.source(), value));
        case INPUT -> drive.add(new Entry(term.lag(), term.output(), term.source(), value));
        case MA -> noise.add(new Entry(term.lag(), term.output(), inputs + term.source(), value));
        case INTERCEPT -> {}
      }
    }
    if (drive.isEmpty() || model.differencing().isNone()) {
      drive.addAll(noise);
      return List.of(new Fraction(outputs, feedback, drive, model.differencing()));
    }
    // Inputs are differenced with the outputs, so only the noise is summed up.
    return List.of(
        new Fraction(outputs, feedback, drive, Differencing.NONE),
        new Fraction(outputs, feedback, noise, model.differencing()));
  }

  private static Fraction fraction(Effect effect, List<InputRange> ranges, double weight) {
    double[] numerator = effect.numerator();
    List<Entry> drive = new ArrayList<>();
    for (int source = 0; source < ranges.size(); source++) {
      for (int step = 0; ranges.get(source).drives(effect) && step < numerator.length; step++) {
        drive.add(new Entry(effect.delay() + step, 0, source, weight * numerator[step]));
      }
    }
    return new Fraction(
        1,
        entries(LagPolynomial.ofAr(effect.denominator(), 1), 0, -1),
        drive,
        new Differencing(effect.isIntegrating() ? 1 : 0, 0));
  }

  private static Fraction noise(GeneralModel model, int source, double weight) {
    List<Entry> drive = new ArrayList<>(entries(model.maPolynomial(), source, weight));
    drive.add(new Entry(0, 0, source, weight));
    return new Fraction(1, entries(model.arPolynomial(), 0, -1), drive, model.differencing());
  }

  private static List<Entry> entries(LagPolynomial polynomial, int column, double factor) {
    return Arrays.stream(polynomial.lags())
        .mapToObj(lag -> new Entry(lag, 0, column, factor * polynomial.coefficient(lag)))
        .toList();
  }

  int inputCount() {
    return sources.size() - outputs;
  }

  /** How many coefficients are not zero: the work of one row. */
  int size() {
    return fractions.stream().mapToInt(each -> each.feedback().size() + each.drive().size()).sum();
  }

  private IntStream lags(int source) {
    return fractions.stream().flatMap(each -> each.drive(source).stream()).mapToInt(Entry::lag);
  }

  boolean acts(int source) {
    return lags(source).findAny().isPresent();
  }

  /** For each source, the first lag at which it acts, or 0 if it never does. */
  int[] delays() {
    return IntStream.range(0, sources.size()).map(each -> lags(each).min().orElse(0)).toArray();
  }

  /** The last lag at which an equation reads the source. */
  int longestLag(int source) {
    return lags(source).max().orElse(0);
  }

  /** The last lag at which an equation reads anything. */
  int longestLag() {
    return Math.max(
        longestFeedback(),
        IntStream.range(0, sources.size()).map(this::longestLag).max().orElse(0));
  }

  private int longestFeedback() {
    return fractions.stream()
        .flatMap(each -> each.feedback().stream())
        .mapToInt(Entry::lag)
        .max()
        .orElse(0);
  }

  /** By this lag, every output that a source ever reaches has moved. */
  int reach() {
    return longestLag() + (outputs - 1) * longestFeedback();
  }

  /** From rest, by output and then by lag from 0; NaN once an unstable response has overflowed. */
  double[][] impulses(int source, int lags, Progress progress) {
    double[][] response = new double[outputs][lags];
    fractions.forEach(fraction -> fraction.addImpulse(source, response, progress));
    for (double[] values : response) {
      if (!Matrices.isFinite(values)) {
        Arrays.setAll(values, lag -> Double.isFinite(values[lag]) ? values[lag] : Double.NaN);
      }
    }
    return response;
  }

  /** The transfer matrix, by output and then by source, at a frequency in cycles per row. */
  Complex[][] at(double frequency) {
    return at(new Complex(0, 2 * Math.PI * frequency), new int[sources.size()]);
  }

  /** The same at z = exp(logZ), with so many rows of each source's delay left out. */
  Complex[][] at(Complex logZ, int[] advances) {
    Complex[][] transfer = new Complex[outputs][sources.size()];
    Arrays.stream(transfer).forEach(row -> Arrays.fill(row, Complex.ZERO));
    fractions.forEach(fraction -> fraction.addTransfer(logZ, advances, transfer));
    return transfer;
  }
}
