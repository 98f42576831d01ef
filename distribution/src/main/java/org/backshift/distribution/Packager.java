package org.backshift.distribution;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  private final Path target;
  private final Path work;

  private Packager(Path root, String version) throws IOException {
    this.root = root;
    this.version = version;
    target = root.resolve("distribution/target");
    work = Files.createTempDirectory(target, "packaging");
  }

  /** Takes the top of the repository, and the version. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    new Packager(Path.of(arguments[0]).toAbsolutePath().normalize(), arguments[1]).fillDist();
  }

  private void fillDist() throws IOException, InterruptedException {
    Path extension = layOutExtension();
    Path site = publish(extension);
    Path dist = Files.createDirectories(root.resolve("dist"));
    zip(site, "", dist.resolve("backshift-update-site.zip"));
    zip(extension, "backshift/", dist.resolve("backshift-dropins.zip"));
    copy(root.resolve("cli/target/backshift-cli.jar"), dist.resolve("backshift-cli.jar"));
    copy(root.resolve(NOTICES), dist.resolve(NOTICES));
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

  /** The layout that both p2's publisher and a dropins folder expect. */
  private Path layOutExtension() throws IOException {
    Path extension = work.resolve("extension");
    addBundle("estimators", "org.backshift.estimators", extension);
    addBundle("knime-plugin", "org.backshift.knime", extension);
    Path feature = extension.resolve("features/org.backshift.knime.feature_" + version);
    copy(target.resolve("classes/feature.xml"), feature.resolve("feature.xml"));
    copy(root.resolve(NOTICES), feature.resolve(NOTICES));
    return extension;
  }

  private void addBundle(String module, String name, Path extension) throws IOException {
    copy(
        root.resolve(module).resolve("target").resolve(name + "-" + version + ".jar"),
        extension.resolve("plugins").resolve(name + "_" + version + ".jar"));
  }

  private Path publish(Path extension) throws IOException, InterruptedException {
    Path site = work.resolve("site");
    P2 p2 = new P2(target.resolve("p2"), work);
    p2.publishBundles(extension, site);
    String categories = P2.address(target.resolve("classes/category.xml"));
    // Without a qualifier, the category's name would hold this machine's path.
    p2.publish(
        "CategoryPublisher", site, "-categoryDefinition", categories, "-categoryQualifier", "org");
    return site;
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    Files.copy(from, to, REPLACE_EXISTING);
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
