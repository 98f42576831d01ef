package org.backshift.knime;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.node.impl.description.PortDescription;

/**
 * A port of a node.
 *
 * @param table the analysis's name for the table; capitalised, it is the port's name
 */
record TablePort(String table, String help, boolean optional) {
  TablePort(String table, String help) {
    this(table, help, false);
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
