package org.backshift.knime.node;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.webui.data.ApplyDataService;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialog;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.node.view.NodeViewFactory;
import org.knime.core.webui.page.Page;
import org.knime.node.impl.description.DefaultNodeDescriptionUtil;
import org.knime.node.impl.description.ViewDescription;

/**
 * What all factories share. KNIME's internal {@code webui} types are used only here and in {@link
 * SavedParameters}.
 */
@SuppressWarnings("removal") // The Swing methods are deprecated, but still abstract.
public abstract class AnalysisNodeFactory extends NodeFactory<AnalysisNodeModel>
    implements NodeDialogFactory, NodeViewFactory<AnalysisNodeModel> {
  private final NodeDefinition node;

  protected AnalysisNodeFactory(NodeDefinition node) {
    // KNIME's own initialisation would ask for the description before the field is set.
    super(true);
    this.node = node;
    init();
  }

  @Override
  protected final NodeDescription createNodeDescription() {
    return DefaultNodeDescriptionUtil.createNodeDescription(
        node.name(),
        iconPath(),
        node.inputs().stream().map(TablePort::description).toList(),
        node.outputs().stream().map(TablePort::description).toList(),
        node.summary(),
        node.help(),
        List.of(),
        node.parameters(),
        List.of(new ViewDescription("Report", node.viewHelp())),
        node.type(),
        node.keywords(),
        null);
  }

  /** Relative to the factory's package: KNIME garbles an absolute path on Windows. */
  private String iconPath() {
    return getClass().getPackageName().replaceAll("\\w+\\.?", "../") + "icons/" + node.icon();
  }

  @Override
  public final AnalysisNodeModel createNodeModel() {
    return new AnalysisNodeModel(withPortsInUse(node));
  }

  /** The definition for this one node, which may be from a version with fewer ports. */
  protected NodeDefinition withPortsInUse(NodeDefinition definition) {
    return definition;
  }

  @Override
  public final NodeDialog createNodeDialog() {
    return new DefaultNodeDialog(SettingsType.MODEL, node.parameters());
  }

  @Override
  protected final boolean hasDialog() {
    return true;
  }

  /** The classic dialog that only assigns flow variables. */
  @Override
  protected final NodeDialogPane createNodeDialogPane() {
    return NodeDialogManager.createLegacyFlowVariableNodeDialog(createNodeDialog());
  }

  @Override
  public final NodeView createNodeView(AnalysisNodeModel model) {
    return new ReportView(model);
  }

  /** There is no Swing view. */
  @Override
  public final org.knime.core.node.@Nullable NodeView<AnalysisNodeModel> createNodeView(
      int index, AnalysisNodeModel model) {
    return null;
  }

  @Override
  protected final int getNrNodeViews() {
    return 0;
  }

  /** One finished page, with no settings and no calls to the node. */
  private record ReportView(AnalysisNodeModel model) implements NodeView {
    @Override
    public Page getPage() {
      Page.StringSupplier html = model::reportPage;
      return Page.create().fromString(html).relativePath("report.html");
    }

    @Override
    public boolean canBeUsedInReport() {
      return true;
    }

    @Override
    public <D> Optional<InitialDataService<D>> createInitialDataService() {
      return Optional.empty();
    }

    @Override
    public Optional<RpcDataService> createRpcDataService() {
      return Optional.empty();
    }

    @Override
    public <D> Optional<ApplyDataService<D>> createApplyDataService() {
      return Optional.empty();
    }

    @Override
    public void validateSettings(NodeSettingsRO settings) {}

    @Override
    public void loadValidatedSettingsFrom(NodeSettingsRO settings) {}
  }
}
