package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.backshift.knime.harness.Build;

/** Texts kept in test/snapshots. {@code -Dbackshift.record=snapshots} writes them anew. */
final class Snapshot {
  private Snapshot() {}

  static void check(String name, String actual) throws IOException {
    Path file = Build.root().resolve("test/snapshots").resolve(name);
    if (System.getProperty("backshift.record").contains("snapshots")) {
      Files.writeString(file, actual);
    }
    assertThat(actual).isEqualToNormalizingNewlines(Files.readString(file));
  }
}
