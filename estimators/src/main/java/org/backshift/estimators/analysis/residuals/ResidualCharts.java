package org.backshift.estimators.analysis.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.ModelBlocks;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.residuals.Correlations;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.TestResult;

/** The residuals and their correlations, each beside the direct start, and the list of tests. */
final class ResidualCharts {
  private static final String DIRECT = "Direct start";
  private static final int INPUTS_PER_OUTPUT = 3;

  /** A direct start that explodes would flatten the residuals to a straight line. */
  private static final int FARTHEST_DIRECT = 20;

  private final ResidualRun run;
  private final DynamicModel model;
  private final ResidualCheck check;
  private final ResidualFinding finding;

  ResidualCharts(ResidualRun run, ResidualFinding finding) {
    this.run = run;
    this.finding = finding;
    model = run.placed.model();
    check = run.check;
  }

  List<Block> blocks(double significance) {
    List<Block> blocks =
        new ArrayList<>(List.of(ModelBlocks.equation(run.placed.stored().dynamicModel())));
    String band = Words.number(100 * (1 - significance), 6) + "% band";
    for (int output = 0;
        output < Math.min(ModelBlocks.MAX_OUTPUTS, model.outputNames().size());
        output++) {
      blocks.add(residuals(output));
      List<Correlations> shown = mostTelling(model.outputNames().get(output));
      for (int index = 0; index < shown.size(); index++) {
        boolean paired = (index ^ 1) < shown.size();
        blocks.add(correlations(shown.get(index), band, paired));
      }
    }
    blocks.add(tests(significance));
    return blocks;
  }

  /** The output's autocorrelation, then the inputs whose tests came out worst. */
  private List<Correlations> mostTelling(String output) {
    return check.correlations().stream()
        .filter(own -> own.output().equals(output))
        .sorted(Comparator.comparingDouble(own -> own.source().isEmpty() ? -1 : pValue(own)))
        .limit(1 + INPUTS_PER_OUTPUT)
        .toList();
  }

  private double pValue(Correlations own) {
    return check.tests().stream()
        .filter(test -> test.output().equals(own.output()) && test.source().equals(own.source()))
        .mapToDouble(TestResult::pValue)
        .min()
        .orElse(1);
  }

  private Block residuals(int output) {
    double[] own = run.inSample(check.residuals().values(output));
    Plot plot =
        Plot.over(
            model.outputNames().get(output) + ": residuals",
            run.placed.sample().domain(),
            Axis.linear(
                check.residuals().transform() == Transform.LOG
                    ? "Residual of the logarithm"
                    : "Residual"));
    String caption =
        "Residuals are what the model fails to predict. They should look like noise of one size throughout.";
    if (check.directStart().isPresent()) {
      double[] direct = run.inSample(check.directStart().get().values(output));
      double limit =
          FARTHEST_DIRECT
              * Arrays.stream(own).filter(Double::isFinite).map(Math::abs).max().orElse(0);
      double[] drawn =
          Arrays.stream(direct)
              .map(value -> Math.abs(value) > limit ? Double.NaN : value)
              .toArray();
      plot.line(DIRECT, Tone.CONTRAST, drawn);
      caption +=
          " The direct start takes the noise before the first row as zero. "
              + (Arrays.equals(direct, drawn)
                  ? "Where its line does not show, the two agree."
                  : "It is left out where it is over "
                      + FARTHEST_DIRECT
                      + " times the largest residual.");
    }
    return plot.caption(caption).line("Residual", Tone.MODEL, own).build();
  }

  private Block correlations(Correlations own, String band, boolean paired) {
    boolean auto = own.source().isEmpty();
    double[] upper = own.bands();
    Plot plot =
        Plot.over(
                own.output()
                    + (auto
                        ? ": residuals against their own past"
                        : ": residuals against " + own.source()),
                Domain.counting("Lag in rows", own.firstLag()),
                Axis.linear("Correlation"))
            .caption(
                auto
                    ? "Bars well outside the band show a memory that the model lacks."
                    : "Bars well outside the band show an effect of the input that the model lacks.")
            .band(band, Tone.MUTED, Arrays.stream(upper).map(size -> -size).toArray(), upper)
            .bars("Residual", Tone.MODEL, own.values());
    Optional<double[]> direct = finding.directStartOf(own);
    direct.ifPresent(values -> plot.bars(DIRECT, Tone.CONTRAST, values));
    return (paired ? plot.halfWidth() : plot).build();
  }

  private Block tests(double significance) {
    return Blocks.table(
        "Tests",
        "Each is judged alone here, so among many tests a few fail by chance. The verdict allows for that, and leaves normality out.",
        List.of("Test", "Output", "Input", "Statistic", "Degrees of freedom", "p-value", "Result"),
        check.tests().stream()
            .sorted(Comparator.comparing(test -> test.pValue() >= significance))
            .map(
                test ->
                    List.of(
                        title(test.kind()),
                        test.output().isEmpty() ? "all" : test.output(),
                        test.source(),
                        Words.number(test.statistic()),
                        Words.number(test.df()),
                        Words.pValue(test.pValue()),
                        test.pValue() >= significance ? "passed" : "failed"))
            .toList());
  }

  private static String title(TestResult.Kind kind) {
    return switch (kind) {
      case LJUNG_BOX -> "Own past (Ljung-Box)";
      case JOINT -> "Past of all outputs (Hosking)";
      case CROSS_CORRELATION -> "Cross-correlation";
      case FAR_LAGS -> "Far lags of the input";
      case SEASON -> "One and two seasons before";
      case CONSTANT_SPREAD -> "Spread against level (Glejser)";
      case ZERO_MEAN -> "Zero mean";
      case NORMALITY -> "Normality (Jarque-Bera)";
    };
  }
}
