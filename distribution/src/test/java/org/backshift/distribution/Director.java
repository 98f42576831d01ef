package org.backshift.distribution;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import org.backshift.knime.harness.Build;
import org.backshift.knime.harness.Folders;
import org.backshift.knime.harness.KnimeInstallation;

/** The p2 director, which is what KNIME's install dialog runs, at work in a scratch folder. */
final class Director {
  static final String FEATURE = "org.backshift.knime.feature.feature.group";
  static final String BUNDLE_LIST =
      "configuration/org.eclipse.equinox.simpleconfigurator/bundles.info";

  private final Path scratch;
  private final Path home;
  private final P2 p2;
  private String profile = "KNIME";

  Director(Path scratch) {
    this.scratch = scratch;
    home = scratch.resolve("knime");
    p2 = new P2(Build.root().resolve("distribution/target/p2"), scratch.resolve("p2"));
  }

  /** Where it installs. */
  Path home() {
    return home;
  }

  String installFromSite(String unit) throws IOException, InterruptedException {
    return direct("-repository", "jar:" + P2.address(Dist.SITE) + "!/", "-installIU", unit);
  }

  /**
   * Installs the feature as version 1.0.0: from the site that {@code -Dbackshift.earlierSite}
   * names, else with that release's names and versions on empty bundles, which is all that p2
   * compares.
   */
  void installFirstRelease() throws IOException, InterruptedException {
    String given = System.getProperty("backshift.earlierSite");
    String site =
        given == null ? P2.address(firstRelease()) : "jar:" + P2.address(Path.of(given)) + "!/";
    direct("-repository", site, "-installIU", FEATURE);
  }

  private Path firstRelease() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(scratch.resolve("first-release"));
    Map<String, Path> bundles = new HashMap<>();
    for (String name : List.of("org.backshift.estimators", "org.backshift.knime")) {
      bundles.put(name, Dist.emptyBundle(name, folder));
    }
    new Release("1.0.0", Optional.empty())
        .layOut(
            bundles, Build.root().resolve("THIRD-PARTY-NOTICES.txt"), folder.resolve("extension"));
    p2.publishBundles(folder.resolve("extension"), folder.resolve("site"));
    return folder.resolve("site");
  }

  /** Replaces the installed version with the site's, in one operation. */
  String updateFromSite(String unit) throws IOException, InterruptedException {
    return direct(
        "-repository",
        "jar:" + P2.address(Dist.SITE) + "!/",
        "-uninstallIU",
        unit,
        "-installIU",
        unit);
  }

  String uninstall(String unit) throws IOException, InterruptedException {
    return direct("-uninstallIU", unit);
  }

  private String direct(String... request) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(request));
    arguments.addAll(List.of("-destination", home.toString(), "-profile", profile, "-roaming"));
    arguments.addAll(List.of("-profileProperties", "org.eclipse.update.install.features=true"));
    return p2.run("org.eclipse.equinox.p2.director", arguments);
  }

  /** Makes the home a copy of a KNIME. One that p2 has not installed is installed by it first. */
  void startFrom(KnimeInstallation original) throws IOException, InterruptedException {
    Properties configuration = new Properties();
    try (Reader text =
        Files.newBufferedReader(original.home().resolve("configuration/config.ini"))) {
      configuration.load(text);
    }
    if (configuration.containsKey("eclipse.p2.profile")) {
      profile = configuration.getProperty("eclipse.p2.profile");
      Folders.copy(original.home(), home);
    } else {
      provision(original.home());
      Files.copy(original.home().resolve("knime.ini"), home.resolve("knime.ini"));
    }
  }

  /** Makes the home an installation of Equinox alone. */
  void startBare() throws IOException, InterruptedException {
    Path plugins = Files.createDirectories(scratch.resolve("source/plugins"));
    Files.copy(p2.bundles().resolve("org.eclipse.osgi.jar"), plugins.resolve("framework.jar"));
    installProduct(plugins.getParent(), List.of("org.eclipse.osgi,,,-1,true"));
  }

  private void provision(Path original) throws IOException, InterruptedException {
    Path source = scratch.resolve("source");
    Folders.copy(original.resolve("plugins"), source.resolve("plugins"));
    for (Path file : Folders.files(source)) {
      // This advice to KNIME's release build asks for bundles that a build from source lacks.
      if (file.endsWith("META-INF/p2.inf")) {
        Files.delete(source.resolve(file));
      }
    }
    // KNIME 5.10 and later bring Java 21, while p2 declares only the Java that it runs on here.
    Files.writeString(
        scratch.resolve("p2.inf"),
        "provides.0.namespace=osgi.ee\nprovides.0.name=JavaSE\nprovides.0.version=21.0.0\n");
    installProduct(source, Files.readAllLines(original.resolve(BUNDLE_LIST)));
  }

  private void installProduct(Path source, List<String> bundleList)
      throws IOException, InterruptedException {
    Path repository = scratch.resolve("repository");
    Path product = Files.writeString(scratch.resolve("knime.product"), productOf(bundleList));
    p2.publishBundles(source, repository);
    p2.publish(
        "ProductPublisher",
        repository,
        "-productFile",
        product.toString(),
        "-flavor",
        "tooling",
        "-configs",
        "ANY");
    direct("-repository", P2.address(repository), "-installIU", "knime");
  }

  /** A product of the same bundles, started alike. A line is: name, version, file, level, start. */
  private static String productOf(List<String> bundleList) {
    List<List<String>> bundles =
        bundleList.stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> List.of(line.split(",")))
            .toList();
    return """
        <product uid="knime" version="1.0.0" useFeatures="false" includeLaunchers="false">
          <plugins>%s</plugins>
          <configurations>%s</configurations>
        </product>
        """
        .formatted(
            bundles.stream()
                .map(bundle -> "<plugin id='" + bundle.get(0) + "'/>")
                .collect(Collectors.joining()),
            bundles.stream()
                .filter(bundle -> bundle.get(4).equals("true") && !bundle.get(3).equals("-1"))
                .map(
                    bundle ->
                        "<plugin id='%s' autoStart='true' startLevel='%s'/>"
                            .formatted(bundle.get(0), bundle.get(3)))
                .collect(Collectors.joining()));
  }
}
