package org.backshift.knime.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in built without KNIME is the plug-in that was tested in it. */
class SameClassesIT {
  @Test
  void theDeclarationsAndKnimeGiveTheSameBytes(@TempDir Path declared, @TempDir Path real)
      throws IOException {
    assertThat(KnimeInstallation.found()).isNotEmpty();
    String knime = System.getProperty("knime.compileClassPath");
    assertThat(knime).doesNotContain("knime-api");

    compile(System.getProperty("knime.declarationsClassPath"), declared);
    compile(knime, real);

    assertThat(Folders.files(declared)).isNotEmpty().isEqualTo(Folders.files(real));
    for (Path file : Folders.files(real)) {
      assertThat(declared.resolve(file)).hasSameBinaryContentAs(real.resolve(file));
    }
  }

  private static void compile(String classPath, Path into) throws IOException {
    Path sources = Build.root().resolve("src");
    List<String> arguments =
        new ArrayList<>(List.of("--release", "17", "-g", "-proc:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-classpath", classPath, "-d", into.toString()));
    Folders.files(sources).stream()
        .map(file -> sources.resolve(file).toString())
        .filter(file -> file.endsWith(".java"))
        .forEach(arguments::add);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString(Charset.defaultCharset())).isZero();
  }
}
