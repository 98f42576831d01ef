package org.backshift.knime.node;

import java.util.function.Function;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.Progress;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** One share of a node's progress bar, and its cancel button. */
final class NodeProgress implements Progress {
  private final ExecutionMonitor monitor;

  private NodeProgress(ExecutionMonitor monitor) {
    this.monitor = monitor;
  }

  /** Does one stage of the work. Its share is full afterwards, whatever the stage has reported. */
  static <T> T stage(
      ExecutionMonitor whole, double share, String name, Function<Progress, T> work) {
    Progress progress = new NodeProgress(whole.createSubProgress(share));
    progress.report(0, name);
    T result = work.apply(progress);
    progress.report(1, "");
    return result;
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
