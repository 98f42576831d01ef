package org.backshift.knime.harness;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** What Maven has built and found, as it tells the tests. */
public final class Build {
  private Build() {}

  /** The top of the repository. */
  public static Path root() {
    return Path.of(System.getProperty("backshift.root")).toAbsolutePath().normalize();
  }

  public static Path target() {
    return root().resolve("knime-plugin/target");
  }

  /** The two bundles that a user installs. */
  public static List<Path> bundles() {
    return libraries("org\\.backshift\\.(estimators|knime)-.*\\.jar");
  }

  /** The entries of the tests' class path whose file name matches. */
  static List<Path> libraries(String pattern) {
    return paths(System.getProperty("java.class.path")).stream()
        .filter(entry -> entry.getFileName().toString().matches(pattern))
        .toList();
  }

  public static List<Path> paths(String joined) {
    return Pattern.compile(File.pathSeparator).splitAsStream(joined).map(Path::of).toList();
  }
}
