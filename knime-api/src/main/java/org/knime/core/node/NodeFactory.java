package org.knime.core.node;

import org.knime.core.node.config.ConfigRO;
import org.knime.core.node.config.ConfigWO;

public abstract class NodeFactory<T extends NodeModel> {
  public enum NodeType {
    Learner,
    Manipulator,
    Other,
    Predictor
  }

  protected NodeFactory(boolean initialiseLater) {}

  public native void init();

  protected native NodeDescription createNodeDescription();

  public abstract T createNodeModel();

  protected abstract int getNrNodeViews();

  public abstract NodeView<T> createNodeView(int index, T model);

  protected abstract boolean hasDialog();

  protected abstract NodeDialogPane createNodeDialogPane();

  public native void loadAdditionalFactorySettings(ConfigRO saved) throws InvalidSettingsException;

  public native void saveAdditionalFactorySettings(ConfigWO saved);
}
