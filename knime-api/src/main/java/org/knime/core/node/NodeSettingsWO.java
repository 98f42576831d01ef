package org.knime.core.node;

public interface NodeSettingsWO {
  NodeSettingsWO addNodeSettings(String key);

  void addStringArray(String key, String... values);

  void addInt(String key, int value);

  void addString(String key, String value);
}
