package org.backshift.estimators.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.armmax.SearchPath.Step;
import org.backshift.estimators.armmax.SearchPath.Stop;
import org.backshift.estimators.numerics.Matrices;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Torczon's simplex search for a maximum, as in algorithm 5.1. A vertex is all MA parts end to end.
 */
final class MultiDirectionalSearch {
  /** Scores the vertices of a simplex, perhaps all in one pass. */
  interface Judge {
    Simplex rank(double[][] vertices);

    /** Called at the end of each iteration. */
    default void nextIteration() {}
  }

  /** Vertices with their scores, and the score of the whole that stopping rule (24) watches. */
  static final class Simplex {
    private final double[][] vertices;
    private final double[] scores;
    private final double overall;
    private final int best;

    Simplex(double[][] vertices, double[] scores, double overall) {
      this.vertices = vertices;
      this.scores =
          Arrays.stream(scores)
              .map(score -> Double.isFinite(score) ? score : Double.NEGATIVE_INFINITY)
              .toArray();
      this.overall = overall;
      int highest = 0;
      for (int vertex = 1; vertex < scores.length; vertex++) {
        highest = this.scores[vertex] > this.scores[highest] ? vertex : highest;
      }
      best = highest;
    }

    /** The best vertex first, then the others with their edges from it stretched by the factor. */
    private double[][] stretched(double factor) {
      double[][] moved = new double[vertices.length][];
      for (int vertex = 0; vertex < moved.length; vertex++) {
        moved[vertex] = vertices[best].clone();
        Matrices.addTo(moved[vertex], factor, edge((best + vertex) % moved.length));
      }
      return moved;
    }

    private double[] edge(int vertex) {
      double[] edge = vertices[vertex].clone();
      Matrices.addTo(edge, -1, vertices[best]);
      return edge;
    }

    /** The left side of (23). */
    private double relativeSize() {
      double longest = 0;
      for (int vertex = 0; vertex < vertices.length; vertex++) {
        longest = Math.max(longest, Matrices.dot(edge(vertex), edge(vertex)));
      }
      return Math.sqrt(longest / Math.max(1, Matrices.dot(vertices[best], vertices[best])));
    }

    private Step step(int parts) {
      return new Step(MovingAverage.split(vertices[best], parts), scores[best]);
    }
  }

  private static final double REFLECTION = -1;

  private MultiDirectionalSearch() {}

  /** Scores each vertex alone, and none twice. */
  static Judge separately(ToDoubleFunction<double[]> score) {
    Map<MovingAverage, Double> known = new HashMap<>();
    return vertices -> {
      double[] scores =
          Arrays.stream(vertices)
              .mapToDouble(
                  vertex ->
                      known.computeIfAbsent(
                          MovingAverage.of(vertex), key -> score.applyAsDouble(vertex)))
              .toArray();
      return new Simplex(vertices, scores, Arrays.stream(scores).sum() / scores.length);
    };
  }

  /** Searches from the start, for scores that are sums over so many rows. */
  static SearchPath run(Judge judge, List<MovingAverage> start, SearchOptions options, int rows) {
    Simplex simplex = judge.rank(firstSimplex(start, options.simplexSize()));
    List<Step> steps = new ArrayList<>(List.of(simplex.step(start.size())));
    while (simplex.relativeSize() > options.finalSize()) {
      if (steps.size() > options.mostIterations()) {
        return new SearchPath(steps, Stop.ITERATIONS);
      }
      judge.nextIteration();
      double before = simplex.overall;
      simplex = iterate(judge, simplex, options);
      steps.add(simplex.step(start.size()));
      // As printed, (24) divides by the log-likelihood itself, which moves with the output's unit.
      if (Math.abs(simplex.overall - before) < options.gainTolerance() * rows) {
        return new SearchPath(steps, Stop.LIKELIHOOD_GAIN);
      }
    }
    return new SearchPath(steps, Stop.SIMPLEX_SIZE);
  }

  private static Simplex iterate(Judge judge, Simplex simplex, SearchOptions options) {
    Simplex reflected = judge.rank(simplex.stretched(REFLECTION));
    if (reflected.best == 0) {
      return judge.rank(simplex.stretched(options.contraction()));
    }
    Simplex expanded = judge.rank(simplex.stretched(REFLECTION * options.expansion()));
    return expanded.best > 0 && expanded.scores[expanded.best] > reflected.scores[reflected.best]
        ? expanded
        : reflected;
  }

  /** The right-angled simplex of (21) and (22). */
  static double[][] firstSimplex(List<MovingAverage> start, double size) {
    double[] corner = MovingAverage.join(start);
    int order = start.get(0).order();
    double[][] vertices = new double[corner.length + 1][];
    Arrays.setAll(vertices, vertex -> corner.clone());
    for (int axis = 0; axis < corner.length; axis++) {
      vertices[axis + 1][axis] +=
          size * CombinatoricsUtils.binomialCoefficientDouble(order, axis % order + 1);
    }
    return vertices;
  }
}
