package org.backshift.estimators.analysis.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.process.ProcessOptions;
import org.backshift.estimators.screening.PlantRecords;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/**
 * A simulated rig with a row every 5 seconds: a temperature that settles, and a level that ramps.
 */
class ProcessAnalysisTest {
  private static final int ROWS = 400;
  private static final DataOptions BY_TIME = DataOptions.DEFAULT.withTime("time");
  private static final Table RIG = rig();

  private static Table rig() {
    Random random = new Random(1);
    double[] valve = PlantRecords.binary(random, ROWS, 15);
    double[] level = new double[ROWS];
    for (int row = 3; row < ROWS; row++) {
      level[row] = level[row - 1] + 0.1 * valve[row - 3];
    }
    double[] opening = PlantRecords.noisy(random, new double[ROWS], 50, 0);
    Matrices.addTo(opening, 1, valve);
    LocalDateTime start = LocalDateTime.of(2024, 3, 1, 8, 0);
    return Table.of(
        List.of(
            Tables.column("time", ColumnType.DATE_TIME, ROWS, row -> start.plusSeconds(5L * row)),
            Column.numbers("valve", opening),
            Column.numbers(
                "temperature",
                PlantRecords.noisy(random, PlantRecords.lagged(valve, 2, 8, 5), 60, 0.05)),
            Column.numbers("level", PlantRecords.noisy(random, level, 30, 0.05))));
  }

  private static Analysis analysis(ProcessOptions options) {
    return ProcessAnalysis.of(List.of("temperature", "level"), List.of("valve"), BY_TIME, options);
  }

  @Test
  void timesAreInSecondsAndThePredictorTakesTheModel() {
    Result result = Tables.run(analysis(ProcessOptions.defaults()), RIG);

    Table temperature =
        Tables.where(result.table(ProcessAnalysis.PROCESS), "output", "temperature");
    assertThat(Tables.first(temperature, "gain")).isCloseTo(2, within(0.03));
    assertThat(Tables.first(temperature, "time_constant")).isCloseTo(40, within(1.0));
    assertThat(Tables.first(temperature, "dead_time")).isCloseTo(20, within(0.5));
    assertThat(Tables.texts(temperature, "time_unit")).containsExactly("s");
    Table level = Tables.where(result.table(ProcessAnalysis.PROCESS), "output", "level");
    assertThat(Tables.texts(level, "integrating")).containsExactly("true");
    assertThat(Tables.first(level, "gain")).isCloseTo(0.02, within(0.0005));
    assertThat(result.warnings()).isEmpty();
    assertThat(result.report().toHtml())
        .contains("Step response of level to valve", "held-out rows");

    Analysis predictor = new PredictAnalysis(DataOptions.DEFAULT, PredictOptions.defaults());
    Table scores = Tables.run(predictor, result.table(Analysis.MODEL), RIG).table("scores");
    assertThat(List.of(scores.column("rmse").number(0), scores.column("rmse").number(1)))
        .allSatisfy(error -> assertThat(error).isCloseTo(0.05, within(0.008)));
  }

  @Test
  void aListWithAnEntryPerPairIsReadInSeconds() {
    ProcessOptions options =
        ProcessOptions.builder().forms("first-order, integrating").deadTimes("auto, 12.5").build();

    Table process = Tables.run(analysis(options), RIG).table(ProcessAnalysis.PROCESS);

    assertThat(Tables.texts(process, "form")).containsExactly("first-order", "integrating");
    assertThat(process.column("dead_time").number(1)).isEqualTo(12.5);
  }

  @Test
  void wrongSettingsAreRefusedAtOnce() {
    assertThatThrownBy(() -> analysis(ProcessOptions.builder().forms("gain, gain, gain").build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one for each pair (2)");
    assertThatThrownBy(() -> ProcessOptions.builder().forms("third-order"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("second-order");
    assertThatThrownBy(() -> ProcessOptions.builder().deadTimes("5 s"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("with no unit");
    assertThatThrownBy(
            () ->
                ProcessAnalysis.of(List.of("level"), List.of(), BY_TIME, ProcessOptions.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs an input");
  }
}
