package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The progress bar and the cancel button. */
class CancelTest extends InWorkflow {
  /** Reading the table is the first tenth of the bar. */
  private static final double READ = 0.1;

  @ParameterizedTest
  @EnumSource(names = {"ARMAX", "ORDER", "ARMMAX"})
  void cancellingInMidFitLeavesTheNodeReadyToRun(Backshift kind) throws Exception {
    Extra plants = Extra.texts("plant", row -> "plant " + row / 100);
    Port data = Plant.simulate(200_000, 1).add(workflow, plants);
    Node node = kind.add(workflow, data).configure("{outputs: [y], group: plant}");

    Cancelling.runUntil(node, READ);
    Cancelling.cancel(node);

    assertThat(node.state()).isEqualTo("CONFIGURED");
    assertThat(node.view()).contains("There is no report yet");
  }
}
