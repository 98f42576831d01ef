package org.backshift.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.backshift.knime.harness.Build;
import org.backshift.knime.harness.Folders;

/** What the build has left for users. */
final class Dist {
  static final Path SITE = Build.root().resolve("dist/backshift-update-site.zip");
  static final Path DROPINS = SITE.resolveSibling("backshift-dropins.zip");
  static final Path COMMAND_LINE = SITE.resolveSibling("backshift-cli.jar");
  static final Path EXAMPLES = Build.root().resolve("examples");

  private Dist() {}

  /** A bundle of version 1.0.0 with nothing in it. */
  static Path emptyBundle(String name, Path folder) throws IOException {
    String headers =
        "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: %s\nBundle-Version: 1.0.0\n";
    Manifest manifest =
        new Manifest(new ByteArrayInputStream(headers.formatted(name).getBytes(UTF_8)));
    Path jar = folder.resolve(name + ".jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }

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
