package org.backshift.estimators.exactar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.Deviance.Point;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.numerics.Matrices;

/** Fits orders to standardised segments without gaps, which it reads once. */
final class CompleteRecord {
  /** As a share of the series' variance: with less noise, rounding decides what is stable. */
  private static final double VARIANCE_FLOOR = 1e-14;

  private final String name;
  private final boolean intercept;
  private final Statistic statistic;
  private final Progress progress;

  record Maximum(Deviance deviance, Solution solution, Solver solver, ArmaxModel model) {
    Likelihood likelihood() {
      return new Likelihood(deviance.logLikelihood(solution.point()), deviance.data().rows(), true);
    }

    boolean isNoiseless() {
      return deviance.isNoiseless(solution.point());
    }
  }

  CompleteRecord(String name, boolean intercept, Statistic statistic, Progress progress) {
    this.name = name;
    this.intercept = intercept;
    this.statistic = statistic;
    this.progress = progress;
  }

  /** Every order of the range, up to the first that leaves no noise. */
  List<Trial> fit(int lowest, int highest, Solver solver) {
    List<Trial> trials = new ArrayList<>();
    for (int order = lowest; order <= highest; order++) {
      Maximum maximum = maximise(order, solver);
      trials.add(
          Trial.of(
              maximum.model(),
              intercept,
              maximum.likelihood(),
              maximum.solver(),
              () -> finish(maximum)));
      progress.report((order - lowest + 1.0) / (highest - lowest + 1), "AR order " + order);
      if (maximum.isNoiseless()) {
        break;
      }
    }
    return trials;
  }

  /** Raises the floor under the noise until the model is still stable after rounding. */
  Maximum maximise(int order, Solver solver) {
    Statistic data = statistic.atOrder(order);
    for (double floor = VARIANCE_FLOOR; floor < 1; floor *= 100) {
      Deviance deviance = new Deviance(data, intercept, floor);
      Optional<Solution> published =
          solver == Solver.AUTOMATIC
              ? Optional.empty()
              : PublishedSolvers.solve(solver, deviance, progress);
      Solution solution = published.orElseGet(() -> Ascent.maximise(deviance, progress));
      ArmaxModel model = model(deviance, solution.point());
      if (model.isStable() && (isFarFromCircle(solution.point()) || model.largestArRoot() < 1)) {
        return new Maximum(
            deviance,
            solution,
            published.isPresent() || order == 0 ? solver : Solver.AUTOMATIC,
            model);
      }
    }
    throw new FitException(
        "No stable model of order "
            + order
            + " could be written down for '"
            + name
            + "'. Lower the order, or use differencing.");
  }

  /** The product bounds the polynomial's modulus on the unit circle from below. */
  private static boolean isFarFromCircle(Point point) {
    return Arrays.stream(point.reflections())
            .reduce(1, (product, each) -> product * (1 - Math.abs(each)))
        > 1e-6;
  }

  private ArmaxModel model(Deviance deviance, Point point) {
    double[] polynomial = Reflections.polynomial(point.reflections());
    double[] ar = Arrays.stream(polynomial, 1, polynomial.length).map(a -> 0 - a).toArray();
    return ArmaxModel.arma(
        name,
        point.mean() * Reflections.sum(polynomial),
        ar,
        new double[0],
        deviance.variance(point));
  }

  private Fit finish(Maximum maximum) {
    Solution solution = maximum.solution();
    double[] covariance = covariance(maximum.deviance(), solution.point());
    boolean converged = solution.converged() || maximum.isNoiseless();
    return new Fit(
        maximum.model(),
        covariance,
        maximum.likelihood(),
        intercept,
        converged,
        solution.iterations(),
        List.of());
  }

  /** The inverse of the observed information, carried over to the intercept and coefficients. */
  private double[] covariance(Deviance deviance, Point point) {
    int size = deviance.size();
    int terms = point.reflections().length + 1;
    double[] covariance = new double[terms * terms];
    Optional<double[]> inverse = Matrices.invertPositive(deviance.hessian(point, progress), size);
    if (inverse.isEmpty()) {
      Arrays.fill(covariance, Double.NaN);
      return covariance;
    }
    double[] slopes = new double[terms * terms];
    for (int variable = 0; variable < size; variable++) {
      Matrices.addTo(covariance, variable * terms, 2, inverse.get(), variable * size, size);
      Matrices.addTo(
          slopes,
          variable * terms,
          deviance.stretch(point, variable),
          termSlopes(point, variable),
          0,
          terms);
    }
    return Matrices.sandwich(Matrices.transpose(slopes, terms), covariance, terms);
  }

  /** How the intercept and coefficients move with one reflection coefficient, or with the mean. */
  private static double[] termSlopes(Point point, int variable) {
    double[] reflections = point.reflections().clone();
    double[] slopes = Reflections.polynomial(reflections);
    if (variable == reflections.length) {
      return Arrays.copyOf(new double[] {Reflections.sum(slopes)}, slopes.length);
    }
    // The polynomial is linear in each reflection coefficient.
    reflections[variable] += 1;
    Matrices.addTo(slopes, -1, Reflections.polynomial(reflections));
    slopes[0] = -point.mean() * Reflections.sum(slopes);
    return slopes;
  }
}
