package org.backshift.knime.node;

import java.util.ArrayList;
import java.util.List;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeContext;

/** The flow variables that reach the running node. */
final class IncomingVariables {
  private IncomingVariables() {}

  /** Also those that a namesake hides: where branches join, KNIME offers only the top one's. */
  static List<FlowVariable> all() {
    List<FlowVariable> variables = new ArrayList<>();
    for (Object entry : NodeContext.getContext().getNodeContainer().getFlowObjectStack()) {
      if (entry instanceof FlowVariable variable) {
        variables.add(variable);
      }
    }
    return variables;
  }
}
