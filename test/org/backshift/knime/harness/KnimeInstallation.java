package org.backshift.knime.harness;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An installed KNIME. The tests only read it. */
public record KnimeInstallation(Path home) {
  /** The installations that the build found, the lowest version first; skips the test if none. */
  public static List<KnimeInstallation> found() {
    String homes = System.getProperty("knime.installations");
    boolean none = homes.equals("none");
    if (none) {
      System.out.println(System.getProperty("knime.statement"));
    }
    assumeFalse(none, System.getProperty("knime.statement"));
    return Build.paths(homes).stream().distinct().map(KnimeInstallation::new).toList();
  }

  /** Such as 5.8.3. */
  public String version() throws IOException {
    String core = bundle("org.knime.core").orElseThrow().getFileName().toString();
    return core.replaceFirst(".*_(\\d+\\.\\d+\\.\\d+).*", "$1");
  }

  public Optional<Path> bundle(String symbolicName) throws IOException {
    try (Stream<Path> bundles = Files.list(home.resolve("plugins"))) {
      return bundles
          .filter(bundle -> bundle.getFileName().toString().startsWith(symbolicName + "_"))
          .max(Path::compareTo);
    }
  }

  /** The Java that knime.ini names, else the one that runs the tests. */
  Path java() throws IOException {
    List<String> settings = launcherSettings();
    int option = settings.indexOf("-vm");
    Path named = option < 0 ? null : home.resolve(settings.get(option + 1));
    // The entry is a folder, an executable or a library somewhere inside the runtime.
    for (Path place = named; place != null && !place.equals(home); place = place.getParent()) {
      for (String executable : List.of("bin/java", "bin/java.exe")) {
        if (Files.isExecutable(place.resolve(executable))) {
          return place.resolve(executable);
        }
      }
    }
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /** The options in knime.ini that open the JDK's modules to KNIME. */
  List<String> moduleOptions() throws IOException {
    return launcherSettings().stream().filter(line -> line.startsWith("--add-")).toList();
  }

  private List<String> launcherSettings() throws IOException {
    Path file = home.resolve("knime.ini");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }
}
