package org.backshift.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs Eclipse's p2 applications in an Equinox of their own.
 *
 * @param bundles the folder where the build has put p2's jars
 * @param scratch where each run keeps its configuration and log
 */
record P2(Path bundles, Path scratch) {
  private static final int PATIENCE_MINUTES = 15;
  private static final String FRAMEWORK = "org.eclipse.osgi.jar";
  private static final Map<String, String> STARTED =
      Map.of(
          "org.apache.felix.scr.jar", "@2:start",
          "org.eclipse.equinox.common.jar", "@2:start",
          "org.eclipse.core.runtime.jar", "@4:start");

  /** p2 escapes an address itself, so a space must reach it as a space. */
  static String address(Path path) {
    return "file:" + path.toUri().getPath();
  }

  /** Makes a repository of a folder's plugins/ and features/. */
  void publishBundles(Path source, Path repository) throws IOException, InterruptedException {
    publish(
        "FeaturesAndBundlesPublisher",
        repository,
        "-source",
        source.toString(),
        "-publishArtifacts",
        "-metadataRepositoryName",
        "Backshift",
        "-artifactRepositoryName",
        "Backshift");
  }

  /** Adds to a repository. */
  void publish(String publisher, Path repository, String... options)
      throws IOException, InterruptedException {
    String address = address(repository);
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of("-append", "-metadataRepository", address, "-artifactRepository", address));
    run("org.eclipse.equinox.p2.publisher." + publisher, arguments);
  }

  /**
   * Returns what the application printed.
   *
   * @throws IOException with that text, if it fails
   */
  String run(String application, List<String> arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(Files.createDirectories(scratch), "run");
    configure(folder);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmn128m", "-jar"));
    command.add(bundles.resolve("org.eclipse.equinox.launcher.jar").toString());
    command.addAll(
        List.of("-configuration", folder.toString(), "-data", folder.resolve("data").toString()));
    command.addAll(List.of("-nosplash", "-consoleLog", "-application", application));
    command.addAll(arguments);
    Path log = folder.resolve("console.txt");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean succeeded =
          process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0;
      String printed = new String(Files.readAllBytes(log), UTF_8);
      if (!succeeded) {
        throw new IOException(application + " failed:\n" + printed);
      }
      return printed;
    } finally {
      process.destroyForcibly();
    }
  }

  private void configure(Path folder) throws IOException {
    Properties settings = new Properties();
    settings.setProperty("osgi.framework", "file:" + bundles.resolve(FRAMEWORK));
    // p2 uses the JDK's XML parser without importing it.
    settings.setProperty("osgi.compatibility.bootdelegation", "true");
    settings.setProperty("eclipse.p2.data.area", "@config.dir/p2");
    try (Stream<Path> jars = Files.list(bundles)) {
      // Bare names are looked up beside the framework, whatever characters its path has.
      settings.setProperty(
          "osgi.bundles",
          jars.map(jar -> jar.getFileName().toString())
              .filter(name -> !name.equals(FRAMEWORK))
              .map(name -> name + STARTED.getOrDefault(name, ""))
              .collect(Collectors.joining(",")));
    }
    try (OutputStream file = Files.newOutputStream(folder.resolve("config.ini"))) {
      settings.store(file, null);
    }
  }
}
