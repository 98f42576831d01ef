package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.WorkflowLoadResult;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

/** An open KNIME workflow. */
public record Workflow(WorkflowManager manager, Path folder) implements AutoCloseable {
  public static Workflow create(Path folder) throws IOException {
    Files.createDirectories(folder);
    return new Workflow(
        WorkflowManager.ROOT.createAndAddProject(
            folder.getFileName().toString(), new WorkflowCreationHelper(context(folder))),
        folder);
  }

  /** Opens a saved workflow, and fails if KNIME has anything to say about it. */
  public static Workflow open(Path folder) throws Exception {
    WorkflowLoadResult result =
        WorkflowManager.loadProject(
            folder.toFile(), new ExecutionMonitor(), new WorkflowLoadHelper(context(folder)));
    assertThat(result.getType().name()).as(result.toString()).isEqualTo("Ok");
    return new Workflow(result.getWorkflowManager(), folder);
  }

  private static WorkflowContextV2 context(Path folder) {
    return WorkflowContextV2.forTemporaryWorkflow(folder, null);
  }

  /** The factory as KNIME finds it: by name, through the extension point. */
  public static NodeFactory<NodeModel> factory(String name) throws Exception {
    return NodeFactoryProvider.getInstance()
        .getNodeFactory(name)
        .orElseThrow(() -> new AssertionError("KNIME does not know " + name));
  }

  /** Adds a node, and wires its table ports, in order, to the given ports. */
  public Node add(String factory, Port... sources) throws Exception {
    Node node = node(manager.createAndAddNode(factory(factory)));
    for (int index = 0; index < sources.length; index++) {
      node.connect(index, sources[index]);
    }
    return node;
  }

  public Node node(NodeID id) {
    return new Node((NativeNodeContainer) manager.getNodeContainer(id));
  }

  /** The first node of that name. */
  public Node node(String name) {
    return manager.getNodeContainers().stream()
        .filter(container -> container.getName().equals(name))
        .map(container -> node(container.getID()))
        .findFirst()
        .orElseThrow();
  }

  /** Executes every node, and fails with the nodes' messages unless all succeed. */
  public void execute() {
    boolean succeeded = manager.executeAllAndWaitUntilDone();
    Map<String, String> messages = new TreeMap<>();
    for (NodeContainer node : manager.getNodeContainers()) {
      messages.put(node.getNameWithID(), node.getNodeMessage().getMessage());
    }
    assertThat(succeeded).as("execution: %s", messages).isTrue();
  }

  public void save() throws Exception {
    manager.save(folder.toFile(), new ExecutionMonitor(), true);
  }

  @Override
  public void close() {
    WorkflowManager.ROOT.removeProject(manager.getID());
  }
}
