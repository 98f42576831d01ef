package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;

/** Model and state tables on their way through KNIME's own nodes. */
class ModelTableTest extends InWorkflow {
  @Test
  void aModelSurvivesSortingAndTheCsvNodes() throws Exception {
    Port data = StandardNodes.csvReader(workflow, Plant.writeFleet(folder.resolve("fleet.csv")));
    Port model =
        Backshift.ARMAX
            .add(workflow, data)
            .configure(
                "{outputs: [y, z], inputs: [u], group: plant, na: 1, nb: 1, nc: 1, delay: '2', difference: 1}")
            .port("model");
    Port direct = predict(model, data);

    Port travelled = predict(throughCsv(StandardNodes.sorter(workflow, model, "value")), data);
    workflow.execute();

    assertThat(travelled.rows()).isEqualTo(direct.rows());
  }

  private Port predict(Port model, Port data) throws Exception {
    return Backshift.PREDICT
        .add(workflow, model, data)
        .configure("{group: plant}")
        .port("predictions");
  }

  @Test
  void aModelCanBeTypedByHand() throws Exception {
    Path typed =
        Files.writeString(
            folder.resolve("model.csv"),
            "term,output,source,lag,value\nintercept,y,,,1\nar,y,y,1,0.7\ninput,y,u,2,2\n");
    Plant plant = Plant.simulate(50, 1);
    Node predictor =
        Backshift.PREDICT.add(
            workflow, StandardNodes.csvReader(workflow, typed), plant.add(workflow));

    workflow.execute();

    // Expected: the typed equation itself.
    assertThat(predictor.port("predictions").rows().numbers("Prediction (y)")[49])
        .isCloseTo(1 + 0.7 * plant.output()[48] + 2 * plant.input()[47], within(1e-12));
  }

  /** The filtered table's column still lists both outputs as its possible values. */
  @Test
  void aFilteredModelGivesTheColumnsThatWerePromised() throws Exception {
    Port data = Plant.simulate(200, 1).add(workflow);
    Port both = Backshift.AR.add(workflow, data).configure("{outputs: [u, y]}").port("model");
    Port kept = StandardNodes.rowFilter(workflow, both, "output", "y");
    Port predictions = Backshift.PREDICT.add(workflow, kept, data).port("predictions");

    workflow.execute();

    assertThat(predictions.rows().column("Prediction (u)")).allMatch(DataCell::isMissing);
    assertThat(predictions.rows().column("Prediction (y)")).noneMatch(DataCell::isMissing);
  }

  @Test
  void aStateContinuesTheRunDirectlyOrThroughTheCsvNodes() throws Exception {
    Plant plant = Plant.simulate(300, 1);
    Node whole = armmax(plant, 0, 300);
    Port state = armmax(plant, 0, 180).port("state");
    // The second delivery repeats 30 rows.
    Node direct = armmax(plant, 150, 300).connect(1, state);
    Node travelled = armmax(plant, 150, 300).connect(1, throughCsv(state));

    workflow.execute();

    double[] expected = whole.port("model").rows().numbers("value");
    List<String> terms = whole.port("model").rows().texts("term");
    for (Node continued : List.of(direct, travelled)) {
      Rows model = continued.port("model").rows();
      for (String term : List.of("intercept", "ar", "input", "covariance")) {
        assertThat(model.numbers("value")[model.texts("term").indexOf(term)])
            .isCloseTo(expected[terms.indexOf(term)], within(1e-9));
      }
    }
  }

  private Node armmax(Plant plant, int from, int to) throws Exception {
    Port data =
        plant
            .rows(from, to)
            .add(
                workflow,
                new Extra(
                    "day",
                    LocalDateCellFactory.TYPE,
                    row ->
                        LocalDateCellFactory.create(
                            LocalDate.of(2024, 1, 1).plusDays(from + (long) row))));
    return Backshift.ARMMAX
        .add(workflow, data)
        .configure(
            "{outputs: [y], inputs: [u], time: day, na: 1, nb: 1, delay: '2', components: '0.5; -0.5'}");
  }

  private Port throughCsv(Port table) throws Exception {
    Path file = folder.resolve("stored.csv");
    StandardNodes.csvWriter(workflow, table, file);
    workflow.execute();
    return StandardNodes.csvReader(workflow, file);
  }
}
