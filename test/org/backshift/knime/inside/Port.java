package org.backshift.knime.inside;

import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.workflow.NodeOutPort;

/** An output port, counted from 0 as the node's help does; -1 is the flow variable port. */
public record Port(Node node, int index) {
  public String name() {
    return port().getPortName();
  }

  /** Null while KNIME does not know the columns. */
  public DataTableSpec spec() {
    return (DataTableSpec) port().getPortObjectSpec();
  }

  public BufferedDataTable table() {
    return (BufferedDataTable) port().getPortObject();
  }

  public Rows rows() {
    return Rows.of(table());
  }

  private NodeOutPort port() {
    return node.container().getOutPort(index + 1);
  }
}
