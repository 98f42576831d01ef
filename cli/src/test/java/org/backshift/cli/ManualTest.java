package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows the docs as a reader would: it runs their commands, and opens their links. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern COMMAND = Pattern.compile("\\./backshift ([^`\\n]+)");
  private static final Pattern LINK =
      Pattern.compile("(?:]\\(|src=\")([^)\"#:]*)(?:#([^)]+))?[)\"]");

  /** The examples whose warning is their point: the worn pump, and inputs that are held. */
  private static final Pattern MEANT_TO_WARN =
      Pattern.compile("'pump-07'|is held at its last value");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    Stream.of("README.md", "CONTRIBUTING.md", "CHANGELOG.md", "examples/README.md")
        .map(ROOT::resolve)
        .forEach(pages::add);
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    return pages;
  }

  static List<Path> pagesWithCommands() throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path page : pages()) {
      if (!commands(page).isEmpty()) {
        found.add(page);
      }
    }
    return found;
  }

  private static List<String> commands(Path page) throws IOException {
    String joined = Files.readString(page).replaceAll("\\\\\\R", " ");
    return COMMAND.matcher(joined).results().map(match -> match.group(1).strip()).toList();
  }

  /** Each page starts from an empty folder, so it cannot rely on another page's results. */
  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void everyCommandRunsWithoutAnUnexplainedWarning(Path page, @TempDir Path folder)
      throws IOException {
    for (String command : commands(page)) {
      Call call =
          Call.of(Arrays.stream(command.split(" +")).map(word -> locate(word, folder)).toArray());

      assertThat(call.status()).as("%s%n%s", command, call.errors()).isZero();
      assertThat(call.errors().lines()).as(command).allMatch(MEANT_TO_WARN.asPredicate());
    }
  }

  private static Object locate(String word, Path folder) {
    if (word.startsWith("examples/")) {
      return ROOT.resolve(word);
    }
    return word.startsWith("out/") ? folder.resolve(word) : word;
  }

  @Test
  void everyCommandHasAnExample() throws IOException {
    List<String> shown = new ArrayList<>();
    for (Path page : pages()) {
      commands(page).forEach(command -> shown.add(command.split(" ", 2)[0]));
    }

    assertThat(shown).containsAll(Backshift.parser("").getSubcommands().keySet());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
    for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));

      assertThat(target).as("a link of %s", page).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("a link of %s to %s", page, target).contains(link.group(2));
      }
    }
  }

  /** The names that GitHub gives to a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("[^\\p{L}\\d -]", "").strip().replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }
}
