package org.backshift.knime.node;

import java.util.List;
import org.backshift.knime.dialog.AnalysisParameters;
import org.knime.core.node.NodeFactory.NodeType;

/**
 * All that sets one node apart. The texts are XML fragments for KNIME's help panel.
 *
 * @param icon a file in icons/
 * @param keywords further words by which the node search finds it
 */
public record NodeDefinition(
    String name,
    String icon,
    NodeType type,
    Class<? extends AnalysisParameters> parameters,
    String summary,
    String help,
    List<TablePort> inputs,
    List<TablePort> outputs,
    String viewHelp,
    List<String> keywords) {
  /** This node with only so many of its outputs. */
  public NodeDefinition withFirstOutputs(int count) {
    return new NodeDefinition(
        name,
        icon,
        type,
        parameters,
        summary,
        help,
        inputs,
        outputs.subList(0, count),
        viewHelp,
        keywords);
  }
}
