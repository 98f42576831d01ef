package org.backshift.estimators;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.backshift.estimators.analysis.Analysis;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The bundle exports its API and what version 1.0.0 exported, and no other plumbing. */
class ExportsTest {
  private static final String ROOT = "org.backshift.estimators";
  private static final Path SOURCES = Path.of("src/main/java");
  private static final Pattern QUALIFIED =
      Pattern.compile("(?<![\\w.$])((?:[a-z][a-z0-9]*\\.)+)[A-Z]");

  private static final Set<String> supported = new TreeSet<>();
  private static final Set<String> internal = new TreeSet<>();
  private static final Set<String> releasedClasses = new TreeSet<>();

  @BeforeAll
  static void readTheListAndTheRelease() throws IOException {
    String pom = Files.readString(Path.of("pom.xml"));
    for (String export : pom.split("</?Export-Package>", -1)[1].split(",", -1)) {
      (export.contains(";x-") ? internal : supported).add(export.split(";", -1)[0].strip());
    }
    try (ZipFile jar = new ZipFile("../released/" + ROOT + "-1.0.0.jar")) {
      jar.stream()
          .forEach(
              entry ->
                  releasedClasses.add(entry.getName().replace(".class", "").replace('/', '.')));
    }
  }

  private static boolean isExported(String name) {
    return supported.contains(name) || internal.contains(name);
  }

  /** The public top-level classes of a package. */
  private static List<Class<?>> publicClasses(String name) {
    try (Stream<Path> files = Files.list(SOURCES.resolve(name.replace('.', '/')))) {
      List<Class<?>> classes = new ArrayList<>();
      for (Path file : files.toList()) {
        String simple = file.getFileName().toString().replace(".java", "");
        if (Character.isUpperCase(simple.charAt(0))) {
          classes.add(
              Class.forName(name + "." + simple, false, ExportsTest.class.getClassLoader()));
        }
      }
      return classes.stream().filter(type -> Modifier.isPublic(type.getModifiers())).toList();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(name, e);
    }
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
            Arrays.stream(type.getMethods()).map(Method::toGenericString),
            Arrays.stream(type.getFields()).map(Field::toGenericString),
            Arrays.stream(type.getDeclaredClasses())
                .filter(nested -> Modifier.isPublic(nested.getModifiers()))
                .flatMap(ExportsTest::signatures))
        .flatMap(each -> each);
  }

  @Test
  void everyReleasedPackageIsStillExported() {
    assertThat(releasedClasses)
        .isNotEmpty()
        .allMatch(name -> isExported(name.substring(0, name.lastIndexOf('.'))));
  }

  @Test
  void aSupportedPackageIsDocumentedOrHoldsANodesAnalysis() throws IOException {
    String table =
        Files.readString(Path.of("../docs/java-api.md"))
            .split("are the supported API:\\s+", -1)[1]
            .split("\\R\\R", -1)[0];
    assertThat(supported)
        .allMatch(
            name ->
                name.equals(ROOT)
                    || table.contains("`" + name.substring(ROOT.length() + 1) + "`")
                    || publicClasses(name).stream().anyMatch(Analysis.class::isAssignableFrom));
  }

  @Test
  void anInternalPackageSaysSoAndHasGainedNoPublicClass() throws IOException {
    assertThat(internal).isNotEmpty();
    for (String name : internal) {
      assertThat(SOURCES.resolve(name.replace('.', '/')).resolve("package-info.java"))
          .content()
          .contains("Internal:");
      assertThat(publicClasses(name)).allMatch(type -> releasedClasses.contains(type.getName()));
    }
  }

  /** Another bundle could not call such a method. */
  @Test
  void theSupportedApiNamesNoHiddenClass() {
    assertThat(
            supported.stream()
                .flatMap(name -> publicClasses(name).stream())
                .flatMap(ExportsTest::signatures)
                .filter(ExportsTest::namesAHiddenClass))
        .isEmpty();
  }

  private static boolean namesAHiddenClass(String signature) {
    return QUALIFIED
        .matcher(signature)
        .results()
        .map(match -> match.group(1).substring(0, match.group(1).length() - 1))
        .anyMatch(name -> !name.startsWith("java.") && !isExported(name));
  }
}
