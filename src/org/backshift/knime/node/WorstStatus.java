package org.backshift.knime.node;

import java.util.List;
import java.util.Map;
import org.knime.core.node.workflow.FlowVariable;

/** The worst status of the running node and of every Backshift node before it, on any branch. */
final class WorstStatus {
  static final String VARIABLE = "backshift_worst_status";

  private static final String OWN_VARIABLE = "backshift_status";
  private static final List<String> BEST_FIRST = List.of("ok", "warning", "failed");

  private WorstStatus() {}

  static String including(Map<String, Object> ownVariables) {
    int worst = Math.max(0, BEST_FIRST.indexOf(String.valueOf(ownVariables.get(OWN_VARIABLE))));
    for (FlowVariable variable : IncomingVariables.all()) {
      if (List.of(VARIABLE, OWN_VARIABLE).contains(variable.getName())) {
        worst = Math.max(worst, BEST_FIRST.indexOf(variable.getValueAsString()));
      }
    }
    return BEST_FIRST.get(worst);
  }
}
