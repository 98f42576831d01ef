package org.backshift.knime.node;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.backshift.knime.dialog.ColumnKind;
import org.backshift.knime.dialog.DataColumns;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeID;

/** KNIME's Group Loop, as a node inside it can tell it from the flow variables. */
final class GroupLoop {
  private GroupLoop() {}

  /** The columns by which the loops around the running node go. Each has a variable of its name. */
  static List<String> columns(DataColumns data) {
    List<FlowVariable> variables = IncomingVariables.all();
    Set<NodeID> starts =
        variables.stream()
            .filter(variable -> variable.getName().equals("groupIdentifier"))
            .map(variable -> variable.getOwner())
            .collect(Collectors.toSet());
    Set<String> names =
        variables.stream()
            .filter(variable -> starts.contains(variable.getOwner()))
            .map(FlowVariable::getName)
            .collect(Collectors.toSet());
    return data.names(ColumnKind.KEY).stream().filter(names::contains).toList();
  }
}
