package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.data.RowKey;
import org.knime.core.node.property.hilite.HiLiteHandler;
import org.knime.core.node.property.hilite.KeyEvent;
import org.knime.core.node.wizard.page.WizardPageUtil;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.node.workflow.WorkflowManager;

/** The nodes in a component's page, and the selection of rows. */
class ComponentViewTest extends InWorkflow {
  @Test
  void aComponentShowsTheViewUnlessItStandsInAHiddenComponent() throws Exception {
    Node node = learner(Plant.simulate(100, 1).add(workflow));
    SubNodeContainer inner = wrap(node.container().getID());
    SubNodeContainer outer = wrap(inner.getID());
    WorkflowManager content = outer.getWorkflowManager();
    NodeID innerId =
        content.getNodeContainers().stream()
            .filter(SubNodeContainer.class::isInstance)
            .findFirst()
            .orElseThrow()
            .getID();
    workflow.execute();
    assertThat(WizardPageUtil.getWizardPageNodes(content, true))
        .extracting(NativeNodeContainer::getName)
        .containsExactly(Backshift.ARMAX.title);
    assertThat(WizardPageUtil.getSubPageNodes(content)).containsOnlyKeys(innerId);

    outer.setHideNodeFromWizard(innerId, true);

    assertThat(WizardPageUtil.getSubPageNodes(content)).isEmpty();
  }

  private SubNodeContainer wrap(NodeID node) {
    WorkflowManager manager = workflow.manager();
    NodeID folded =
        manager
            .collapseIntoMetaNode(new NodeID[] {node}, new WorkflowAnnotationID[0], "Component")
            .getCollapsedMetanodeID();
    return (SubNodeContainer)
        manager.getNodeContainer(manager.convertMetaNodeToSubNode(folded).getConvertedNodeID());
  }

  @ParameterizedTest
  @EnumSource
  void onlyATableOfTheDatasOwnRowsSharesItsSelection(Backshift kind) throws Exception {
    Port data = Plant.simulate(200, 1).add(workflow);
    Port model = learner(data).port("model");
    Node node = kind.addBehind(workflow, model, data).configure(kind.leastSettings());
    workflow.execute();

    RowKey selected = new RowKey("sample 7");
    selection(data).fireHiLiteEvent(new KeyEvent(this, selected), false);
    selection(model).fireHiLiteEvent(new KeyEvent(this, new RowKey("Row1")), false);

    for (Port port : node.ports()) {
      assertThat(selection(port).getHiLitKeys())
          .as(port.name())
          .isEqualTo(port.rows().keys().contains("sample 7") ? Set.of(selected) : Set.of());
    }
  }

  private static HiLiteHandler selection(Port port) {
    return port.node().container().getOutputHiLiteHandler(port.index() + 1);
  }
}
