package org.backshift.knime;

import org.backshift.estimators.CancelledException;
import org.backshift.estimators.Progress;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** One share of a node's progress bar, and its cancel button. */
final class NodeProgress implements Progress {
  private final ExecutionMonitor monitor;

  NodeProgress(ExecutionMonitor whole, double share) {
    monitor = whole.createSubProgress(share);
  }

  @Override
  public void checkCancelled() {
    try {
      monitor.checkCanceled();
    } catch (CanceledExecutionException cancelled) {
      throw new CancelledException();
    }
  }

  @Override
  public void report(double fraction, String message) {
    monitor.setProgress(fraction, message);
  }
}
