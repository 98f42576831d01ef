package org.backshift.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.backshift.knime.harness.Build;
import org.backshift.knime.harness.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContentsIT {
  private static final String NOTICES = "THIRD-PARTY-NOTICES.txt";

  /** Each library in the jars, and its name in the notices. */
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "org/ejml/", "EJML",
          "pabeles/", "EJML",
          "org/hipparchus/", "Hipparchus",
          "j2html/", "j2html",
          "com/google/gson/", "Gson",
          "com/google/errorprone/annotations/", "Error Prone",
          "picocli/", "picocli",
          "de/siegmar/fastcsv/", "FastCSV",
          "ch/randelshofer/fastdoubleparser/", "FastDoubleParser");

  @TempDir Path folder;

  @Test
  void theSiteOffersTheFeatureInACategory() throws IOException {
    Path site = Dist.unzip(Dist.SITE, folder);

    assertThat(site.resolve(NOTICES)).hasSameTextualContentAs(Build.root().resolve(NOTICES));
    assertThat(site.resolve("content.xml"))
        .content()
        .containsPattern(
            "(?s)<unit id='org.backshift'((?!</unit>).)*type.category' value='true'((?!</unit>).)*"
                + Director.FEATURE)
        .doesNotContain("file:");
    // By this, KNIME's search for updates knows that it replaces every earlier build.
    assertThat(site.resolve("content.xml"))
        .content()
        .containsPattern(
            "<update id='" + Director.FEATURE + "' range='\\[0.0.0,[0-9.]+v\\d{12}\\)'");
    assertThat(site.resolve("artifacts.xml")).content().contains("sha-256").doesNotContain("file:");
  }

  @Test
  void theDropinsFolderHoldsTheSameTwoBundles() throws IOException {
    Path site = Dist.unzip(Dist.SITE, folder.resolve("site")).resolve("plugins");
    Path dropins = Dist.unzip(Dist.DROPINS, folder.resolve("dropins")).resolve("backshift/plugins");

    assertThat(Folders.files(dropins)).hasSize(2).isEqualTo(Folders.files(site));
    for (Path bundle : Folders.files(dropins)) {
      assertThat(dropins.resolve(bundle)).hasSameBinaryContentAs(site.resolve(bundle));
    }
    assertThat(dropins.resolveSibling(NOTICES)).isNotEmptyFile();
  }

  @Test
  void theEstimatorsBundleKeepsItsLibrariesToItself() throws IOException {
    Path plugins = Dist.unzip(Dist.SITE, folder).resolve("plugins");
    try (JarFile bundle = new JarFile(plugins.resolve(Folders.files(plugins).get(0)).toFile())) {
      Attributes headers = bundle.getManifest().getMainAttributes();

      assertThat(bundle.getEntry("org/ejml/data/DMatrixRMaj.class")).isNotNull();
      assertThat(headers.getValue("Import-Package")).isNull();
      assertThat(headers.getValue("Export-Package").replaceAll("\"[^\"]*\"", "").split(","))
          .allMatch(export -> export.startsWith("org.backshift.estimators"));
    }
  }

  @Test
  void everyLibraryThatShipsIsInTheNotices() throws IOException {
    try (JarFile jar = new JarFile(Dist.COMMAND_LINE.toFile())) {
      List<String> foreign =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("org/backshift/"))
              .toList();

      assertThat(foreign).allMatch(name -> LIBRARIES.keySet().stream().anyMatch(name::contains));
      assertThat(jar.getEntry("META-INF/" + NOTICES)).isNotNull();
    }
    assertThat(Files.readString(Dist.SITE.resolveSibling(NOTICES))).contains(LIBRARIES.values());
  }
}
