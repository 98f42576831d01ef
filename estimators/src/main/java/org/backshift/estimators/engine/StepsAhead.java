package org.backshift.estimators.engine;

import java.util.HashMap;
import java.util.Map;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;

/**
 * One output, a fixed number of steps after an origin, as a sum of three parts: the variables up to
 * the origin, the drive of the rows between, and their noise.
 */
public final class StepsAhead {
  /** Relative to the origin's base. */
  final LinearCombination past;

  /** What the noise after the origin adds to the variance. */
  final double noiseVariance;

  /** By output, and by row from the one after the origin. */
  private final double[][] driveWeights;

  /** Substitutes the equations from the last step back to the first. */
  public StepsAhead(ModelEquations equations, int target, int steps, Progress progress) {
    driveWeights = new double[equations.outputs][steps];
    double[][] noiseWeights = new double[steps][equations.outputs];
    Map<Integer, Double> pastWeights = new HashMap<>();
    driveWeights[target][steps - 1] = 1;
    for (int step = steps - 1; step >= 0; step--) {
      progress.checkCancelled();
      for (int output = 0; output < equations.outputs; output++) {
        LinearCombination equation = equations.full[output];
        for (int term = 0; term < equation.offsets.length; term++) {
          int offset = equation.offsets[term];
          int earlier = step - equations.lagOf(offset);
          double weight = driveWeights[output][step] * equation.weights[term];
          if (earlier < 0) {
            pastWeights.merge(equations.base(step + 1) + offset, weight, Double::sum);
          } else if (equations.isNoise(offset)) {
            noiseWeights[earlier][equations.outputOf(offset)] += weight;
          } else {
            driveWeights[equations.outputOf(offset)][earlier] += weight;
          }
        }
      }
    }
    past = new LinearCombination(pastWeights);
    noiseVariance = variance(noiseWeights, equations.model.covariance());
  }

  private static double variance(double[][] weightsByStep, double[] covariance) {
    double variance = 0;
    for (double[] weights : weightsByStep) {
      for (int output = 0; output < weights.length; output++) {
        variance +=
            weights[output]
                * Matrices.dot(covariance, output * weights.length, weights, 0, weights.length);
      }
    }
    return variance;
  }

  /** NaN if a drive that matters is not known. */
  double driven(double[][] drive, int origin) {
    double sum = 0;
    for (int output = 0; output < drive.length; output++) {
      double[] weights = driveWeights[output];
      for (int step = 0; step < weights.length; step++) {
        sum += weights[step] == 0 ? 0 : weights[step] * drive[output][origin + 1 + step];
      }
    }
    return sum;
  }
}
