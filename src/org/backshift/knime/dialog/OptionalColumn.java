package org.backshift.knime.dialog;

import java.util.Optional;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;

/** Stores a column that can be left out as one text, empty for none, like {@link OptionalOrder}. */
public abstract class OptionalColumn implements NodeParametersPersistor<Optional<String>> {
  private final String key;

  protected OptionalColumn(String key) {
    this.key = key;
  }

  @Override
  public final Optional<String> load(NodeSettingsRO settings) throws InvalidSettingsException {
    return Optional.ofNullable(settings.getString(key)).filter(name -> !name.isEmpty());
  }

  @Override
  public final void save(Optional<String> name, NodeSettingsWO settings) {
    settings.addString(key, name.orElse(""));
  }

  @Override
  public final String[][] getConfigPaths() {
    return new String[][] {{key}};
  }

  public static final class Time extends OptionalColumn {
    Time() {
      super("time");
    }
  }

  public static final class Group extends OptionalColumn {
    Group() {
      super("group");
    }
  }

  public static final class Segment extends OptionalColumn {
    Segment() {
      super("segment");
    }
  }
}
