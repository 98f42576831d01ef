package org.backshift.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * What the packed files say of themselves.
 *
 * @param version the OSGi version, with its qualifier
 * @param licence the owner's licence file, if there is one
 */
record Release(String version, Optional<Path> licence) {
  static final String LICENCE = "LICENSE";

  /** p2 compares qualifiers as text. With this form, it takes a later build for an update. */
  private static final DateTimeFormatter QUALIFIER =
      DateTimeFormatter.ofPattern("'v'uuuuMMddHHmm", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The release of the repository's files, built at that time. */
  static Release of(Path root, String version, Instant built) {
    return new Release(
        version + "." + QUALIFIER.format(built),
        Stream.of("", ".txt", ".md")
            .map(ending -> root.resolve(LICENCE + ending))
            .filter(Files::isRegularFile)
            .findFirst());
  }

  /** Writes the layout that both p2's publisher and a dropins folder expect. */
  void layOut(Map<String, Path> bundlesByName, Path notices, Path folder) throws IOException {
    for (Map.Entry<String, Path> bundle : bundlesByName.entrySet()) {
      copyJar(
          bundle.getValue(), folder.resolve("plugins/" + bundle.getKey() + "_" + version + ".jar"));
    }
    Path feature =
        Files.createDirectories(folder.resolve("features/org.backshift.knime.feature_" + version));
    Files.copy(notices, feature.resolve(notices.getFileName()));
    String description = resource("feature.xml");
    if (licence.isPresent()) {
      Files.copy(licence.get(), feature.resolve(LICENCE));
      description =
          description.replace("</description>", "</description>\n" + licenceElement(licence.get()));
    }
    Files.writeString(feature.resolve("feature.xml"), description);
  }

  /** The text that KNIME's install dialog asks the user to accept. */
  private static String licenceElement(Path file) throws IOException {
    String text =
        new String(Files.readAllBytes(file), UTF_8)
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            // XML has no place for the page breaks that some licences hold.
            .replaceAll("[\\p{Cntrl}&&[^\\t\\r\\n]]", "");
    return "  <license url=\"" + LICENCE + "\">" + text + "</license>";
  }

  /** One of this module's p2 descriptions, with the version filled in. */
  String resource(String name) throws IOException {
    try (InputStream text = Objects.requireNonNull(Release.class.getResourceAsStream("/" + name))) {
      return new String(text.readAllBytes(), UTF_8).replace("VERSION", version);
    }
  }

  /** Copies a jar with the licence added and, if it is a bundle, with this version. */
  void copyJar(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    try (JarFile original = new JarFile(from.toFile())) {
      Manifest manifest = original.getManifest();
      manifest.getMainAttributes().replace(new Attributes.Name("Bundle-Version"), version);
      try (JarOutputStream copy = new JarOutputStream(Files.newOutputStream(to), manifest)) {
        Set<String> written = new HashSet<>(Set.of(JarFile.MANIFEST_NAME));
        if (licence.isPresent()) {
          written.add("META-INF/" + LICENCE);
          copy.putNextEntry(new ZipEntry("META-INF/" + LICENCE));
          Files.copy(licence.get(), copy);
        }
        for (ZipEntry entry : original.stream().toList()) {
          if (written.add(entry.getName())) {
            copy.putNextEntry(new ZipEntry(entry.getName()));
            try (InputStream content = original.getInputStream(entry)) {
              content.transferTo(copy);
            }
          }
        }
      }
    }
  }
}
