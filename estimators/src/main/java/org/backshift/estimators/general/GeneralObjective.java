package org.backshift.estimators.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.engine.RegressionSolution;
import org.backshift.estimators.engine.WhiteErrors;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.QuasiNewton;
import org.jspecify.annotations.Nullable;

/**
 * The negative log-likelihood of a structure, with its weights and variance at their best for each
 * point. Errors scaled by the root of the determinant make it a sum of squares, and their
 * differences at fixed weights give its gradient and Gauss-Newton curvature (Kaufman's variable
 * projection).
 */
final class GeneralObjective implements QuasiNewton.Objective {
  private static final double DIFFERENCE_STEP = 1e-6;

  /** Bounds a step along a direction that the data do not see, such as AR against MA at zero. */
  private static final double RIDGE = 0.05;

  private static final double CLEARLY_WORSE = 0.01;

  /** Errors below this share of the output's size are rounding. */
  private static final double ROUNDING = 1e-14;

  /** One point, with its best weights. */
  final class Profile {
    final double[] point;
    final GeneralModel model;
    final RegressionSolution solution;
    final double variance;

    /** The output less the fixed effects, and the columns that were weighed against it. */
    private final double[] target;

    private final List<double[]> columns;

    /** By parameter: the derivative of the scaled errors, over their standard deviation. */
    private double @Nullable [][] slopes;

    private Profile(
        double[] point, double[] target, List<double[]> columns, RegressionSolution solution) {
      this.point = point;
      this.target = target;
      this.columns = columns;
      this.solution = solution;
      WhiteErrors errors = solution.errors();
      variance = Math.max(leastVariance, errors.sumOfSquares() / Math.max(1, errors.rows()));
      model = layout.model(point, solution.coefficients());
    }

    double logLikelihood() {
      return solution.errors().logLikelihood(variance);
    }

    /** The model with its variance. */
    GeneralModel fitted() {
      return model.toBuilder().variance(variance).build();
    }
  }

  final ParameterLayout layout;
  private final GeneralStructure structure;
  private final NoiseRegression regression;

  private final List<EffectColumns> effects = new ArrayList<>();
  private final double[] constant;
  private final double leastVariance;
  private final Progress progress;
  private @Nullable Profile last;
  private int trialsLeft;
  private double lowest;

  GeneralObjective(GeneralStructure structure, Series measured, Progress progress) {
    this.structure = structure;
    this.progress = progress;
    layout = new ParameterLayout(structure);
    GeneralModel noise = layout.noise(layout.start());
    GeneralModel shape = withShapes(noise, layout.bases(layout.start(), noise));
    regression = new NoiseRegression(shape, measured, progress);
    Series series = regression.series();
    for (Effect effect : shape.effects()) {
      effects.add(new EffectColumns(effect, series, shape.firstStep()));
    }
    constant = NoiseRegression.constantColumn(shape, series.rows());
    double size = 0;
    for (double value : series.output(0)) {
      size = Math.abs(value) > size ? Math.abs(value) : size;
    }
    leastVariance = Math.max(1e-280, Math.pow(ROUNDING * size, 2));
  }

  private static GeneralModel withShapes(GeneralModel noise, List<List<Effect>> bases) {
    List<Effect> shapes = new ArrayList<>();
    bases.forEach(basis -> shapes.add(basis.get(0)));
    return noise.toBuilder().effects(shapes).build();
  }

  /** Null where the likelihood is not finite. */
  @Nullable Profile profile(double[] point) {
    if (last != null && Arrays.equals(last.point, point)) {
      return last;
    }
    progress.checkCancelled();
    if (!Matrices.isFinite(point)) {
      return null;
    }
    GeneralModel noise = layout.noise(point);
    List<List<Effect>> bases = layout.bases(point, noise);
    double[] target = regression.output();
    List<double[]> columns = new ArrayList<>();
    if (structure.freeConstant()) {
      columns.add(constant);
    } else {
      Matrices.addTo(target, -noise.constant(), constant);
    }
    for (int effect = 0; effect < bases.size(); effect++) {
      for (double[] part : effects.get(effect).of(bases.get(effect))) {
        if (structure.effects().get(effect).isFixed()) {
          Matrices.addTo(target, -1, part);
        } else {
          columns.add(part);
        }
      }
    }
    last =
        regression
            .solve(withShapes(noise, bases), target, columns)
            .map(solution -> new Profile(point.clone(), target, columns, solution))
            .filter(profile -> Double.isFinite(profile.logLikelihood()))
            .orElse(null);
    return last;
  }

