package org.backshift.knime.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The plug-in's own files agree with each other. This needs no KNIME. */
class PluginFilesTest {
  @Test
  void theManifestHasTheVersionOfTheBuild() throws IOException {
    assertThat(Files.readAllLines(Build.root().resolve("META-INF/MANIFEST.MF")))
        .contains("Bundle-Version: " + System.getProperty("backshift.version") + ".qualifier");
  }

  @Test
  void everyNodeFactoryIsRegistered() throws IOException {
    List<String> registered =
        Pattern.compile("factory-class=\"org\\.backshift\\.knime\\.(?:\\w+\\.)?(\\w+)\"")
            .matcher(Files.readString(Build.target().resolve("classes/plugin.xml")))
            .results()
            .map(match -> match.group(1) + ".java")
            .toList();
    List<String> written =
        Folders.files(Build.root().resolve("src")).stream()
            .map(file -> file.getFileName().toString())
            .filter(name -> name.endsWith("NodeFactory.java") && !name.startsWith("Analysis"))
            .toList();
    assertThat(registered).isNotEmpty().containsExactlyInAnyOrderElementsOf(written);
  }

  @Test
  void knimesInternalTypesAreUsedInTwoFiles() throws IOException {
    Path sources = Build.root().resolve("src");
    List<String> users = new ArrayList<>();
    for (Path file : Folders.files(sources)) {
      if (Files.readString(sources.resolve(file)).contains("org.knime.core.webui")) {
        users.add(file.getFileName().toString());
      }
    }
    assertThat(users).containsExactlyInAnyOrder("AnalysisNodeFactory.java", "SavedParameters.java");
  }
}
