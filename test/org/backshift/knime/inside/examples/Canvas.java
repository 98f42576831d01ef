package org.backshift.knime.inside.examples;

import java.nio.file.Files;
import java.nio.file.Path;
import org.backshift.knime.harness.Build;
import org.backshift.knime.inside.Node;
import org.backshift.knime.inside.Port;
import org.backshift.knime.inside.StandardNodes;
import org.backshift.knime.inside.Workflow;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.AnnotationData;
import org.knime.core.node.workflow.NodeUIInformation;

/** Lays a workflow out on a grid, with a label under each node and a note above all. */
public record Canvas(Workflow workflow) {
  static final Path EXAMPLES = Build.root().resolve("examples");

  private static final int COLUMN_WIDTH = 190;
  private static final int ROW_HEIGHT = 150;
  private static final int NOTE_HEIGHT = 130;
  private static final int WHITE = 0xffffff;
  private static final int YELLOW = 0xffd800;

  public Node place(Node node, int column, int row, String label) {
    node.container()
        .setUIInformation(
            NodeUIInformation.builder()
                .setNodeLocation(
                    80 + COLUMN_WIDTH * column, NOTE_HEIGHT + 80 + ROW_HEIGHT * row, -1, -1)
                .setHasAbsoluteCoordinates(true)
                .build());
    AnnotationData text = node.container().getNodeAnnotation().getData().clone();
    text.setText(label);
    text.setBgColor(WHITE);
    text.setAlignment(AnnotationData.TextAlignment.CENTER);
    node.container().getNodeAnnotation().copyFrom(text, true);
    return node;
  }

  public void explain(String text) {
    AnnotationData note = new AnnotationData();
    note.setText(text);
    note.setDimension(20, 10, 5 * COLUMN_WIDTH, NOTE_HEIGHT);
    note.setBgColor(WHITE);
    note.setBorderSize(4);
    note.setBorderColor(YELLOW);
    workflow.manager().addWorkflowAnnotation(note, -1);
  }

  /** Copies a file of examples/ into the workflow, and reads it from there. */
  Port read(String file, int row, String label) throws Exception {
    Files.copy(
        EXAMPLES.resolve(file),
        Files.createDirectories(workflow.folder().resolve("data")).resolve(file));
    Port table = StandardNodes.csvReaderInDataArea(workflow, file);
    place(table.node(), 0, row, label);
    return table;
  }

  /** Writes to the workflow's data folder, anew at each run. */
  void write(Port table, String file, int column, int row) throws Exception {
    Node writer = StandardNodes.csvWriter(workflow, table, workflow.folder().resolve(file));
    NodeSettings settings = writer.settings();
    NodeSettings chooser =
        settings
            .getNodeSettings("model")
            .getNodeSettings("settings")
            .getNodeSettings("file_chooser_settings");
    chooser.addString("if_path_exists", "overwrite");
    NodeSettings location = chooser.getNodeSettings("path");
    location.addString("file_system_type", "RELATIVE");
    location.addString("file_system_specifier", "knime.workflow.data");
    location.addString("path", file);
    writer.load(settings);
    place(writer, column, row, "data/" + file);
  }
}
