package org.backshift.knime.inside;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.knime.core.node.workflow.WorkflowExporter;
import org.knime.core.util.FileUtil;

/** Workflows as .knwf files, by KNIME's own code. */
public final class Archives {
  private Archives() {}

  /** Exports a saved workflow with its data. */
  public static void pack(Path workflow, Path archive) throws IOException {
    WorkflowExporter<IOException> exporter = new WorkflowExporter<>(false);
    try (OutputStream bytes = Files.newOutputStream(archive)) {
      exporter.exportInto(
          exporter.collectResourcesToCopy(List.of(workflow), workflow.getParent()),
          bytes,
          share -> {});
    }
  }

  /** Returns the workflow's folder. */
  public static Path unpack(Path archive, Path into) throws IOException {
    FileUtil.unzip(archive.toFile(), Files.createDirectories(into).toFile());
    try (Stream<Path> entries = Files.list(into)) {
      return entries.findFirst().orElseThrow();
    }
  }
}
