package org.knime.core.node.config;

public interface ConfigWO {
  void addBoolean(String key, boolean value);
}
