package org.backshift.estimators.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.backshift.estimators.model.Term.Kind;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.jspecify.annotations.Nullable;

/**
 * The immutable model, with the signs of R and statsmodels:
 *
 * <pre>y(t) = intercept + sum ar(k) y(t-k) + sum input(k) u(t-k) + e(t) + sum ma(k) e(t-k)</pre>
 *
 * <p>Here y is the output after {@link #transform()}, and y and u are the signals after {@link
 * #differencing()}. A lag outside the orders reads as 0.
 */
public final class ArmaxModel implements DynamicModel {
  private final List<String> outputNames;
  private final List<String> inputNames;
  private final Orders orders;
  private final Differencing differencing;
  private final Transform transform;
  private final double[] coefficients;
  private final double[] covariance;
  private final Poles poles;

  private ArmaxModel(Builder builder) {
    outputNames = builder.outputNames;
    inputNames = builder.inputNames;
    orders = builder.orders;
    differencing = builder.differencing;
    transform = builder.transform;
    coefficients = builder.coefficients.clone();
    covariance = builder.covariance.clone();
    poles =
        builder.origin != null && hasArPartOf(builder.origin) ? builder.origin.poles : new Poles();
  }

  /** Those of a large model take seconds, so they are found once for all copies of its AR part. */
  private static final class Poles {
    private volatile @Nullable List<Root> known;
  }

  private boolean hasArPartOf(ArmaxModel other) {
    int terms = orders.termsPerOutput(outputCount());
    for (int first = 1; first < coefficients.length; first += terms) {
      int end = first + outputCount() * orders.na();
      if (!Arrays.equals(coefficients, first, end, other.coefficients, first, end)) {
        return false;
      }
    }
    return true;
  }

  /** Starts a model whose coefficients and covariance are all zero. */
  public static Builder builder(List<String> outputNames, List<String> inputNames, Orders orders) {
    return new Builder(outputNames, inputNames, orders);
  }

  /** A model of one output and no inputs. */
  public static ArmaxModel arma(
      String name, double intercept, double[] ar, double[] ma, double variance) {
    Builder builder = builder(List.of(name), List.of(), Orders.arma(ar.length, ma.length));
    builder.coefficients[0] = intercept;
    System.arraycopy(ar, 0, builder.coefficients, 1, ar.length);
    System.arraycopy(ma, 0, builder.coefficients, 1 + ar.length, ma.length);
    return builder.covariance(0, 0, variance).build();
  }

  public Builder toBuilder() {
    Builder builder = builder(outputNames, inputNames, orders);
    builder.origin = this;
    return builder
        .coefficients(coefficients)
        .covariance(covariance)
        .differencing(differencing)
        .transform(transform);
  }

  /** This model with the terms outside other orders dropped, and those that they add at zero. */
  public ArmaxModel withOrders(Orders other) {
    Builder builder =
        builder(outputNames, inputNames, other)
            .covariance(covariance)
            .differencing(differencing)
            .transform(transform);
    builder.build().terms().forEach(term -> builder.set(term, value(term)));
    return builder.build();
  }

  @Override
  public List<String> outputNames() {
    return outputNames;
  }

  @Override
  public List<String> inputNames() {
    return inputNames;
  }

  public int outputCount() {
    return outputNames.size();
  }

  public int inputCount() {
    return inputNames.size();
  }

  public Orders orders() {
    return orders;
  }

  public Differencing differencing() {
    return differencing;
  }

  public Transform transform() {
    return transform;
  }

  public double intercept(int output) {
    return value(Kind.INTERCEPT, output, 0, 0);
  }

  public double ar(int lag, int output, int source) {
    return value(Kind.AR, output, source, lag);
  }

  public double input(int lag, int output, int input) {
    return value(Kind.INPUT, output, input, lag);
  }

  public double ma(int lag, int output, int source) {
    return value(Kind.MA, output, source, lag);
  }

  public double value(Term term) {
    return value(term.kind(), term.output(), term.source(), term.lag());
  }

  private double value(Kind kind, int output, int source, int lag) {
    int index = index(orders, outputCount(), kind, output, source, lag);
    return index < 0 ? 0 : coefficients[index];
  }

  /** An entry of the covariance of e(t). */
  public double covariance(int output, int source) {
    return covariance[output * outputCount() + source];
  }

  /** The covariance of e(t), row by row. */
  public double[] covariance() {
    return covariance.clone();
  }

