package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;

/** Flow variables into and out of the nodes. */
class FlowVariableTest extends InWorkflow {
  @Test
  void theOrdersOfOneNodeSetThoseOfAnother() throws Exception {
    Port data = Plant.simulate(1000, 1).add(workflow);
    Node select = Backshift.ORDER.add(workflow, data).configure("{outputs: [y]}");
    Node learner =
        Backshift.ARMAX.add(workflow, data).connect(Node.VARIABLES, select.port(Node.VARIABLES));
    // Nothing has run yet, and the search alone could only end at orders of 0.
    new Dialog(learner)
        .set("{outputs: [y], maxNa: 0, maxNc: 0}")
        .control("na", "backshift_na")
        .control("nc", "backshift_nc")
        .apply();

    workflow.execute();

    for (String order : List.of("na", "nc")) {
      int chosen = select.variables().get("backshift_" + order).getIntValue();
      assertThat(select.port("summary").rows().numbers(order)).containsExactly(chosen);
      assertThat(learner.port("summary").rows().numbers(order)).containsExactly(chosen);
    }
    assertThat(learner.variables().get("backshift_na").getIntValue()).isPositive();
  }

  @Test
  void theResidualTestsVerdictIsAVariable() throws Exception {
    Port data = Plant.simulate(600, 1).add(workflow);
    Node right = Backshift.RESIDUALS.add(workflow, learner(data).port("model"), data);
    Node wrong =
        Backshift.RESIDUALS.add(workflow, learner(data).configure("{nc: 0}").port("model"), data);

    workflow.execute();

    assertThat(
            right.variables().get("backshift_passed").getValue(VariableType.BooleanType.INSTANCE))
        .isTrue();
    assertThat(
            wrong.variables().get("backshift_passed").getValue(VariableType.BooleanType.INSTANCE))
        .isFalse();
    assertThat(wrong.variables().get("backshift_verdict").getStringValue()).isEqualTo("rejected");
    assertThat(right.message()).isEmpty();
    assertThat(wrong.message()).isNotEmpty();
  }

  @Test
  void theWorstStatusOutlastsLaterNodesAndJoinedBranches() throws Exception {
    Extra plants = Extra.texts("plant", row -> row < 3 ? "new" : "old");
    Port data = Plant.simulate(300, 1).add(workflow, plants);
    Node sound = learner(data);
    Node failing = learner(data).configure("{group: plant}");
    Node later = learner(data).connect(Node.VARIABLES, failing.port(Node.VARIABLES));
    Node joined =
        workflow.add(
            "org.knime.base.node.preproc.append.row.AppendedRowsNodeFactory",
            sound.port("summary"),
            later.port("summary"));
    Node last = learner(data).connect(Node.VARIABLES, joined.port(Node.VARIABLES));
    workflow.execute();

    List<Node> nodes = List.of(sound, failing, later, last);
    assertThat(nodes)
        .map(node -> node.variables().get("backshift_status").getStringValue())
        .containsExactly("ok", "failed", "ok", "ok");
    assertThat(nodes)
        .map(node -> node.variables().get("backshift_worst_status").getStringValue())
        .containsExactly("ok", "failed", "failed", "failed");
  }

  @Test
  void workflowVariablesSetColumnsAndDelaysAndAreChecked() throws Exception {
    workflow
        .manager()
        .addWorkflowVariables(
            false,
            new FlowVariable("column", "plant"),
            new FlowVariable("wait", 1),
            new FlowVariable("absurd", 5000));
    Extra plants = Extra.texts("plant", row -> row < 100 ? "north" : "south");
    Node node = learner(Plant.simulate(200, 1).add(workflow, plants));
    new Dialog(node).control("group", "column").control("delay", "wait").apply();
    workflow.execute();
    assertThat(node.port("summary").rows().texts("group")).containsExactly("north", "south");
    assertThat(node.port("summary").rows().texts("delay")).containsOnly("1");

    new Dialog(node).control("na", "absurd").submit();

    assertThat(workflow.manager().executeAllAndWaitUntilDone()).isFalse();
    assertThat(node.message()).contains("AR order (na) is 5000");
  }
}
