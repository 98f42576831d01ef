package org.backshift.knime.inside;

import java.io.File;
import java.util.List;
import java.util.function.IntFunction;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;
import org.knime.node.impl.description.DefaultNodeDescriptionUtil;
import org.knime.node.impl.description.PortDescription;

/** A node that emits the cells a test makes, of any type. */
@SuppressWarnings("removal") // The Swing methods are deprecated, but still abstract.
public final class SourceNodeFactory extends NodeFactory<NodeModel> {
  /** Adds such a node. Its row keys are "sample 0", "sample 1" and so on. */
  public static Port add(
      Workflow workflow, DataTableSpec spec, int rows, IntFunction<List<DataCell>> cells)
      throws Exception {
    Node node = workflow.add(SourceNodeFactory.class.getName());
    ((Source) node.container().getNodeModel()).content = new Content(spec, rows, cells);
    node.load(node.settings());
    workflow.manager().resetAndConfigureNode(node.container().getID());
    return node.port(0);
  }

  private record Content(DataTableSpec spec, int rows, IntFunction<List<DataCell>> cells) {}

  @Override
  protected NodeDescription createNodeDescription() {
    List<PortDescription> out = List.of(PortDescription.fixedPort("Data", "The test's cells."));
    return DefaultNodeDescriptionUtil.createNodeDescription(
        "Test Source",
        "",
        List.of(),
        out,
        "",
        "",
        List.of(),
        null,
        List.of(),
        null,
        List.of(),
        null);
  }

  @Override
  public NodeModel createNodeModel() {
    return new Source();
  }

  @Override
  protected int getNrNodeViews() {
    return 0;
  }

  @Override
  public NodeView<NodeModel> createNodeView(int index, NodeModel model) {
    return null;
  }

  @Override
  protected boolean hasDialog() {
    return false;
  }

  @Override
  protected NodeDialogPane createNodeDialogPane() {
    return null;
  }

  private static final class Source extends NodeModel {
    private Content content;

    Source() {
      super(0, 1);
    }

    @Override
    protected DataTableSpec[] configure(DataTableSpec[] none) {
      return new DataTableSpec[] {content == null ? null : content.spec()};
    }

    @Override
    protected BufferedDataTable[] execute(BufferedDataTable[] none, ExecutionContext context) {
      BufferedDataContainer table = context.createDataContainer(content.spec());
      for (int row = 0; row < content.rows(); row++) {
        table.addRowToTable(new DefaultRow("sample " + row, content.cells().apply(row)));
      }
      table.close();
      return new BufferedDataTable[] {table.getTable()};
    }

    @Override
    protected void loadInternals(File folder, ExecutionMonitor monitor) {}

    @Override
    protected void saveInternals(File folder, ExecutionMonitor monitor) {}

    @Override
    protected void saveSettingsTo(NodeSettingsWO settings) {}

    @Override
    protected void validateSettings(NodeSettingsRO settings) {}

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO settings) {}

    @Override
    protected void reset() {}
  }
}
