package org.backshift.knime.inside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.config.base.AbstractConfigEntry;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.view.NodeViewManager;

/** A node in an open workflow. */
public record Node(NativeNodeContainer container) {
  /** The index of the flow variable port, on either side. */
  public static final int VARIABLES = -1;

  public Port port(int index) {
    return new Port(this, index);
  }

  public List<Port> ports() {
    return IntStream.range(0, container.getNrOutPorts() - 1).mapToObj(this::port).toList();
  }

  /** The output port of that name in the node's help, in any letter case. */
  public Port port(String name) {
    return ports().stream()
        .filter(port -> port.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow();
  }

  public Node connect(int input, Port source) {
    container
        .getParent()
        .addConnection(
            source.node().container().getID(), source.index() + 1, container.getID(), input + 1);
    return this;
  }

  /** Opens the dialog, changes the fields that the JSON object names, and presses OK. */
  public Node configure(String json) {
    new Dialog(this).set(json).apply();
    return this;
  }

  /** All of the node's settings; its own are in the child {@code model}. */
  public NodeSettings settings() {
    NodeSettings settings = new NodeSettings("node");
    container.getParent().saveNodeSettings(container.getID(), settings);
    if (!settings.containsKey("model")) {
      // KNIME leaves them out until the dialog has been applied once.
      container.getNode().saveModelSettingsTo(settings.addNodeSettings("model"));
    }
    return settings;
  }

  /** The settings that the node itself writes, a line for each key. */
  public String savedSettings() throws InvalidSettingsException {
    NodeSettings saved = new NodeSettings("model");
    container.getNode().saveModelSettingsTo(saved);
    StringBuilder text = new StringBuilder();
    for (String key : new TreeSet<>(saved.keySet())) {
      AbstractConfigEntry entry = saved.getEntry(key);
      text.append("%s (%s) = %s".formatted(key, entry.getType(), spelled(entry)).strip())
          .append('\n');
    }
    return text.toString();
  }

  private static String spelled(AbstractConfigEntry entry) {
    if (!(entry instanceof NodeSettings group)) {
      return entry.toStringValue();
    }
    return group.keySet().stream()
        .filter(key -> !key.equals("array-size"))
        .map(key -> (key.matches("\\d+") ? "" : key + ": ") + spelled(group.getEntry(key)))
        .toList()
        .toString();
  }

  public void load(NodeSettings settings) throws InvalidSettingsException {
    container.getParent().loadNodeSettings(container.getID(), settings);
  }

  /** Such as IDLE, CONFIGURED or EXECUTED. */
  public String state() {
    return container.getNodeContainerState().toString();
  }

  /** The warning or error on the node, or the empty string. */
  public String message() {
    return container.getNodeMessage().getMessage();
  }

  /** The flow variables that leave the node. */
  public Map<String, FlowVariable> variables() {
    return container.getOutPort(0).getFlowObjectStack().getAllAvailableFlowVariables();
  }

  /** The view's page, as KNIME serves it to its browser. */
  public String view() throws IOException {
    NodeViewManager views = NodeViewManager.getInstance();
    try (InputStream page =
        views.getPageResourceManager().getPage(NodeWrapper.of(container)).getInputStream()) {
      return new String(page.readAllBytes(), UTF_8);
    }
  }
}
