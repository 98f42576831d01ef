package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeSet;
import org.backshift.knime.harness.Build;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Workflows that users have saved keep working. The sample holds all seven nodes, executed and with
 * settings off their defaults. {@code -Dbackshift.record=workflow} writes a new one into target/,
 * to be kept beside the old ones.
 */
class FrozenWorkflowTest extends InWorkflow {
  private static final Map<Backshift, String> SETTINGS =
      Map.of(
          Backshift.ARMAX,
              "{outputs: [y], inputs: [u], time: t, group: plant, segment: run, na: 1, nb: 1, delay: '2', form: MAIN, longOrder: 9}",
          Backshift.AR,
              "{outputs: [z], time: t, group: plant, difference: 1, season: 4, criterion: AICC, maxNa: 3}",
          Backshift.ORDER,
              "{outputs: [z], group: plant, rule: THRESHOLD, threshold: 0.1, maxNa: 2, maxNc: 2}",
          Backshift.ARMMAX,
              "{outputs: [y], inputs: [u], group: plant, na: 1, nb: 1, delay: '2', components: '0.5; 0', forgetting: 0.999, weighting: CONSTANT}",
          Backshift.RESIDUALS,
              "{time: t, group: plant, segment: run, lags: 12, method: INNOVATIONS}",
          Backshift.PREDICT,
              "{time: t, group: plant, horizon: 4, holdInputs: true, kind: K_STEP, steps: 3}",
          Backshift.RESPONSE, "{horizon: 20, frequencies: 10, spacing: LINEAR}");

  @ParameterizedTest
  @ValueSource(strings = "workflow-1.0.0.knwf")
  void opensWithItsSettingsAndViewsAndRunsAgain(String name) throws Exception {
    if ("workflow".equals(System.getProperty("backshift.record"))) {
      record(Path.of(name));
      return;
    }
    Path archive = Build.root().resolve("test/snapshots").resolve(name);
    Path unpacked = Archives.unpack(archive, folder.resolve("frozen"));
    // The sample names the KNIME built from source that wrote it, where a user's names a release.
    Archives.stampForEveryKnime(unpacked);
    try (Workflow frozen = Workflow.open(unpacked)) {
      for (Backshift kind : SETTINGS.keySet()) {
        Node node = frozen.node(kind.title);
        assertThat(node.state()).isEqualTo("EXECUTED");
        assertThat(node.view()).doesNotContain("There is no report yet", "damaged");
        assertThat(new Dialog(node).plainValues())
            .containsAllEntriesOf(
                JsonParser.parseString(SETTINGS.get(kind)).getAsJsonObject().asMap());
      }
      // A new node would choose these itself.
      assertThat(frozen.node(Backshift.ARMAX.title).savedSettings())
          .contains("difference (xint) = 0", "season (xint) = 0", "maxDelay (xint) = 30");
      // First with the stored model, then from the data.
      frozen
          .manager()
          .resetAndConfigureNode(frozen.node(Backshift.PREDICT.title).container().getID());
      frozen.execute();
      frozen.manager().resetAndConfigureAll();
      frozen.execute();
    }
  }

  /** Version 1.0.0 saved ARMAX Response without its data port, its modes and its systems. */
  @Test
  void anExecutedResponseNodeKeepsItsTwoOutputsAlsoWhenSavedAgain() throws Exception {
    Path unpacked =
        Archives.unpack(
            Build.root().resolve("test/snapshots/workflow-1.0.0.knwf"), folder.resolve("frozen"));
    Archives.stampForEveryKnime(unpacked);
    Rows roots;
    try (Workflow frozen = Workflow.open(unpacked)) {
      Node response = frozen.node(Backshift.RESPONSE.title);
      roots = response.port("roots").rows();
      response.container().setDirty();
      frozen.save();
    }
    try (Workflow frozen = Workflow.open(unpacked)) {
      Node response = frozen.node(Backshift.RESPONSE.title);
      assertThat(response.port("roots").rows()).isEqualTo(roots);
      frozen.manager().resetAndConfigureNode(response.container().getID());
      frozen.execute();
      assertThat(response.ports()).map(Port::name).containsExactly("Responses", "Roots");
    }
  }

  private void record(Path archive) throws Exception {
    Plant.writeFleet(
        Files.createDirectories(workflow.folder().resolve("data")).resolve("fleet.csv"));
    Port data = StandardNodes.csvReaderInDataArea(workflow, "fleet.csv");
    Port model = null;
    for (Backshift kind : new TreeSet<>(SETTINGS.keySet())) {
      Node node = kind.addBehind(workflow, model, data).configure(SETTINGS.get(kind));
      model = model == null ? node.port("model") : model;
    }
    workflow.execute();
    workflow.save();
    Archives.pack(workflow.folder(), archive);
  }
}
