package org.knime.core.node;

public interface NodeSettingsRO {
  int getInt(String key) throws InvalidSettingsException;

  String getString(String key) throws InvalidSettingsException;
}
