package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.analysis.learning.HoldoutScores.Comparison;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.ModelBlocks;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;
import org.backshift.estimators.report.Words;

/** The report's part on the rows that were held out. */
public final class HoldoutBlocks {
  private HoldoutBlocks() {}

  public static List<Block> of(Holdout holdout, Domain domain) {
    List<Block> blocks = new ArrayList<>(List.of(table(holdout.scores())));
    Series series = holdout.series();
    for (int output = 0;
        output < Math.min(series.outputCount(), ModelBlocks.MAX_OUTPUTS);
        output++) {
      String name = series.outputNames().get(output);
      int split = holdout.split();
      int end = series.measuredEnd(series.segmentCount() - 1);
      blocks.add(
          Plot.over(name + ": the held-out rows", domain, Axis.linear(name))
              .caption(
                  "The fit saw no row from the dashed line on. The free run sees "
                      + (series.inputCount() > 0 ? "their inputs only." : "none of them either."))
              .window(split - Math.max(10, (end - split) / 3), end)
              .line("Measured", Tone.MEASURED, series.output(output))
              .line("One row ahead", Tone.MODEL, holdout.oneStep(output))
              .line("Free run", Tone.CONTRAST, holdout.freeRun(output))
              .moment("First held-out row", split)
              .build());
    }
    return blocks;
  }

  private static Block table(HoldoutScores scores) {
    List<List<String>> rows = new ArrayList<>();
    for (HoldoutScores.OfOutput output : scores.outputs()) {
      rows.add(row(output.name(), "One row ahead", output.oneStep()));
      rows.add(row(output.name(), "Free run", output.freeRun()));
    }
    return Blocks.table(
        "Scores on the held-out rows",
        "An error is a root mean square. A fit of 100% is perfect, and 0% is as good as these rows' own mean. The naive prediction repeats the last value that it may see. The stored model is that of the earlier rows: hold none out to learn from all.",
        List.of("Output", "Prediction", "Rows", "Error", "Naive error", "Fit", "Naive fit"),
        rows);
  }

  private static List<String> row(String output, String kind, Comparison comparison) {
    return List.of(
        output,
        kind,
        Words.count(comparison.rows()),
        Words.number(comparison.error(), 3),
        Words.number(comparison.naiveError(), 3),
        HoldoutScores.percent(comparison.fit()),
        HoldoutScores.percent(comparison.naiveFit()));
  }
}
