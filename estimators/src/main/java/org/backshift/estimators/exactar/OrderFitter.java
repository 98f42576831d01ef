package org.backshift.estimators.exactar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.Deviance.Point;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.lattice.Levinson;

/** Takes orders to their stable maximum on one standardised record. */
final class OrderFitter {
  /** As a share of the series' variance: with less noise, rounding decides what is stable. */
  private static final double VARIANCE_FLOOR = 1e-14;

  /** An order this far behind in the criterion is not searched for further maxima. */
  private static final double HOPELESS = 20;

  /** An order that a quick search leaves no further behind is fitted in full. */
  private static final double CLOSE = 0.1;

  private final String name;
  private final boolean intercept;
  private final Deviances deviances;
  private final Progress progress;

  /** Gives the record's deviance at an order. */
  interface Deviances {
    Deviance of(int order, double varianceFloor);

    /** By order, as far as a {@link QuickSearch} serves. */
    default Map<Integer, QuickSearch.Summit> quickly() {
      return Map.of();
    }
  }

  private record Maximum(
      Deviance deviance, SolverResult solution, Solver solver, ArmaxModel model) {
    Likelihood likelihood() {
      return new Likelihood(deviance.logLikelihood(solution.point()), deviance.rows(), true);
    }

    boolean isNoiseless() {
      return deviance.isNoiseless(solution.point());
    }
  }

  OrderFitter(String name, boolean intercept, Deviances deviances, Progress progress) {
    this.name = name;
    this.intercept = intercept;
    this.deviances = deviances;
    this.progress = progress;
  }

  /** For segments without gaps, which need not be read again. */
  static OrderFitter complete(
      String name, boolean intercept, SufficientStatistic statistic, Progress progress) {
    return new OrderFitter(
        name,
        intercept,
        new Deviances() {
          @Override
          public Deviance of(int order, double floor) {
            return new Deviance(statistic.atOrder(order), intercept, floor);
          }

          @Override
          public Map<Integer, QuickSearch.Summit> quickly() {
            return QuickSearch.of(statistic, intercept, progress);
          }
        },
        progress);
  }

  /** Every order of the range, up to the first that leaves no noise. */
  List<OrderFit> fit(int lowest, int highest, Solver solver, Criterion criterion) {
    List<OrderFit> trials = new ArrayList<>();
    Map<Integer, QuickSearch.Summit> quick =
        lowest == 0 && highest > 0 && solver == Solver.AUTOMATIC ? deviances.quickly() : Map.of();
    double lowestScore =
        quick.values().stream()
            .mapToDouble(summit -> summit.candidate().score(criterion))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    for (int order = lowest; order <= highest; order++) {
      double limit = lowestScore + HOPELESS;
      QuickSearch.Summit known = quick.get(order);
      OrderFit trial =
          known != null
                  && known.candidate().score(criterion)
                      > lowestScore + (known.doubtful() ? HOPELESS : CLOSE)
              ? beaten(known.candidate())
              : fit(order, solver, first -> !(first.score(criterion) > limit));
      lowestScore = Math.min(lowestScore, trial.candidate().score(criterion));
      trials.add(trial);
      progress.report((order - lowest + 1.0) / (highest - lowest + 1), "AR order " + order);
      if (trial.noiseless()) {
        break;
      }
    }
    return trials;
  }

  private OrderFit beaten(ArCandidate candidate) {
    return new OrderFit(
        candidate,
        Solver.AUTOMATIC,
        false,
        () -> fit(candidate.order(), Solver.AUTOMATIC).fit().get());
  }

  OrderFit fit(int order, Solver solver) {
    return fit(order, solver, first -> true);
  }

  private OrderFit fit(int order, Solver solver, Predicate<ArCandidate> matters) {
    int parameters = Fit.parameterCount(Orders.arma(order, 0), 1, intercept);
    Maximum maximum =
        maximise(order, solver, first -> matters.test(new ArCandidate(order, parameters, first)));
    return new OrderFit(
        new ArCandidate(order, parameters, maximum.likelihood()),
        maximum.solver(),
        maximum.isNoiseless(),
        () -> finish(maximum));
  }

  /** Raises the floor under the noise until the model is still stable after rounding. */
  private Maximum maximise(int order, Solver solver, Predicate<Likelihood> matters) {
    for (double floor = VARIANCE_FLOOR; floor < 1; floor *= 100) {
      Deviance deviance = deviances.of(order, floor);
      Optional<SolverResult> published =
          solver == Solver.AUTOMATIC
              ? Optional.empty()
              : PublishedSolvers.solve(solver, deviance, progress);
      SolverResult solution =
          published.orElseGet(
              () ->
                  NewtonSolver.maximise(
                      deviance,
                      value -> matters.test(new Likelihood(value, deviance.rows(), true)),
                      progress));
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
    double[] polynomial = Levinson.polynomial(point.reflections());
    return ArmaxModel.arma(
        name,
        point.mean() * (1 + SumOfSquares.sum(polynomial)),
        Arrays.stream(polynomial).map(a -> 0 - a).toArray(),
        new double[0],
        deviance.variance(point));
  }

  private Fit finish(Maximum maximum) {
    SolverResult solution = maximum.solution();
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
    double[][] termSlopes = termSlopes(point);
    for (int variable = 0; variable < size; variable++) {
      Matrices.addTo(covariance, variable * terms, 2, inverse.get(), variable * size, size);
      Matrices.addTo(
          slopes,
          variable * terms,
          deviance.stretch(point, variable),
          termSlopes[variable],
          0,
          terms);
    }
    return Matrices.sandwich(Matrices.transpose(slopes, terms), covariance, terms);
  }

  /** How the intercept and coefficients move with each reflection coefficient, then the mean. */
  private static double[][] termSlopes(Point point) {
    int order = point.reflections().length;
    double[][] ofPolynomial = Levinson.slopes(point.reflections());
    double[][] slopes = new double[order + 1][order + 1];
    for (int variable = 0; variable < order; variable++) {
      slopes[variable][0] = point.mean() * SumOfSquares.sum(ofPolynomial[variable]);
      Matrices.addTo(slopes[variable], 1, -1, ofPolynomial[variable], 0, order);
    }
    slopes[order][0] = 1 + SumOfSquares.sum(Levinson.polynomial(point.reflections()));
    return slopes;
  }
}
