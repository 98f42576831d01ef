package org.backshift.estimators.ld2;

import static org.backshift.estimators.ld2.FilterLoops.LEAD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.backshift.estimators.Progress;
import org.backshift.estimators.ld2.Candidate.Scoring;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * The exact Gaussian likelihood of an ARMA model on independent stretches without gaps, at its best
 * mean and variance. It has the value of the general likelihood, at a small part of the cost.
 *
 * <p>A stretch, lengthened by q unknown earlier values and divided by the MA polynomial, is a
 * stationary AR process, whose density has a closed form ({@link StationaryCorrection}). The
 * unknown values are then integrated out ({@link Presample}). Instances hold scratch arrays, so
 * each serves one thread.
 */
final class ProfileLikelihood {
  /** A noise variance below this share of the signal's is only rounding. */
  private static final double SMALLEST_VARIANCE = 1e-14;

  /** Passes take turns on this many rows, which stay in the processor's nearest cache. */
  private static final int BLOCK_ROWS = 1024;

  /** Stretches of one length share their {@link Presample}. */
  private final Collection<List<double[]>> byLength;

  private final boolean intercept;
  private final Progress progress;
  private final int rows;
  private final int shortest;
  private final int longest;
  private final double[] signal;
  private final double[] errors;
  private final double[] adjoint;
  private final double[] impulse;
  private final double[] step;
  private double meanVariance;

  /** Takes standardised stretches, at least one, none of them empty. */
  ProfileLikelihood(List<double[]> stretches, boolean intercept, Progress progress) {
    TreeMap<Integer, List<double[]>> groups =
        stretches.stream()
            .collect(
                Collectors.groupingBy(
                    stretch -> stretch.length, TreeMap::new, Collectors.toList()));
    byLength = groups.values();
    this.intercept = intercept;
    this.progress = progress;
    rows = stretches.stream().mapToInt(stretch -> stretch.length).sum();
    shortest = groups.firstKey();
    longest = groups.lastKey();
    int room = longest + LEAD;
    signal = FilterLoops.allocate(room);
    errors = FilterLoops.allocate(room);
    adjoint = FilterLoops.allocate(room);
    impulse = FilterLoops.allocate(room);
    step = FilterLoops.allocate(room);
  }

  int rows() {
    return rows;
  }

  /**
   * MA roots may cross the circle, where the likelihood is smooth, as long as errors grow little.
   */
  double largestMaRoot() {
    return 1 + 3.0 / (longest + 20);
  }

  /** Spares the gradient, which is over half of the work. */
  CandidateFit evaluate(Arma model) {
    return evaluate(model, new double[0]);
  }

  /** The variance of the last evaluation's mean, given its coefficients, for a unit noise. */
  double meanVariance() {
    return meanVariance;
  }

  /** Writes the gradient of the negative log-likelihood too, laid out as {@link Arma#point()}. */
  CandidateFit evaluate(Arma model, double[] gradient) {
    Optional<double[]> reflections = Levinson.reflections(model.ar);
    if (reflections.isEmpty() || !Polynomials.hasRootsWithin(model.ma, largestMaRoot())) {
      return CandidateFit.without(model);
    }
    ErrorResponses responses = new ErrorResponses(model, longest + unknowns(model), impulse, step);
    List<Presample> presamples = new ArrayList<>();
    for (List<double[]> group : byLength) {
      Optional<Presample> presample =
          Presample.of(responses, unknowns(model), group.get(0).length + unknowns(model));
      if (presample.isEmpty()) {
        return CandidateFit.without(model);
      }
      presamples.add(presample.get());
    }
    return evaluate(model, reflections.get(), presamples, gradient);
  }

