package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The progress bar and the cancel button. */
class CancelTest extends InWorkflow {
  private static final int ROWS = 200_000;
  private static final int PATIENCE_SECONDS = 120;

  @ParameterizedTest
  @EnumSource(names = {"ARMAX", "ORDER", "ARMMAX"})
  void cancellingInMidFitLeavesTheNodeReadyToRun(Backshift kind) throws Exception {
    Extra plants = Extra.texts("plant", row -> "plant " + row / 100);
    Port data = Plant.simulate(ROWS, 1).add(workflow, plants);
    Node node = kind.add(workflow, data).configure("{outputs: [y], group: plant}");
    CountDownLatch fitting = new CountDownLatch(1);
    // Reading the table is the first tenth of the bar.
    node.container()
        .addProgressListener(
            event -> {
              Double share = event.getNodeProgress().getProgress();
              if (share != null && share > 0.1) {
                fitting.countDown();
              }
            });

    workflow.manager().executeAll();
    while (!fitting.await(10, TimeUnit.MILLISECONDS)) {
      assertThat(node.container().getNodeContainerState().isExecutionInProgress())
          .as("still running: %s", node.message())
          .isTrue();
    }
    workflow.manager().cancelExecution(node.container());

    assertThat(workflow.manager().waitWhileInExecution(PATIENCE_SECONDS, TimeUnit.SECONDS))
        .isTrue();
    assertThat(node.state()).isEqualTo("CONFIGURED");
    assertThat(node.message()).isEqualTo("Execution canceled");
    assertThat(node.view()).contains("There is no report yet");
  }
}
