package org.backshift.knime.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;

/** The compiled tests and their libraries, laid out as a bundle that KNIME can run. */
final class TestBundle {
  static final String APPLICATION = "org.backshift.knime.tests.junit";

  private static final String LIBRARIES =
      "(junit|opentest4j|apiguardian|assertj|byte-buddy|gson|fastcsv)-.*\\.jar";
  private static final Path CLASSES = Build.target().resolve("test-classes");
  private static final Path SOURCES = Build.root().resolve("test");

  private TestBundle() {}

  static Path assemble() throws IOException {
    Path bundle = Folders.emptied(Build.target().resolve("test-bundle"));
    Folders.copy(CLASSES, bundle);
    Files.copy(SOURCES.resolve("plugin.xml"), bundle.resolve("plugin.xml"));
    StringBuilder manifest = new StringBuilder(Files.readString(SOURCES.resolve("MANIFEST.MF")));
    manifest.append("Bundle-ClassPath: .");
    for (Path library : Build.libraries(LIBRARIES)) {
      Files.copy(library, bundle.resolve(library.getFileName()));
      manifest.append(",\n ").append(library.getFileName());
    }
    Folders.write(bundle.resolve(JarFile.MANIFEST_NAME), manifest + "\n");
    return bundle;
  }

  /** The classes of the package {@code inside} and below in whose name the pattern is found. */
  static List<String> classes(String pattern) throws IOException {
    return Folders.files(SOURCES).stream()
        .map(file -> file.toString().replaceAll("[/\\\\]", "."))
        .filter(name -> name.contains(".inside.") && name.endsWith(".java"))
        .map(name -> name.replaceFirst("\\.java$", ""))
        .filter(Pattern.compile(pattern).asPredicate())
        .toList();
  }
}
