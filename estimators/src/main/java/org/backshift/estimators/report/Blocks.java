package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.report.Curves.Mark;
import org.backshift.estimators.report.Curves.Trace;
import org.backshift.estimators.report.Plot.Tone;

/** The blocks other than a {@link Plot}. All strings are plain text, and a caption may be empty. */
public final class Blocks {
  private static final int MAX_TABLE_ROWS = 100;
  private static final int MAX_RANKED = 10;

  private Blocks() {}

  public static Block note(String title, String text) {
    return new Note(title, text);
  }

  /** A strip of key figures, from labels and values in turn. */
  public static Block facts(String... labelsAndValues) {
    if (labelsAndValues.length % 2 != 0) {
      throw new IllegalArgumentException("Each label needs a value.");
    }
    List<String> labels = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (int index = 0; index < labelsAndValues.length; index += 2) {
      labels.add(labelsAndValues[index]);
      values.add(labelsAndValues[index + 1]);
    }
    return new Facts(List.copyOf(labels), List.copyOf(values));
  }

  /** Shows the first 100 rows, and says so if there are more. Format cells with {@link Words}. */
  public static Block table(
      String title, String caption, List<String> header, List<List<String>> rows) {
    if (rows.stream().anyMatch(row -> row.size() != header.size())) {
      throw new IllegalArgumentException("Each row needs a cell per heading.");
    }
    List<List<String>> shown = rows.stream().limit(MAX_TABLE_ROWS).map(List::copyOf).toList();
    String text = caption + shownOf("first", shown.size(), rows.size(), "rows");
    return new TextTable(title, text.strip(), List.copyOf(header), shown);
  }

  /**
   * The ten best candidates, and the chosen one wherever it ranks.
   *
   * @param scores in any order, lower is better; NaN for a candidate that has none
   * @param chosen its index among the labels, or -1
   */
  public static Block ranking(
      String title,
      String caption,
      String scoreName,
      List<String> labels,
      double[] scores,
      int chosen) {
    List<Integer> order =
        IntStream.range(0, scores.length)
            .filter(index -> Double.isFinite(scores[index]))
            .boxed()
            .sorted(Comparator.comparingDouble(index -> scores[index]))
            .toList();
    List<Integer> shown = new ArrayList<>(order.subList(0, Math.min(MAX_RANKED, order.size())));
    String text = caption + shownOf("best", shown.size(), order.size(), "candidates");
    if (order.indexOf(chosen) >= MAX_RANKED) {
      shown.add(chosen);
    }
    double[] behind =
        shown.stream().mapToDouble(index -> scores[index] - scores[order.get(0)]).toArray();
    return new Ranking(
        title,
        text.strip(),
        scoreName,
        shown.stream().map(labels::get).toList(),
        Values.significant(behind),
        shown.indexOf(chosen));
  }

  /**
   * A score over two orders. Lower is better and darker, and colours go by rank.
   *
   * @param scores indexed as [x][y] from order 0; NaN leaves a cell empty
   * @param chosenX with chosenY, the cell to outline, or -1
   */
  public static Block heatMap(
      String title,
      String caption,
      String xName,
      String yName,
      String scoreName,
      double[][] scores,
      int chosenX,
      int chosenY) {
    List<Values> columns = Arrays.stream(scores).map(Values::significant).toList();
    return new HeatMap(title, caption, xName, yName, scoreName, columns, chosenX, chosenY);
  }

  /** Crosses and rings in the complex plane, with the unit circle. */
  public static Block roots(
      String title, String caption, List<Root> poles, String zerosName, List<Root> zeros) {
    List<Trace> traces = new ArrayList<>();
    addRoots(traces, Mark.CROSSES, "Poles", Tone.MODEL, poles);
    addRoots(traces, Mark.RINGS, zerosName, Tone.CONTRAST, zeros);
    return new Curves(
        title,
        caption,
        true,
        true,
        Axis.linear("Real part"),
        Axis.linear("Imaginary part"),
        List.copyOf(traces));
  }

  private static void addRoots(
      List<Trace> traces, Mark mark, String name, Tone tone, List<Root> roots) {
    if (!roots.isEmpty()) {
      Values real = Values.significant(roots.stream().mapToDouble(Root::real).toArray());
      Values imaginary = Values.significant(roots.stream().mapToDouble(Root::imaginary).toArray());
      traces.add(new Trace(mark, name, tone, real, imaginary, Values.NONE));
    }
  }

  static String shownOf(String which, int shown, int total, String noun) {
    return shown < total
        ? " The " + which + " " + shown + " of " + Words.count(total) + " " + noun + " are shown."
        : "";
  }
}
