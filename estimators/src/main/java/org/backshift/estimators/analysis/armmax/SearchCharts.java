package org.backshift.estimators.analysis.armmax;

import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.armmax.MovingAverage;
import org.backshift.estimators.armmax.SearchPath;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;

/** Where the search for the MA parts went, and what it gained. */
final class SearchCharts {
  private SearchCharts() {}

  static List<Block> of(List<SearchPath> paths) {
    return paths.isEmpty() ? List.of() : List.of(route(paths), gain(paths));
  }

  /** One path per start for a single part; for a mixture, one per part from the winning start. */
  private static Block route(List<SearchPath> paths) {
    List<MovingAverage> found = paths.get(0).end().parts();
    boolean single = found.size() == 1;
    boolean plane = found.get(0).order() > 1;
    Plot plot =
        Plot.plane(
                "The search's path",
                plane ? Axis.linear("MA lag 1") : Axis.count("Iteration"),
                Axis.linear(plane ? "MA lag 2" : "MA lag 1"))
            .halfWidth()
            .caption(
                single
                    ? "The best MA part after each iteration, from each start. A ring marks a start. Paths that end together suggest a single best answer."
                    : "Each MA part after each iteration, from the start that did best. A ring marks where it set out.");
    for (int line = 0; line < (single ? paths.size() : found.size()); line++) {
      SearchPath path = paths.get(single ? line : 0);
      int part = single ? 0 : line;
      plot =
          plot.path(
              (single ? "Start " : "Part ") + (line + 1),
              Tone.NEXT,
              plane ? coefficient(path, part, 0) : iterations(path),
              coefficient(path, part, plane ? 1 : 0));
    }
    if (plane) {
      plot = plot.points("Found", Tone.MEASURED, coefficient(found, 0), coefficient(found, 1));
    }
    return plot.build();
  }

  private static double[] iterations(SearchPath path) {
    return IntStream.range(0, path.steps().size()).asDoubleStream().toArray();
  }

  private static double[] coefficient(SearchPath path, int part, int index) {
    return coefficient(path.steps().stream().map(step -> step.parts().get(part)).toList(), index);
  }

  private static double[] coefficient(List<MovingAverage> parts, int index) {
    return parts.stream()
        .mapToDouble(part -> part.invertible().coefficients().get(index))
        .toArray();
  }

  private static Block gain(List<SearchPath> paths) {
    double best = paths.get(0).end().score();
    int longest = paths.stream().mapToInt(path -> path.steps().size()).max().orElseThrow();
    Plot plot =
        Plot.over(
                "The search's progress",
                Domain.counting("Iteration", 0),
                Axis.linear("Log-likelihood, with the best at 0"))
            .halfWidth()
            .caption(
                "Start 1 did best. It stopped because "
                    + switch (paths.get(0).stop()) {
                      case SIMPLEX_SIZE -> "its steps had become small.";
                      case ITERATIONS -> "it reached the limit on iterations.";
                      case LIKELIHOOD_GAIN -> "the likelihood hardly changed.";
                    });
    for (int start = 0; start < paths.size(); start++) {
      List<SearchPath.Step> steps = paths.get(start).steps();
      plot =
          plot.line(
              "Start " + (start + 1),
              Tone.NEXT,
              IntStream.range(0, longest)
                  .mapToDouble(
                      step -> step < steps.size() ? steps.get(step).score() - best : Double.NaN)
                  .toArray());
    }
    return plot.build();
  }
}
