package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.data.DataCell;

/** The nodes inside KNIME's Group Loop, and on an empty table. */
class GroupLoopTest extends InWorkflow {
  private static final String LOOPS = "org.knime.base.node.meta.looper.";
  private static final String GO_ON = "{tolerateFailures: true}";

  private Port plants(int rows) throws Exception {
    return Plant.simulate(rows, 1).add(workflow, Extra.texts("plant", row -> "plant " + row / 100));
  }

  private Port eachPlant(Port data) throws Exception {
    return workflow
        .add(LOOPS + "group.GroupLoopStartNodeFactory", data)
        .configure("{categoryColumns: [plant]}")
        .port(0);
  }

  private Port collected(Port table) throws Exception {
    return workflow.add(LOOPS + "LoopEndDynamicNodeFactory", table).port(0);
  }

  @Test
  void forecastRowsKeepTheLoopsValue() throws Exception {
    Port plant = eachPlant(plants(200));
    Node predictor =
        Backshift.PREDICT
            .add(workflow, learner(plant).configure("{group: null}").port("model"), plant)
            .configure("{horizon: 2, holdInputs: true}");
    Port all = collected(predictor.port("predictions"));
    workflow.execute();

    List<String> plants = all.rows().texts("plant");
    assertThat(plants.subList(0, 102)).containsOnly("plant 0");
    assertThat(plants.subList(102, 204)).containsOnly("plant 1");
  }

  @Test
  void theCollectedModelsPredictAsThoseOfOneGroupedLearner() throws Exception {
    Port data = plants(200);
    String grouped = "{group: plant}";
    Port looped = collected(learner(eachPlant(data)).port("model"));
    Port direct = learner(data).configure(grouped).port("model");
    Node fromLoop = Backshift.PREDICT.add(workflow, looped, data).configure(grouped);
    Node expected = Backshift.PREDICT.add(workflow, direct, data).configure(grouped);
    workflow.execute();

    assertThat(fromLoop.port(0).rows()).isEqualTo(expected.port(0).rows());
  }

  @Test
  void aShortLastGroupStopsTheLoopOnlyIfItShould() throws Exception {
    Port plant = eachPlant(plants(203));
    Node learner = learner(plant).configure("{group: null}");
    Node predictor = Backshift.PREDICT.add(workflow, learner.port("model"), plant);
    Port all = collected(predictor.port("predictions"));
    assertThat(workflow.manager().executeAllAndWaitUntilDone()).isFalse();

    learner.configure(GO_ON);
    predictor.configure(GO_ON);
    workflow.manager().resetAndConfigureAll();
    workflow.execute();

    assertThat(all.rows().numbers("Prediction (y)")).hasSize(203);
    assertThat(all.rows().column("Prediction (y)").subList(199, 203))
        .map(DataCell::isMissing)
        .containsExactly(false, true, true, true);
    assertThat(predictor.variables().get("backshift_status").getStringValue()).isEqualTo("failed");
    assertThat(learner.message()).contains("rows");
  }

  @ParameterizedTest
  @EnumSource(names = {"ARMAX", "AR", "ORDER", "ARMMAX", "RESIDUALS", "PREDICT", "RESPONSE"})
  void anEmptyTableGivesThePromisedColumnsAndAWarning(Backshift kind) throws Exception {
    Port empty = plants(0);
    Node node =
        kind.addBehind(workflow, learner(empty).configure(GO_ON).port("model"), empty)
            .configure(kind.leastSettings())
            .configure(GO_ON);
    workflow.execute();

    assertThat(node.container().getNodeMessage().getMessageType().name()).isEqualTo("WARNING");
    assertThat(node.variables().get("backshift_worst_status").getStringValue()).isEqualTo("failed");
  }
}
