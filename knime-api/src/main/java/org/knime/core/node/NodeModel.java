package org.knime.core.node;

import java.io.File;
import java.io.IOException;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.property.hilite.HiLiteHandler;
import org.knime.core.node.workflow.VariableType;

public abstract class NodeModel {
  protected NodeModel(PortType[] inputs, PortType[] outputs) {}

  protected native DataTableSpec[] configure(DataTableSpec[] inputs)
      throws InvalidSettingsException;

  protected native BufferedDataTable[] execute(BufferedDataTable[] inputs, ExecutionContext context)
      throws Exception;

  protected abstract void reset();

  protected abstract void saveInternals(File folder, ExecutionMonitor monitor) throws IOException;

  protected abstract void loadInternals(File folder, ExecutionMonitor monitor) throws IOException;

  protected abstract void saveSettingsTo(NodeSettingsWO settings);

  protected abstract void validateSettings(NodeSettingsRO settings) throws InvalidSettingsException;

  protected abstract void loadValidatedSettingsFrom(NodeSettingsRO settings)
      throws InvalidSettingsException;

  protected native HiLiteHandler getOutHiLiteHandler(int output);

  public final native HiLiteHandler getInHiLiteHandler(int input);

  protected final native void setWarningMessage(String message);

  protected final native void pushFlowVariableInt(String name, int value);

  protected final native void pushFlowVariableDouble(String name, double value);

  protected final native void pushFlowVariableString(String name, String value);

  protected final native <T> void pushFlowVariable(String name, VariableType<T> type, T value);
}
