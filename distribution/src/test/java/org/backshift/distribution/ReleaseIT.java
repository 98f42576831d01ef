package org.backshift.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.jar.JarFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ReleaseIT {
  private static final Instant BUILT = Instant.parse("2027-01-02T03:04:05Z");
  private static final String VERSION = "1.1.0.v202701020304";
  private static final String FEATURE = "features/org.backshift.knime.feature_" + VERSION;
  private static final String BUNDLE = "plugins/org.example_" + VERSION + ".jar";

  @TempDir Path root;

  private Path layOut() throws IOException {
    Release.of(root, "1.1.0", BUILT)
        .layOut(
            Map.of("org.example", Dist.emptyBundle("org.example", root)),
            Files.writeString(root.resolve("NOTICES.txt"), "Notices"),
            root.resolve("extension"));
    return root.resolve("extension");
  }

  @Test
  void theBundlesAndTheFeatureGetTheTimeOfTheBuildAndNoLicenceOfTheirOwn() throws IOException {
    Path extension = layOut();

    assertThat(extension.resolve(FEATURE + "/feature.xml"))
        .content()
        .contains(VERSION)
        .doesNotContain("VERSION", "<license");
    try (JarFile bundle = new JarFile(extension.resolve(BUNDLE).toFile())) {
      assertThat(bundle.getManifest().getMainAttributes().getValue("Bundle-Version"))
          .isEqualTo(VERSION);
      assertThat(bundle.getEntry("META-INF/LICENSE")).isNull();
    }
  }

  @Test
  void theOwnersLicenceGoesIntoTheFeatureAndTheJars() throws Exception {
    String licence = "Copyright <the owner> & heirs.\n\fThis VERSION is for you.";
    Files.writeString(root.resolve("LICENSE"), licence);

    Path extension = layOut();

    assertThat(extension.resolve(FEATURE + "/LICENSE")).hasContent(licence);
    Document feature =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(extension.resolve(FEATURE + "/feature.xml").toFile());
    assertThat(feature.getElementsByTagName("license").item(0).getTextContent())
        .isEqualTo(licence.replace("\f", ""));
    assertThat(
            Dist.unzip(extension.resolve(BUNDLE), root.resolve("jar")).resolve("META-INF/LICENSE"))
        .hasContent(licence);
  }
}
