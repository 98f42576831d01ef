package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.node.workflow.WorkflowCopyContent;

/** Executed workflows on disk. */
class SaveAndReloadTest extends InWorkflow {
  /** The chart library alone is a megabyte. */
  private static final long MOST_BYTES_PER_REPORT = 100_000;

  @ParameterizedTest
  @EnumSource
  void keepsTablesVariablesAndView(Backshift kind) throws Exception {
    Node node = addExecuted(kind);
    List<Rows> tables = tables(node);
    Map<String, String> variables = variables(node);
    String view = node.view();
    int id = node.container().getID().getIndex();
    assertThat(view).contains("echarts").doesNotContain("There is no report yet");

    reopen();

    Node reloaded = workflow.node(workflow.manager().getID().createChild(id));
    assertThat(reloaded.state()).isEqualTo("EXECUTED");
    assertThat(tables(reloaded)).isEqualTo(tables);
    assertThat(variables(reloaded)).isNotEmpty().isEqualTo(variables);
    assertThat(reloaded.view()).isEqualTo(view);
    Path stored = reloaded.container().getNodeContainerDirectory().getFile().toPath();
    assertThat(Files.size(stored.resolve("internal/report.json.gz")))
        .isLessThan(MOST_BYTES_PER_REPORT);

    workflow.manager().resetAndConfigureNode(reloaded.container().getID());
    assertThat(reloaded.view()).contains("There is no report yet");
    workflow.execute();
    assertThat(tables(reloaded)).isEqualTo(tables);
    assertThat(reloaded.view()).isEqualTo(view);
  }

  @ParameterizedTest
  @EnumSource
  void keepsANodeThatWasNeverSetUp(Backshift kind) throws Exception {
    String settings = kind.add(workflow).savedSettings();
    reopen();
    assertThat(workflow.node(kind.title).savedSettings()).isEqualTo(settings);
  }

  @Test
  void aCopyHasTheSettingsAndAViewOfItsOwn() throws Exception {
    Node original = learner(Plant.simulate(200, 1).add(workflow));
    workflow.execute();
    String view = original.view();
    WorkflowCopyContent selection =
        WorkflowCopyContent.builder().setNodeIDs(original.container().getID()).build();

    Node copy =
        workflow.node(
            workflow.manager().copyFromAndPasteHere(workflow.manager(), selection).getNodeIDs()[0]);
    copy.connect(0, Plant.simulate(200, 2).add(workflow));
    workflow.execute();

    assertThat(copy.savedSettings()).isEqualTo(original.savedSettings());
    assertThat(copy.view()).isNotEqualTo(view).doesNotContain("There is no report yet");
    assertThat(original.view()).isEqualTo(view);
  }

  @Test
  void aDamagedReportCostsOnlyTheView() throws Exception {
    Node node = addExecuted(Backshift.AR);
    List<Rows> tables = tables(node);
    workflow.save();
    Path stored = node.container().getNodeContainerDirectory().getFile().toPath();
    Files.writeString(stored.resolve("internal/report.json.gz"), "not a report");

    reopen();

    assertThat(tables(workflow.node(Backshift.AR.title))).isEqualTo(tables);
    assertThat(workflow.node(Backshift.AR.title).view()).contains("damaged");
  }

  private Node addExecuted(Backshift kind) throws Exception {
    Port data = Plant.simulate(300, 1).add(workflow);
    Node node = kind.addBehind(workflow, learner(data).port("model"), data);
    node.configure(kind.leastSettings());
    workflow.execute();
    return node;
  }

  private static List<Rows> tables(Node node) {
    return node.ports().stream().map(Port::rows).toList();
  }

  private static Map<String, String> variables(Node node) {
    Map<String, String> values = new TreeMap<>();
    node.variables().forEach((name, value) -> values.put(name, value.getValueAsString()));
    values.keySet().removeIf(name -> !name.startsWith("backshift_"));
    return values;
  }
}