  /** Starts a climb that may try so many points. Beyond them, every point is refused. */
  void allow(int trials) {
    trialsLeft = trials;
    lowest = Double.POSITIVE_INFINITY;
  }

  /** A point that is clearly worse than an earlier one will be rejected, and gets no gradient. */
  @Override
  public double evaluate(double[] point, double[] gradient) {
    Profile profile = trialsLeft-- > 0 ? profile(point) : null;
    if (profile == null) {
      return Double.POSITIVE_INFINITY;
    }
    double value = -profile.logLikelihood();
    lowest = Math.min(lowest, value);
    if (value > lowest + CLEARLY_WORSE) {
      Arrays.fill(gradient, Double.NaN);
    } else {
      writeGradient(profile, gradient);
    }
    return value;
  }

  void writeGradient(Profile profile, double[] gradient) {
    double[][] slopes = slopes(profile);
    double[] errors = profile.solution.errors().values();
    for (int parameter = 0; parameter < gradient.length; parameter++) {
      gradient[parameter] = Matrices.dot(slopes[parameter], errors) / Math.sqrt(profile.variance);
    }
  }

  @Override
  public double[] curvature(double[] point) {
    double[] curvature = gaussNewton(point);
    Matrices.addTo(curvature, RIDGE, Matrices.identity(point.length));
    return curvature;
  }

  /** The Gauss-Newton estimate of the Hessian, row by row. */
  double[] gaussNewton(double[] point) {
    int size = point.length;
    double[] products = new double[size * size];
    Profile profile = profile(point);
    if (profile == null) {
      return products;
    }
    double[][] slopes = slopes(profile);
    for (int row = 0; row < size; row++) {
      // The errors are orthogonal to what this removes, so the gradient stays as it is.
      profile.solution.removeExplained(slopes[row]);
      for (int column = 0; column <= row; column++) {
        products[row * size + column] = Matrices.dot(slopes[row], slopes[column]);
        products[column * size + row] = products[row * size + column];
      }
    }
    return products;
  }

  @Override
  public double[] canonical(double[] point) {
    return layout.invertible(point);
  }

  private double[][] slopes(Profile profile) {
    if (profile.slopes != null) {
      return profile.slopes;
    }
    double[][] slopes = new double[profile.point.length][profile.solution.errors().values().length];
    profile.slopes = slopes;
    if (slopes.length == 0) {
      return slopes;
    }
    GeneralModel model = profile.model;
    double[] transients = regression.transientSum(model, profile.solution);
    double[] noise = profile.target.clone();
    Matrices.addTo(noise, -1, transients);
    for (int column = 0; column < profile.columns.size(); column++) {
      Matrices.addTo(noise, -profile.solution.coefficients()[column], profile.columns.get(column));
    }
    Map<Integer, double[]> responses = new HashMap<>();
    // Differences must start from errors with the same rounding.
    WhiteErrors base =
        profile.solution.coefficients().length + model.effects().size() == 0
            ? profile.solution.errors()
            : regression.whiten(model, noise).orElse(profile.solution.errors());
    for (int parameter = 0; parameter < slopes.length; parameter++) {
      double[] moved = profile.point.clone();
      moved[parameter] += DIFFERENCE_STEP;
      GeneralModel other = layout.model(moved, profile.solution.coefficients());
      double[] otherNoise = noise.clone();
      boolean effectsMoved = false;
      for (int index = 0; index < effects.size(); index++) {
        Effect effect = other.effects().get(index);
        if (EffectColumns.differ(effect, model.effects().get(index))) {
          Matrices.addTo(
              otherNoise,
              1,
              responses.computeIfAbsent(
                  index, own -> effects.get(own).response(model.effects().get(own))));
          Matrices.addTo(otherNoise, -1, effects.get(index).response(effect));
          effectsMoved = true;
        }
      }
      if (effectsMoved && profile.solution.transientCount() > 0) {
        Matrices.addTo(otherNoise, 1, transients);
        Matrices.addTo(otherNoise, -1, regression.transientSum(other, profile.solution));
      }
      writeSlope(
          regression.whiten(other, otherNoise).orElse(base), base, profile, slopes[parameter]);
    }
    return slopes;
  }

  private static void writeSlope(
      WhiteErrors moved, WhiteErrors base, Profile profile, double[] slope) {
    double scale =
        Math.exp((moved.logDeterminant() - base.logDeterminant()) / (2 * Math.max(1, base.rows())));
    double factor = 1 / (DIFFERENCE_STEP * Math.sqrt(profile.variance));
    double[] after = moved.values();
    double[] before = base.values();
    for (int row = 0; row < slope.length; row++) {
      slope[row] = (scale * after[row] - before[row]) * factor;
    }
  }
}
