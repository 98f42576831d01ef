package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.DataTableSpec;

/** What a node tells KNIME before it runs, and what it says when it cannot. */
class ConfigureTest extends InWorkflow {
  @ParameterizedTest
  // The columns of an aligned table depend on the cells.
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ALIGN")
  void columnsAndVariablesAreKnownBeforehand(Backshift kind) throws Exception {
    Port data = Plant.simulate(200, 1).add(workflow);
    Node node = kind.addBehind(workflow, learner(data).port("model"), data);
    node.configure(kind.leastSettings());
    assertThat(node.state()).as(node.message()).isEqualTo("CONFIGURED");
    List<DataTableSpec> promised = node.ports().stream().map(Port::spec).toList();
    Map<String, String> variables = variableTypes(node);

    workflow.execute();

    assertThat(promised).doesNotContainNull();
    for (int index = 0; index < promised.size(); index++) {
      assertThat(node.port(index).spec().equalStructure(promised.get(index))).isTrue();
      // The plant does not swing, and so has no modes.
      assertThat(node.port(index).table().size() > 0)
          .isEqualTo(!node.port(index).name().equals("Modes"));
    }
    assertThat(variableTypes(node)).isEqualTo(variables);
  }

  private static Map<String, String> variableTypes(Node node) {
    Map<String, String> types = new TreeMap<>();
    node.variables()
        .forEach((name, value) -> types.put(name, value.getVariableType().getIdentifier()));
    return types;
  }

  @Test
  void aNewLearnerAsksForItsColumns() throws Exception {
    Node node = Backshift.ARMAX.add(workflow, Plant.simulate(50, 1).add(workflow));
    assertThat(node.state()).isEqualTo("IDLE");
    assertThat(node.message()).contains("choose the columns to model");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pressure", "plant"})
  void anAbsentOrTextColumnIsNamedBeforeExecution(String column) throws Exception {
    Node node = learner(Plant.simulate(50, 1).add(workflow, Extra.texts("plant", row -> "north")));
    node.configure("{outputs: [%s]}".formatted(column));
    workflow.manager().executeAllAndWaitUntilDone();
    assertThat(node.state()).isNotEqualTo("EXECUTED");
    assertThat(node.message()).contains("'" + column + "'").doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void tooFewRowsIsAPlainError(int rows) throws Exception {
    Node node = learner(Plant.simulate(rows, 1).add(workflow));
    assertThat(workflow.manager().executeAllAndWaitUntilDone()).isFalse();
    assertThat(node.message()).contains("rows").doesNotContain("Exception", "Execute failed");
  }

  @Test
  void aFailedGroupWarnsOrStopsAsChosen() throws Exception {
    Extra plants = Extra.texts("plant", row -> row < 3 ? "<b>new</b>" : "old");
    Node node = learner(Plant.simulate(200, 1).add(workflow, plants)).configure("{group: plant}");
    workflow.execute();
    assertThat(node.port("summary").rows().texts("status"))
        .containsExactlyInAnyOrder("failed", "ok");
    assertThat(node.container().getNodeMessage().getMessageType().name()).isEqualTo("WARNING");
    assertThat(node.message()).contains("<b>new</b>");
    assertThat(node.view()).doesNotContain("<b>new</b>");

    node.configure("{failOnGroup: true}");

    assertThat(workflow.manager().executeAllAndWaitUntilDone()).isFalse();
    assertThat(node.container().getNodeMessage().getMessageType().name()).isEqualTo("ERROR");
    assertThat(node.message()).contains("<b>new</b>");
  }
}
