package org.backshift.distribution;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs the built jars as an update site, a dropins folder and a command line. */
public final class Packager {
  private static final String NOTICES = "THIRD-PARTY-NOTICES.txt";

  private final Path root;
  private final String version;
  private final Release release;
  private final Path target;
  private final Path work;

  private Packager(Path root, String version) throws IOException {
    this.root = root;
    this.version = version;
    release = Release.of(root, version, Instant.now());
    target = root.resolve("distribution/target");
    work = Files.createTempDirectory(target, "packaging");
  }

  /** Takes the top of the repository, and the version. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    new Packager(Path.of(arguments[0]).toAbsolutePath().normalize(), arguments[1]).fillDist();
  }

  private void fillDist() throws IOException, InterruptedException {
    Path extension = work.resolve("extension");
    release.layOut(
        Map.ofEntries(
            bundle("estimators", "org.backshift.estimators"),
            bundle("knime-plugin", "org.backshift.knime")),
        root.resolve(NOTICES),
        extension);
    Path site = publish(extension);
    Path dist = Files.createDirectories(root.resolve("dist"));
    zip(site, "", dist.resolve("backshift-update-site.zip"));
    zip(extension, "backshift/", dist.resolve("backshift-dropins.zip"));
    Path commandLine = work.resolve("backshift-cli.jar");
    release.copyJar(root.resolve("cli/target").resolve(commandLine.getFileName()), commandLine);
    Files.move(commandLine, dist.resolve(commandLine.getFileName()), REPLACE_EXISTING);
    Files.copy(root.resolve(NOTICES), dist.resolve(NOTICES), REPLACE_EXISTING);
    removeWork();
    System.out.println("The update site, the dropins folder and the command line are in " + dist);
  }

  /** After a failure it stays, with p2's logs. */
  private void removeWork() throws IOException {
    try (Stream<Path> entries = Files.walk(work)) {
      for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(entry);
      }
    }
  }

  private Map.Entry<String, Path> bundle(String module, String name) {
    return Map.entry(name, root.resolve(module + "/target/" + name + "-" + version + ".jar"));
  }

  private Path publish(Path extension) throws IOException, InterruptedException {
    Path site = work.resolve("site");
    P2 p2 = new P2(target.resolve("p2"), work);
    p2.publishBundles(extension, site);
    String categories =
        P2.address(
            Files.writeString(work.resolve("category.xml"), release.resource("category.xml")));
    // Without a qualifier, the category's name would hold this machine's path.
    p2.publish(
        "CategoryPublisher", site, "-categoryDefinition", categories, "-categoryQualifier", "org");
    return site;
  }

  private void zip(Path folder, String prefix, Path archive) throws IOException {
    Map<String, Path> entries = new TreeMap<>(Map.of(NOTICES, root.resolve(NOTICES)));
    try (Stream<Path> files = Files.walk(folder)) {
      files
          .filter(Files::isRegularFile)
          .forEach(file -> entries.put(folder.relativize(file).toString(), file));
    }
    Path draft = work.resolve(archive.getFileName());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(draft))) {
      for (Map.Entry<String, Path> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(prefix + entry.getKey().replace(File.separatorChar, '/')));
        Files.copy(entry.getValue(), zip);
      }
    }
    Files.move(draft, archive, REPLACE_EXISTING);
  }
}
