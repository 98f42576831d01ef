package org.knime.core.node.config;

public interface ConfigRO {
  boolean getBoolean(String key, boolean fallback);
}
