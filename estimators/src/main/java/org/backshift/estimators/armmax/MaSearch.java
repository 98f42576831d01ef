package org.backshift.estimators.armmax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.armmax.SearchPath.Step;
import org.backshift.estimators.armmax.SearchPath.Stop;
import org.backshift.estimators.numerics.QuasiNewton;

/** Finds unknown MA parts: one, or a mixture of several. */
final class MaSearch {
  /** The parts that were found, and the path from each start, the winner's first. */
  record Found(List<MovingAverage> parts, List<SearchPath> paths, boolean converged) {}

  private static final double POLISHED_GAIN = 1e-5;
  private static final int MOST_POLISH_STEPS = 60;

  /** A Newton step that gains this much has outrun its curvature. */
  private static final double LONG_STEP_GAIN = 10;

  /** Ends this close in every coefficient lie on one hill, and are polished once. */
  private static final double SAME_HILL = 0.1;

  /** How far apart, in one coefficient, the parts of a mixture start. */
  private static final double SPREAD = 0.6;

  private final SearchRows searchRows;
  private final SearchOptions options;
  private final int order;

  MaSearch(SearchRows searchRows, SearchOptions options) {
    this.searchRows = searchRows;
    this.options = options;
    order = searchRows.structure().orders().nc();
  }

  /** Searches for so many parts. The guesses are further starts for a single part. */
  Found find(int parts, List<MovingAverage> guesses) {
    List<MovingAverage> given = options.start().stream().map(part -> part.paddedTo(order)).toList();
    MovingAverage white = MovingAverage.of(new double[order]);
    if (options.method() == SearchMethod.PUBLISHED) {
      return published(given.isEmpty() ? spread(white, parts, 0) : given);
    }
    List<List<MovingAverage>> starts = new ArrayList<>();
    guesses.forEach(guess -> starts.add(List.of(guess)));
    starts.add(List.of(white));
    if (parts > 1) {
      MovingAverage single = bestOf(starts).parts().get(0);
      starts.clear();
      IntStream.range(0, Math.min(2, order)).forEach(lag -> starts.add(spread(single, parts, lag)));
      starts.add(spread(white, parts, 0));
    }
    if (!given.isEmpty()) {
      starts.add(0, given);
    }
    return bestOf(starts.stream().distinct().toList());
  }

  /** Copies of a part that differ in one coefficient: equal parts would never separate. */
  private static List<MovingAverage> spread(MovingAverage centre, int parts, int lag) {
    List<MovingAverage> spread = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      double[] coefficients = centre.toArray();
      coefficients[lag] += SPREAD * (part - (parts - 1) / 2.0) / Math.max(1, parts - 1);
      spread.add(MovingAverage.of(coefficients).invertible());
    }
    return spread;
  }

  private Found published(List<MovingAverage> start) {
    SearchPath path =
        MultiDirectionalSearch.run(
            new PublishedJudge(searchRows, start.size()),
            start,
            options,
            searchRows.completeRows());
    // Among several parts a mirror image would change the ratio of their variances.
    List<MovingAverage> parts =
        start.size() == 1 ? invertible(path.end().parts()) : path.end().parts();
    // Scores inside a mixture share one ARX part, and can lead downhill.
    boolean lost =
        searchRows.evaluate(parts).score()
            < searchRows.evaluate(start).score() - MovingAverage.join(start).length;
    return new Found(parts, List.of(path), path.stop() != Stop.ITERATIONS && !lost);
  }

  private Found bestOf(List<List<MovingAverage>> starts) {
    int parts = starts.get(0).size();
    ToDoubleFunction<double[]> score =
        vertex -> searchRows.evaluate(invertible(MovingAverage.split(vertex, parts))).score();
    MultiDirectionalSearch.Judge judge = MultiDirectionalSearch.separately(score);
    List<Found> ends = new ArrayList<>();
    for (List<MovingAverage> start : starts) {
      searchRows
          .progress()
          .report(ends.size() / (starts.size() + 1.0), "Searching for the MA part");
      SearchPath path =
          MultiDirectionalSearch.run(judge, start, options, searchRows.completeRows());
      boolean known =
          ends.stream()
              .anyMatch(
                  end ->
                      scoreOf(end) >= path.end().score()
                          && isNear(end.parts(), invertible(path.end().parts())));
      ends.add(
          known
              ? new Found(invertible(path.end().parts()), List.of(path), true)
              : polish(path, score));
    }
    ends.sort(Comparator.comparingDouble(end -> -scoreOf(end)));
    return new Found(
        ends.get(0).parts(),
        ends.stream().map(end -> end.paths().get(0)).toList(),
        ends.get(0).converged());
  }

  private Found polish(SearchPath path, ToDoubleFunction<double[]> score) {
    int parts = path.end().parts().size();
    QuasiNewton newton =
        new QuasiNewton(
            new ScoreDerivatives(searchRows, parts),
            MovingAverage.join(invertible(path.end().parts())));
    boolean converged = newton.minimise(POLISHED_GAIN, MOST_POLISH_STEPS, LONG_STEP_GAIN);
    Step polished =
        new Step(
            invertible(MovingAverage.split(newton.point(), parts)),
            score.applyAsDouble(newton.point()));
    List<Step> steps = new ArrayList<>(path.steps());
    if (polished.score() > path.end().score()) {
      steps.add(polished);
    }
    SearchPath whole = new SearchPath(steps, path.stop());
    return new Found(invertible(whole.end().parts()), List.of(whole), converged);
  }

  private static double scoreOf(Found found) {
    return found.paths().get(0).end().score();
  }

  private static boolean isNear(List<MovingAverage> first, List<MovingAverage> second) {
    double[] left = MovingAverage.join(first);
    double[] right = MovingAverage.join(second);
    return IntStream.range(0, left.length)
        .allMatch(index -> Math.abs(left[index] - right[index]) < SAME_HILL);
  }

  private static List<MovingAverage> invertible(List<MovingAverage> parts) {
    return parts.stream().map(MovingAverage::invertible).toList();
  }
}
