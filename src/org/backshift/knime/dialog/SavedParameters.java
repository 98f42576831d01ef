package org.backshift.knime.dialog;

import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.webui.node.dialog.defaultdialog.NodeParametersUtil;
import org.knime.node.parameters.NodeParameters;

/** Loads and saves parameters by KNIME's own rules, which only an internal class of it offers. */
public final class SavedParameters {
  private SavedParameters() {}

  public static <P extends NodeParameters> P defaults(Class<P> type) {
    return NodeParametersUtil.createSettings(type);
  }

  public static <P extends NodeParameters> P load(Class<P> type, NodeSettingsRO settings)
      throws InvalidSettingsException {
    return NodeParametersUtil.loadSettings(settings, type);
  }

  public static void save(NodeParameters parameters, NodeSettingsWO settings) {
    NodeParametersUtil.saveSettings(parameters.getClass(), parameters, settings);
  }
}
