package org.knime.core.node;

public interface NodeSettingsRO {
  boolean containsKey(String key);

  NodeSettingsRO getNodeSettings(String key) throws InvalidSettingsException;

  String[] getStringArray(String key, String... fallback);

  int getInt(String key) throws InvalidSettingsException;

  String getString(String key) throws InvalidSettingsException;
}
