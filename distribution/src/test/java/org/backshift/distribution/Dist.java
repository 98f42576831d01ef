package org.backshift.distribution;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.backshift.knime.harness.Build;
import org.backshift.knime.harness.Folders;

/** What the build has left for users. */
final class Dist {
  static final Path SITE = Build.root().resolve("dist/backshift-update-site.zip");
  static final Path DROPINS = SITE.resolveSibling("backshift-dropins.zip");
  static final Path COMMAND_LINE = SITE.resolveSibling("backshift-cli.jar");
  static final Path EXAMPLES = Build.root().resolve("examples");

  private Dist() {}

  static Path unzip(Path archive, Path folder) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(archive)) {
      for (Path entry : Folders.files(zip.getPath("/"))) {
        Path file = folder.resolve(entry.toString());
        Files.createDirectories(file.getParent());
        Files.copy(zip.getPath("/").resolve(entry), file);
      }
    }
    return folder;
  }
}
