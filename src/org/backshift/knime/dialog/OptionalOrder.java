package org.backshift.knime.dialog;

import java.util.Optional;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;

/**
 * Stores an order that can be left out as one number, -1 for automatic. KNIME's own form has a
 * second key for the tick, and would ignore a flow variable while that is off.
 */
public abstract class OptionalOrder implements NodeParametersPersistor<Optional<Integer>> {
  private static final int AUTOMATIC = -1;

  private final String key;

  protected OptionalOrder(String key) {
    this.key = key;
  }

  @Override
  public final Optional<Integer> load(NodeSettingsRO settings) throws InvalidSettingsException {
    return Optional.of(settings.getInt(key)).filter(order -> order != AUTOMATIC);
  }

  @Override
  public final void save(Optional<Integer> order, NodeSettingsWO settings) {
    settings.addInt(key, order.orElse(AUTOMATIC));
  }

  @Override
  public final String[][] getConfigPaths() {
    return new String[][] {{key}};
  }

  public static final class MaxDelay extends OptionalOrder {
    MaxDelay() {
      super("maxDelay");
    }
  }

  public static final class Difference extends OptionalOrder {
    Difference() {
      super("difference");
    }
  }

  public static final class Season extends OptionalOrder {
    Season() {
      super("season");
    }
  }

  public static final class Period extends OptionalOrder {
    Period() {
      super("period");
    }
  }

  public static final class Na extends OptionalOrder {
    Na() {
      super("na");
    }
  }

  public static final class Nb extends OptionalOrder {
    Nb() {
      super("nb");
    }
  }

  public static final class Nc extends OptionalOrder {
    Nc() {
      super("nc");
    }
  }
}