  private CandidateFit evaluate(
      Arma model, double[] reflections, List<Presample> presamples, double[] gradient) {
    List<double[]> starts = new ArrayList<>();
    double mean = estimateStartsAndMean(model, presamples, starts);
    double[] inSquares = new double[gradient.length];
    double squares = 0;
    Arrays.fill(gradient, 0);
    boolean sloped = gradient.length > 0;
    double determinants =
        starts.size()
            * Levinson.halfLogDeterminant(
                model.ar,
                reflections,
                starts.size(),
                sloped ? gradient : new double[model.ar.length],
                0);
    int groups = 0;
    int stretches = 0;
    for (List<double[]> group : byLength) {
      Presample presample = presamples.get(groups++);
      determinants += group.size() * presample.halfLogDeterminant();
      if (sloped) {
        presample.addGradient(group.size(), gradient, adjoint);
      }
      for (double[] stretch : group) {
        double[] start = starts.get(stretches++);
        Matrices.addTo(start, mean, presample.forUnitMean);
        squares += addSquares(model, stretch, start, mean, inSquares);
      }
    }
    double variance = Math.max(0, squares / rows) + SMALLEST_VARIANCE;
    Matrices.addTo(gradient, 1 / variance, inSquares);
    double value = -rows * (1 + Math.log(2 * Math.PI * variance)) / 2 - determinants;
    return Double.isFinite(value)
        ? new CandidateFit(model, mean, variance, value, Scoring.LD2, 0)
        : CandidateFit.without(model);
  }

  /** The closed form needs p values, so a very short stretch gets more unknown ones. */
  private int unknowns(Arma model) {
    return Math.max(model.ma.length, model.ar.length - shortest);
  }

  /** Generalised least squares. Each start is as it would be for a mean of zero. */
  private double estimateStartsAndMean(
      Arma model, List<Presample> presamples, List<double[]> starts) {
    double[] zeros = new double[unknowns(model)];
    double product = 0;
    double precision = 0;
    int groups = 0;
    for (List<double[]> group : byLength) {
      Presample presample = presamples.get(groups++);
      for (double[] stretch : group) {
        StationaryCorrection correction = writeErrors(model, stretch, zeros, 0);
        double[] products = presample.products(errors, correction);
        double[] start = zeros.clone();
        Matrices.addTo(start, -1, presample.solve(products));
        starts.add(start);
        product +=
            presample.productWithMean(errors, correction)
                - Matrices.dot(products, presample.forUnitMean);
        precision += presample.meanPrecision;
      }
    }
    meanVariance = intercept && precision > 0 ? 1 / precision : 0;
    return product * meanVariance;
  }

  private StationaryCorrection writeErrors(
      Arma model, double[] stretch, double[] start, double mean) {
    int length = start.length + stretch.length;
    System.arraycopy(start, 0, signal, LEAD, start.length);
    for (int from = 0; from < length; from += BLOCK_ROWS) {
      progress.checkCancelled();
      int to = Math.min(length, from + BLOCK_ROWS);
      int first = Math.max(from, start.length);
      System.arraycopy(stretch, first - start.length, signal, LEAD + first, to - first);
      for (int row = LEAD + from; row < LEAD + to; row++) {
        signal[row] -= mean;
      }
      FilterLoops.multiply(model.ar, signal, errors, from, to);
      FilterLoops.divide(model.ma, errors, from, to);
    }
    return new StationaryCorrection(model, signal, LEAD);
  }

  /** Returns the stretch's sum of squares, and adds the gradient of half of it. */
  private double addSquares(
      Arma model, double[] stretch, double[] start, double mean, double[] gradient) {
    int p = model.ar.length;
    int q = model.ma.length;
    int length = start.length + stretch.length;
    StationaryCorrection correction = writeErrors(model, stretch, start, mean);
    double squares = -correction.times(correction, 0);
    if (gradient.length == 0) {
      return squares + Matrices.dot(errors, LEAD, errors, LEAD, length);
    }
    correction.addGradient(-1, gradient);
    FilterLoops.endAt(adjoint, length);
    for (int to = length; to > 0; to -= BLOCK_ROWS) {
      int from = Math.max(0, to - BLOCK_ROWS);
      System.arraycopy(errors, LEAD + from, adjoint, LEAD + from, to - from);
      FilterLoops.divideBackward(model.ma, adjoint, from, to);
      Matrices.addTo(gradient, 0, 1, FilterLoops.correlate(adjoint, signal, 1, p, from, to), 0, p);
      Matrices.addTo(gradient, p, -1, FilterLoops.correlate(adjoint, errors, 1, q, from, to), 0, q);
      squares += Matrices.dot(errors, LEAD + from, errors, LEAD + from, to - from);
    }
    return squares;
  }
}
