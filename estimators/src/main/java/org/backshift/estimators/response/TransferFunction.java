package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.hipparchus.util.MathArrays;

/**
 * The ratio of two polynomials that leads from a source to an output. Their coefficients run from
 * lag 0 and are equally many, so they are also those of falling powers of z. No common factor is
 * cancelled.
 */
public final class TransferFunction {
  private static final int CHECKED_LAGS = 1000;
  private static final double TOLERANCE = 1e-9;
  private static final double MOST_COEFFICIENTS = 2e6;

  private final int output;
  private final Source source;
  private final double[] numerator;
  private final double[] denominator;

  private TransferFunction(int output, Source source, double[] numerator, double[] denominator) {
    this.output = output;
    this.source = source;
    int length = Math.max(numerator.length, denominator.length);
    this.numerator = Arrays.copyOf(numerator, length);
    this.denominator = Arrays.copyOf(denominator, length);
  }

  /**
   * Those of all pairs, inputs first. There are none if they would be too long, or if multiplying
   * out the model's factors loses so many digits that a step response would change.
   */
  public static List<TransferFunction> of(Behaviour behaviour, Progress progress) {
    LinearSystem system = behaviour.system;
    int outputs = system.outputs();
    double lags = system.fractions().stream().mapToInt(Fraction::longestLag).sum();
    if (lags * outputs * outputs * system.sources().size() > MOST_COEFFICIENTS) {
      return List.of();
    }
    List<TransferFunction> functions = new ArrayList<>();
    for (int source = 0; source < system.sources().size(); source++) {
      int index = source;
      List<Fraction> parts =
          system.fractions().stream().filter(each -> !each.drive(index).isEmpty()).toList();
      double[][] impulses = system.impulses(source, system.reach() + CHECKED_LAGS, progress);
      List<TransferFunction> sums =
          IntStream.range(0, outputs)
              .mapToObj(
                  output ->
                      new TransferFunction(
                          output, system.sources().get(index), new double[1], new double[] {1}))
              .toList();
      for (Fraction part : parts) {
        sums = plus(sums, part, source, behaviour.roots.noisePoles(), progress);
      }
      boolean asWritten = outputs == 1 && parts.size() == 1;
      if (!asWritten && !sums.stream().allMatch(sum -> sum.gives(impulses[sum.output]))) {
        return List.of();
      }
      functions.addAll(sums);
    }
    return functions;
  }

  private static List<TransferFunction> plus(
      List<TransferFunction> sums, Fraction part, int source, List<Root> poles, Progress progress) {
    double[] denominator = denominator(part, poles);
    double[][] numerators = numerators(part, source, denominator, progress);
    List<TransferFunction> added = new ArrayList<>();
    for (TransferFunction sum : sums) {
      // Members of an average may share a denominator, which must not be squared.
      boolean shared = Arrays.equals(trimmed(sum.denominator), denominator);
      double[] factor = shared ? new double[] {1} : denominator;
      double[] earlier = MathArrays.convolve(sum.numerator, factor);
      double[] own = MathArrays.convolve(numerators[sum.output], shared ? factor : sum.denominator);
      double[] numerator = Arrays.copyOf(earlier, Math.max(earlier.length, own.length));
      Matrices.addTo(numerator, 1, own);
      added.add(
          new TransferFunction(
              sum.output,
              sum.source,
              trimmed(numerator),
              trimmed(MathArrays.convolve(sum.denominator, factor))));
    }
    return added;
  }

  /** With several outputs it is the determinant, whose roots are the poles. */
  private static double[] denominator(Fraction part, List<Root> poles) {
    double[] product = {1};
    if (part.outputs() == 1) {
      double[] own = Arrays.copyOf(product, part.longestLag() + 1);
      part.feedback().forEach(entry -> own[entry.lag()] -= entry.value());
      product = trimmed(own);
    }
    for (Root pole : part.outputs() == 1 ? List.<Root>of() : poles) {
      if (pole.imaginary() == 0) {
        product = MathArrays.convolve(product, new double[] {1, -pole.real()});
      } else if (pole.imaginary() > 0) {
        double square = pole.modulus() * pole.modulus();
        product = MathArrays.convolve(product, new double[] {1, -2 * pole.real(), square});
      }
    }
    return MathArrays.convolve(product, part.sums().polynomial());
  }

  /** By output. With several, they are the start of the denominator times the impulse response. */
  private static double[][] numerators(
      Fraction part, int source, double[] denominator, Progress progress) {
    List<Fraction.Entry> drive = part.drive(source);
    int feedback = part.feedback().stream().mapToInt(Fraction.Entry::lag).max().orElse(0);
    int degree = drive.get(drive.size() - 1).lag() + (part.outputs() - 1) * feedback;
    double[][] numerators = new double[part.outputs()][degree + 1];
    if (part.outputs() == 1) {
      drive.forEach(entry -> numerators[0][entry.lag()] += entry.value());
    } else {
      part.addImpulse(source, numerators, progress);
      Arrays.setAll(numerators, output -> polynomial(denominator).multiply(numerators[output]));
    }
    return numerators;
  }

  private static double[] trimmed(double[] coefficients) {
    int length = coefficients.length;
    while (length > 1 && coefficients[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(coefficients, length);
  }

  private static LagPolynomial polynomial(double[] fromLagZero) {
    return LagPolynomial.ofMa(Arrays.copyOfRange(fromLagZero, 1, fromLagZero.length), 1);
  }

  private boolean gives(double[] impulse) {
    double[] own = Arrays.copyOf(numerator, impulse.length);
    polynomial(denominator).divide(own);
    double[] expected = StepTimes.step(impulse);
    double[] found = StepTimes.step(own);
    double largest =
        Arrays.stream(expected).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    return Matrices.isFinite(numerator)
        && IntStream.range(0, own.length)
            .noneMatch(lag -> Math.abs(found[lag] - expected[lag]) > TOLERANCE * largest);
  }

  public int output() {
    return output;
  }

  public Source source() {
    return source;
  }

  public double[] numerator() {
    return numerator.clone();
  }

  public double[] denominator() {
    return denominator.clone();
  }
}
