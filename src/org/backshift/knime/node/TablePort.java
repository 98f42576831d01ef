package org.backshift.knime.node;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.node.impl.description.PortDescription;

/**
 * A port of a node.
 *
 * @param table the analysis's name for the table; capitalised, it is the port's name
 * @param extendsData whether it holds the data's own rows, and so shares their selection
 */
public record TablePort(String table, String help, boolean optional, boolean extendsData) {
  public TablePort(String table, String help) {
    this(table, help, false, false);
  }

  /** An input that may be left open. */
  public static TablePort optional(String table, String help) {
    return new TablePort(table, help, true, false);
  }

  /** An output that holds the data's own rows. */
  public static TablePort extendingData(String table, String help) {
    return new TablePort(table, help, false, true);
  }

  static PortType[] types(List<TablePort> ports) {
    return ports.stream()
        .map(port -> port.optional ? BufferedDataTable.TYPE_OPTIONAL : BufferedDataTable.TYPE)
        .toArray(PortType[]::new);
  }

  PortDescription description() {
    return PortDescription.fixedPort(
        Character.toUpperCase(table.charAt(0)) + table.substring(1), help);
  }
}
