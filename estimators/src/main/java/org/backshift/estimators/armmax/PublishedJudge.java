package org.backshift.estimators.armmax;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.armmax.MultiDirectionalSearch.Simplex;
import org.backshift.estimators.numerics.Matrices;

/**
 * Scores a whole simplex in one pass, as a mixture of the MA parts of all its vertices. A vertex
 * gets its log predictive sum, without the weight that (17) puts before it: that sum is usually
 * negative, so the weight would favour the worst vertex.
 */
final class PublishedJudge implements MultiDirectionalSearch.Judge {
  /**
   * What a flattened posterior is worth as the next prior, as a share of the rows. With far less,
   * the first rows of each pass throw the common ARX part towards whichever vertex wins them.
   */
  private static final double PRIOR_SHARE = 0.25;

  private final SearchRows searchRows;
  private final int partsPerVertex;
  private Posterior previous;
  private Posterior latest;

  PublishedJudge(SearchRows searchRows, int partsPerVertex) {
    this.searchRows = searchRows;
    this.partsPerVertex = partsPerVertex;
    previous = searchRows.prior().posterior();
    latest = previous;
  }

  @Override
  public Simplex rank(double[][] vertices) {
    List<MovingAverage> parts =
        Arrays.stream(vertices)
            .flatMap(vertex -> MovingAverage.split(vertex, partsPerVertex).stream())
            .toList();
    latest = previous.flattenedTo(PRIOR_SHARE * searchRows.completeRows());
    QuasiBayes recursion = new QuasiBayes(searchRows.prior().withConstantWeights(), parts, latest);
    double[] scores = new double[vertices.length];
    recursion.run(
        searchRows.vectors(),
        new QuasiBayes.Observer() {
          @Override
          public void scored(int row, double logDensity, double[] components, double[] weights) {
            Arrays.setAll(
                scores,
                vertex ->
                    scores[vertex] + subMixture(components, weights, vertex * partsPerVertex));
          }
        },
        searchRows.progress());
    return new Simplex(vertices, scores, recursion.meanLogScore() * searchRows.completeRows());
  }

  /** The log density of one vertex's parts, with their weights scaled to add up to 1. */
  private double subMixture(double[] logDensities, double[] weights, int first) {
    if (partsPerVertex == 1) {
      return logDensities[first];
    }
    double highest = Arrays.stream(logDensities, first, first + partsPerVertex).max().orElseThrow();
    double density = 0;
    double weight = 0;
    for (int part = first; part < first + partsPerVertex; part++) {
      density += weights[part] * Math.exp(logDensities[part] - highest);
      weight += weights[part];
    }
    return highest + Math.log(density / weight);
  }

  @Override
  public void nextIteration() {
    previous = Matrices.isFinite(latest.means()) ? latest : previous;
  }
}
