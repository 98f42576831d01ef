package org.backshift.knime.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** A KNIME with added bundles, whose configuration, workspace and log stand in a scratch folder. */
public final class HeadlessKnime {
  private static final String BUNDLE_LIST = "org.eclipse.equinox.simpleconfigurator/bundles.info";
  private static final String PREFERENCES =
      ".metadata/.plugins/org.eclipse.core.runtime/.settings/org.knime.workbench.core.prefs";
  private static final int PATIENCE_MINUTES = 30;

  private final KnimeInstallation installation;
  private final Path folder;

  /** Empties the folder, and configures KNIME there with the bundles (jars or folders). */
  public HeadlessKnime(KnimeInstallation installation, Path folder, List<Path> bundles)
      throws IOException {
    this.installation = installation;
    this.folder = Folders.emptied(folder);
    configure(bundles);
    // Without a user interface, KNIME sends usage statistics unless told not to.
    Folders.write(
        folder.resolve("workspace").resolve(PREFERENCES),
        "eclipse.preferences.version=1\nknime.sendAnonymousStatistics=false\n");
  }

  /** All that the last run printed. */
  public Path log() {
    return folder.resolve("console.log");
  }

  /** Runs an Eclipse application to its end, and returns its exit status. */
  public int run(List<String> javaOptions, String application, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(installation.java().toString());
    command.addAll(installation.moduleOptions());
    command.addAll(List.of("-Djava.awt.headless=true", "-Dknime.globaltimer.disable=true"));
    command.addAll(javaOptions);
    command.add("-jar");
    command.add(installation.bundle("org.eclipse.equinox.launcher").orElseThrow().toString());
    command.addAll(List.of("-configuration", folder.resolve("configuration").toString()));
    command.addAll(List.of("-data", folder.resolve("workspace").toString()));
    command.addAll(List.of("-nosplash", "-consoleLog", "-application", application));
    command.addAll(arguments);
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log().toFile())
            .start();
    try {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException("KNIME did not finish; see " + log());
      }
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }

  private void configure(List<Path> bundles) throws IOException {
    Path original = installation.home().resolve("configuration");
    Path copy = folder.resolve("configuration");
    Folders.write(
        copy.resolve("config.ini"),
        Files.readString(original.resolve("config.ini"))
            + "\nosgi.configuration.cascaded=false\neclipse.p2.data.area=@config.dir/../p2\n");
    List<String> lines = new ArrayList<>(Files.readAllLines(original.resolve(BUNDLE_LIST)));
    if (!bundles.isEmpty()) {
      // An installed Backshift must not stand in for the one under test.
      lines.removeIf(line -> line.startsWith("org.backshift."));
    }
    for (Path bundle : bundles) {
      lines.add(bundleLine(bundle));
    }
    Folders.write(copy.resolve(BUNDLE_LIST), String.join("\n", lines) + "\n");
  }

  private static String bundleLine(Path bundle) throws IOException {
    Attributes headers = manifest(bundle).getMainAttributes();
    return String.join(
        ",",
        headers.getValue("Bundle-SymbolicName").replaceFirst(";.*", ""),
        headers.getValue("Bundle-Version"),
        bundle.toFile().toURI().toString().replace(",", "%2C"),
        "4",
        "false");
  }

  private static Manifest manifest(Path bundle) throws IOException {
    if (Files.isDirectory(bundle)) {
      try (InputStream text = Files.newInputStream(bundle.resolve(JarFile.MANIFEST_NAME))) {
        return new Manifest(text);
      }
    }
    try (JarFile jar = new JarFile(bundle.toFile())) {
      return jar.getManifest();
    }
  }
}
