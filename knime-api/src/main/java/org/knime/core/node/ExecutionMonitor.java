package org.knime.core.node;

public class ExecutionMonitor {
  public native void checkCanceled() throws CanceledExecutionException;

  public native ExecutionMonitor createSubProgress(double share);

  public native void setProgress(double fraction, String message);
}
