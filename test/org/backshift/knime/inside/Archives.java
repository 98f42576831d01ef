package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;
import org.backshift.knime.harness.Folders;
import org.knime.core.node.workflow.WorkflowExporter;
import org.knime.core.util.FileUtil;

/** Workflows as .knwf files, by KNIME's own code. */
public final class Archives {
  public static final String FEATURE = "org.backshift.knime.feature.feature.group";

  private static final Pattern BACKSHIFT_VERSION =
      Pattern.compile(
          "(?s)value=\"org\\.backshift\\.knime\".*?\"node-bundle-version\"[^>]*value=\"(\\d+\\.\\d+\\.\\d+)");

  private Archives() {}

  /** Draws a new workflow in the folder, and exports it. */
  public static void record(Path folder, Path archive, ThrowingConsumer<Workflow> drawing)
      throws Exception {
    // KNIME names the user as the workflow's author.
    String user = System.setProperty("user.name", "Backshift");
    try (Workflow workflow = Workflow.create(folder)) {
      drawing.accept(workflow);
      workflow.save();
      Files.createDirectories(archive.getParent());
      pack(folder, archive);
    } finally {
      System.setProperty("user.name", user);
    }
  }

  /** Exports a saved workflow with its data, for any KNIME that Backshift runs in. */
  public static void pack(Path workflow, Path archive) throws IOException {
    stampForEveryKnime(workflow);
    nameTheExtension(workflow);
    WorkflowExporter<IOException> exporter = new WorkflowExporter<>(false);
    try (OutputStream bytes = Files.newOutputStream(archive)) {
      exporter.exportInto(
          exporter.collectResourcesToCopy(List.of(workflow), workflow.getParent()),
          bytes,
          share -> {});
    }
  }

  /** KNIME refuses a workflow from a later version, and compares even the qualifiers. */
  static void stampForEveryKnime(Path workflow) throws IOException {
    Path file = workflow.resolve("workflow.knime");
    Files.writeString(file, withEntry(Files.readString(file), "created_by", "5.8.0"));
  }

  /** KNIME offers to install a missing node's feature, but writes it only if p2 installed it. */
  private static void nameTheExtension(Path workflow) throws IOException {
    for (Path name : Folders.files(workflow)) {
      Path file = workflow.resolve(name);
      String text = name.endsWith("settings.xml") ? Files.readString(file) : "";
      Matcher version = BACKSHIFT_VERSION.matcher(text);
      if (version.find()) {
        text = withEntry(text, "node-bundle-version", version.group(1));
        text = withEntry(text, "node-feature-version", version.group(1));
        text = withEntry(text, "node-feature-name", "Backshift");
        text = withEntry(text, "node-feature-vendor", "Backshift");
        Files.writeString(file, withEntry(text, "node-feature-symbolic-name", FEATURE));
      }
    }
  }

  private static String withEntry(String settings, String key, String value) {
    String start = "<entry key=\"" + key + "\" type=\"xstring\"";
    assertThat(settings).contains(start);
    return settings.replaceFirst(start + "[^>]*>", start + " value=\"" + value + "\"/>");
  }

  /** Returns the workflow's folder. */
  public static Path unpack(Path archive, Path into) throws IOException {
    FileUtil.unzip(archive.toFile(), Files.createDirectories(into).toFile());
    try (Stream<Path> entries = Files.list(into)) {
      return entries.findFirst().orElseThrow();
    }
  }
}
