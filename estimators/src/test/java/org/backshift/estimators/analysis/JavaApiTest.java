package org.backshift.estimators.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/** The examples of docs/java-api.md, on a simulated tank whose pole is 0.8. */
class JavaApiTest {
  private final double[] valve = new Random(1).doubles(500).toArray();
  private final double[] level = tank(valve);

  private static double[] tank(double[] valve) {
    Random random = new Random(2);
    double[] level = new double[valve.length];
    for (int row = 1; row < level.length; row++) {
      level[row] = 0.8 * level[row - 1] + valve[row - 1] + 0.05 * random.nextGaussian();
    }
    return level;
  }

  @Test
  void fitCheckForecast() {
    Series series =
        Series.of(
            List.of("level"), new double[][] {level}, List.of("valve"), new double[][] {valve});

    Fit fit = MultiStageArmax.fit(series, MultiStageOptions.builder().nc(0).build()).fit();
    ArmaxModel model = fit.model();
    double pole = model.ar(1, 0, 0);

    ResidualCheck check = ResidualCheck.of(model, series, ResidualOptions.defaults());

    PredictOptions ahead = PredictOptions.builder().horizon(10).holdInputs(true).build();
    double[] predictions = Predictor.predict(model, series, ahead).values(0);

    assertThat(pole).isCloseTo(0.8, within(0.02));
    assertThat(check.tests()).isNotEmpty();
    assertThat(predictions).hasSize(510);
    assertThat(predictions[500]).isCloseTo(0.8 * level[499] + valve[499], within(0.03));
  }

  @Test
  void whatANodeDoes() {
    Table data = Table.of(List.of(Column.numbers("level", level), Column.numbers("valve", valve)));
    Analysis analysis =
        new ArmaxAnalysis(
            List.of("level"), List.of("valve"), DataOptions.DEFAULT, MultiStageOptions.defaults());
    Result result = analysis.run(Map.of(Analysis.DATA, data), Progress.NONE);
    String page = result.report().toHtml();

    assertThat(result.variables()).containsEntry("backshift_delay", 1);
    assertThat(page).contains("Multi-Stage MIMO ARMAX");
  }
}
