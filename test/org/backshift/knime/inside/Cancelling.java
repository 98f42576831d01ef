package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Presses a running node's cancel button. */
final class Cancelling {
  private static final int PATIENCE_SECONDS = 120;

  private Cancelling() {}

  /** Starts the workflow, and returns once the node's progress bar has passed the share. */
  static void runUntil(Node node, double share) throws InterruptedException {
    CountDownLatch passed = new CountDownLatch(1);
    node.container()
        .addProgressListener(
            event -> {
              Double done = event.getNodeProgress().getProgress();
              if (done != null && done > share) {
                passed.countDown();
              }
            });
    node.container().getParent().executeAll();
    while (!passed.await(10, TimeUnit.MILLISECONDS)) {
      assertThat(node.container().getNodeContainerState().isExecutionInProgress())
          .as("still running: %s", node.message())
          .isTrue();
    }
  }

  /** Cancels, and returns once the node has stopped. */
  static void cancel(Node node) throws InterruptedException {
    node.container().getParent().cancelExecution(node.container());
    assertThat(
            node.container().getParent().waitWhileInExecution(PATIENCE_SECONDS, TimeUnit.SECONDS))
        .isTrue();
    assertThat(node.message()).isEqualTo("Execution canceled");
  }
}