  /** False for a model that was typed without the variance of each output's noise. */
  public boolean hasCovariance() {
    for (int output = 0; output < outputCount(); output++) {
      if (!(covariance(output, output) > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Every term, one equation after another: intercept, AR, inputs, MA. */
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>(coefficients.length);
    for (int output = 0; output < outputCount(); output++) {
      terms.add(new Term(Kind.INTERCEPT, output, 0, 0));
      addFeedbackTerms(terms, Kind.AR, output, orders.na());
      for (int input = 0; input < inputCount(); input++) {
        for (int step = 0; step < orders.nb(); step++) {
          terms.add(new Term(Kind.INPUT, output, input, orders.delay(input) + step));
        }
      }
      addFeedbackTerms(terms, Kind.MA, output, orders.nc());
    }
    return terms;
  }

  private void addFeedbackTerms(List<Term> terms, Kind kind, int output, int order) {
    for (int lag = 1; lag <= order; lag++) {
      for (int source = 0; source < outputCount(); source++) {
        terms.add(new Term(kind, output, source, lag));
      }
    }
  }

  /** The values of {@link #terms()}, in that order. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /** The term's place in {@link #terms()}, or -1 if its lag is outside the orders. */
  public int indexOf(Term term) {
    return index(orders, outputCount(), term.kind(), term.output(), term.source(), term.lag());
  }

  private static int index(Orders orders, int outputs, Kind kind, int output, int source, int lag) {
    int equation = output * orders.termsPerOutput(outputs);
    int firstInput = equation + 1 + outputs * orders.na();
    int firstMa = firstInput + orders.delays().size() * orders.nb();
    return switch (kind) {
      case INTERCEPT -> equation;
      case AR -> lag < 1 || lag > orders.na() ? -1 : equation + 1 + (lag - 1) * outputs + source;
      case MA -> lag < 1 || lag > orders.nc() ? -1 : firstMa + (lag - 1) * outputs + source;
      case INPUT -> {
        int step = lag - orders.delay(source);
        yield step < 0 || step >= orders.nb() ? -1 : firstInput + source * orders.nb() + step;
      }
    };
  }

  /**
   * The matrices at lags 1 to na of I - sum ar(k) B^k, so with the sign turned, each row by row.
   */
  public double[][] arPolynomial() {
    return polynomial(Kind.AR, orders.na(), -1);
  }

  /** The matrices at lags 1 to nc of I + sum ma(k) B^k, each row by row. */
  public double[][] maPolynomial() {
    return polynomial(Kind.MA, orders.nc(), 1);
  }

  /** The first output's own AR part: all of it, for a model of one output. */
  public LagPolynomial arLagPolynomial() {
    return LagPolynomial.ofAr(ownLags(Kind.AR, orders.na()), 1);
  }

  /** The first output's own MA part: all of it, for a model of one output. */
  public LagPolynomial maLagPolynomial() {
    return LagPolynomial.ofMa(ownLags(Kind.MA, orders.nc()), 1);
  }

  private double[] ownLags(Kind kind, int order) {
    double[] values = new double[order];
    Arrays.setAll(values, index -> value(kind, 0, 0, index + 1));
    return values;
  }

  private double[][] polynomial(Kind kind, int order, int sign) {
    int outputs = outputCount();
    double[][] matrices = new double[order][outputs * outputs];
    for (int lag = 1; lag <= order; lag++) {
      for (int entry = 0; entry < outputs * outputs; entry++) {
        matrices[lag - 1][entry] = sign * value(kind, entry / outputs, entry % outputs, lag);
      }
    }
    return matrices;
  }

  /** The poles, largest first, without those that differencing adds. */
  public List<Root> arRoots() {
    List<Root> known = poles.known;
    if (known == null) {
      known = roots(arPolynomial());
      poles.known = known;
    }
    return known;
  }

  /** The zeros of the noise, largest first. */
  public List<Root> maRoots() {
    return roots(maPolynomial());
  }

  private List<Root> roots(double[][] polynomial) {
    return Arrays.stream(MatrixPolynomials.roots(polynomial, outputCount()))
        .map(root -> new Root(root[0], root[1]))
        .sorted(
            Comparator.comparingDouble(Root::modulus)
                .thenComparingDouble(Root::imaginary)
                .reversed())
        .toList();
  }

  /** The largest modulus of an AR root, or 0 if there is none. */
  public double largestArRoot() {
    return orders.na() == 0 ? 0 : arRoots().get(0).modulus();
  }

  /** The largest modulus of an MA root, or 0 if there is none. */
  public double largestMaRoot() {
    return MatrixPolynomials.radius(maPolynomial(), outputCount());
  }

  public boolean isStable() {
    return (outputCount() > 1 && Matrices.isFinite(coefficients))
        ? largestArRoot() < 1
        : MatrixPolynomials.hasRootsWithin(arPolynomial(), outputCount(), 1);
  }

  public boolean isInvertible() {
    return MatrixPolynomials.hasRootsWithin(maPolynomial(), outputCount(), 1);
  }

  /** The series' columns in this model's order, transformed and differenced, in their own rows. */
  Series prepare(Series series) {
    return differencing.applyKeepingRows(transform.apply(series.select(outputNames, inputNames)));
  }

  @Override
  public String toString() {
    return outputNames
        + " from "
        + inputNames
        + ", "
        + orders
        + ", "
        + differencing
        + ": "
        + Arrays.toString(coefficients)
        + ", covariance "
        + Arrays.toString(covariance);
  }

  /** Collects a model's values. */
  public static final class Builder {
    private final List<String> outputNames;
    private final List<String> inputNames;
    private final Orders orders;
    private final int outputs;
    private final double[] coefficients;
    private final double[] covariance;
    private Differencing differencing = Differencing.NONE;
    private Transform transform = Transform.NONE;
    private @Nullable ArmaxModel origin;

    private Builder(List<String> outputNames, List<String> inputNames, Orders orders) {
      if (outputNames.isEmpty() || inputNames.size() != orders.delays().size()) {
        throw new IllegalArgumentException("A model needs an output, and one delay per input.");
      }
      this.outputNames = List.copyOf(outputNames);
      this.inputNames = List.copyOf(inputNames);
      this.orders = orders;
      outputs = outputNames.size();
      coefficients = new double[outputs * orders.termsPerOutput(outputs)];
      covariance = new double[outputs * outputs];
    }

    public Builder intercept(int output, double value) {
      return set(new Term(Kind.INTERCEPT, output, 0, 0), value);
    }

    public Builder ar(int lag, int output, int source, double value) {
      return set(new Term(Kind.AR, output, source, lag), value);
    }

    public Builder input(int lag, int output, int input, double value) {
      return set(new Term(Kind.INPUT, output, input, lag), value);
    }

    public Builder ma(int lag, int output, int source, double value) {
      return set(new Term(Kind.MA, output, source, lag), value);
    }

    public Builder set(Term term, double value) {
      int index = index(orders, outputs, term.kind(), term.output(), term.source(), term.lag());
      if (index < 0) {
        throw new IllegalArgumentException(term + " lies outside " + orders + ".");
      }
      coefficients[index] = value;
      return this;
    }

    /** Sets all values, in the order of {@link ArmaxModel#terms()}. */
    public Builder coefficients(double[] values) {
      System.arraycopy(values, 0, coefficients, 0, coefficients.length);
      return this;
    }

    /** Sets the AR part, laid out as {@link ArmaxModel#arPolynomial()}. */
    public Builder arPolynomial(double[][] matrices) {
      return polynomial(Kind.AR, matrices, -1);
    }

    /** Sets the MA part, laid out as {@link ArmaxModel#maPolynomial()}. */
    public Builder maPolynomial(double[][] matrices) {
      return polynomial(Kind.MA, matrices, 1);
    }

    private Builder polynomial(Kind kind, double[][] matrices, int sign) {
      for (int lag = 1; lag <= matrices.length; lag++) {
        for (int entry = 0; entry < outputs * outputs; entry++) {
          set(
              new Term(kind, entry / outputs, entry % outputs, lag),
              sign * matrices[lag - 1][entry]);
        }
      }
      return this;
    }

    /** Sets an entry and its mirror image. */
    public Builder covariance(int output, int source, double value) {
      covariance[output * outputs + source] = value;
      covariance[source * outputs + output] = value;
      return this;
    }

    /** Sets the whole matrix, given row by row, from its lower triangle. */
    public Builder covariance(double[] matrix) {
      for (int output = 0; output < outputs; output++) {
        for (int source = 0; source <= output; source++) {
          covariance(output, source, matrix[output * outputs + source]);
        }
      }
      return this;
    }

    public Builder differencing(Differencing value) {
      differencing = value;
      return this;
    }

    public Builder transform(Transform value) {
      transform = value;
      return this;
    }

    public ArmaxModel build() {
      return new ArmaxModel(this);
    }
  }
}
