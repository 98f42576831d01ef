package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeFactory;

/** What KNIME's node repository and help panel get. */
class NodeRepositoryTest extends InWorkflow {
  private static List<IConfigurationElement> contributions(String point) {
    return Arrays.stream(
            Platform.getExtensionRegistry()
                .getConfigurationElementsFor("org.knime.workbench.repository." + point))
        .filter(element -> element.getContributor().getName().equals("org.backshift.knime"))
        .toList();
  }

  @Test
  void everyNodeIsInTheExtensionsOwnCategory() {
    IConfigurationElement category = contributions("categories").get(0);
    assertThat(category.getAttribute("path")).isEqualTo("/community");
    assertThat(Platform.getBundle("org.backshift.knime").getEntry(category.getAttribute("icon")))
        .isNotNull();
    assertThat(contributions("nodes"))
        .allMatch(
            node ->
                node.getAttribute("category-path")
                    .equals("/community/" + category.getAttribute("level-id")))
        .extracting(node -> node.getAttribute("factory-class"))
        .containsExactlyElementsOf(
            Arrays.stream(Backshift.values()).map(node -> node.factory).toList());
  }

  @ParameterizedTest
  @EnumSource
  void hasItsNameAndItsOwnIcon(Backshift kind) throws Exception {
    NodeFactory<?> factory = Workflow.factory(kind.factory);
    assertThat(factory.getNodeName()).isEqualTo(kind.title);
    assertThat(factory.getIcon().getPath()).endsWith("/icons/" + kind.command + ".png");
    BufferedImage icon = ImageIO.read(factory.getIcon());
    assertThat(List.of(icon.getWidth(), icon.getHeight())).containsOnly(16);
  }

  @ParameterizedTest
  @EnumSource
  void theHelpExplainsEveryPortAndField(Backshift kind) throws Exception {
    Node node = kind.add(workflow);
    NodeDescription help = node.container().getNode().invokeGetNodeDescription();
    for (int port = 0; port < node.container().getNrInPorts() - 1; port++) {
      assertThat(help.getInportDescription(port)).hasSizeGreaterThan(25);
    }
    for (int port = 0; port < node.container().getNrOutPorts() - 1; port++) {
      assertThat(help.getOutportDescription(port)).hasSizeGreaterThan(25);
    }
    assertThat(help.getViewDescription(0)).isNotBlank();
    Map<String, String> options = new HashMap<>();
    help.getDialogOptionGroups().stream()
        .flatMap(group -> group.getOptions().stream())
        .forEach(option -> options.put(option.getName(), option.getDescription()));
    for (JsonElement field : new Dialog(node).fields().asMap().values()) {
      String title = field.getAsJsonObject().get("title").getAsString();
      assertThat(options.get(title)).as(title).hasSizeGreaterThan(25);
    }
  }
}
