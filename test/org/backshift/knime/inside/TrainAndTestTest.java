package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knime.core.data.time.localdate.LocalDateCellFactory;

/** The predictor and the residual test use what the model remembers of its training data. */
class TrainAndTestTest extends InWorkflow {
  private static final String PREDICTION = "Prediction (y)";
  private static final LocalDate START = LocalDate.of(2024, 1, 1);
  private static final Extra DAYS =
      new Extra(
          "day",
          LocalDateCellFactory.TYPE,
          row -> LocalDateCellFactory.create(START.plusDays(row)));

  private Node partition(Port data) throws Exception {
    return workflow
        .add("org.knime.base.node.preproc.partition.PartitionNodeFactory", data)
        .configure("{percentage: 70, mode: FIRST_ROWS}");
  }

  @Test
  void newestFirstRowsAreSortedByTheLearnersTime() throws Exception {
    Port data = Plant.simulate(300, 1).add(workflow, DAYS);
    Port reversed = StandardNodes.sorter(workflow, data, "day");
    Port model = learner(reversed).configure("{time: day}").port("model");
    Node expected = Backshift.PREDICT.add(workflow, model, data);
    Node predictor = Backshift.PREDICT.add(workflow, model, reversed);
    Node test = Backshift.RESIDUALS.add(workflow, model, reversed);
    workflow.execute();

    assertThat(predictor.port("scores").rows()).isEqualTo(expected.port("scores").rows());
    assertThat(predictor.port("scores").rows().numbers("rmse")[0]).isCloseTo(0.5, within(0.05));
    assertThat(test.variables().get("backshift_verdict").getStringValue()).isEqualTo("passed");
  }

  @Test
  void aLearnerWithoutATimeColumnWarnsOfDatesOutOfOrder() throws Exception {
    Port reversed =
        StandardNodes.sorter(workflow, Plant.simulate(300, 1).add(workflow, DAYS), "day");
    Node learner = learner(reversed).configure("{time: null}");
    workflow.execute();

    assertThat(learner.message()).contains("'day'", "(setting 'Time column'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{time: day} | {}", "{time: null} | {continues: YES}"})
  void theTestPartitionIsPredictedAsInTheWholeTableAndCanBeScored(
      String learning, String predicting) throws Exception {
    Port data = Plant.simulate(300, 1).add(workflow, DAYS);
    Node parts = partition(data);
    Port model = learner(parts.port(0)).configure(learning).port("model");
    Node whole = Backshift.PREDICT.add(workflow, model, data);
    Node later = Backshift.PREDICT.add(workflow, model, parts.port(1)).configure(predicting);
    Node scorer = StandardNodes.numericScorer(workflow, later.port(0), "y", PREDICTION);
    workflow.execute();

    assertThat(later.port(0).rows().numbers(PREDICTION))
        .containsExactly(
            Arrays.copyOfRange(whole.port(0).rows().numbers(PREDICTION), 210, 300), within(1e-6));
    Rows scores = scorer.port(0).rows();
    assertThat(scores.numbers(PREDICTION)[scores.keys().indexOf("root mean squared error")])
        .isCloseTo(later.port("scores").rows().numbers("rmse")[0], within(1e-9));
  }

  @Test
  void aHorizonWithoutATableForecastsFromTheEndOfTheTrainingData() throws Exception {
    Port data = Plant.simulate(300, 1).add(workflow, DAYS);
    Port model = Backshift.AR.add(workflow, data).configure("{outputs: [y]}").port("model");
    Node beside = Backshift.PREDICT.add(workflow, model, data).configure("{horizon: 3}");
    Node alone = Backshift.PREDICT.add(workflow, model);
    assertThat(alone.message()).contains("(setting 'Rows to forecast'");
    alone.configure("{horizon: 3}");
    workflow.execute();

    assertThat(alone.port(0).rows().column("day")).hasSize(3).startsWith(DAYS.cells().apply(300));
    assertThat(alone.port(0).rows().numbers(PREDICTION))
        .containsExactly(
            Arrays.copyOfRange(beside.port(0).rows().numbers(PREDICTION), 300, 303), within(1e-6));
  }
}
