package org.backshift.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.backshift.knime.harness.Build;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in an outline of the checkout, with a script for Maven that counts its calls. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  @TempDir Path folder;
  private Path checkout;
  private Path tools;

  @BeforeEach
  void outlineTheCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    tools = Files.createDirectory(folder.resolve("bin"));
    for (String module : List.of("estimators", "cli")) {
      Files.createDirectories(checkout.resolve(module).resolve("src/main"));
      Files.createFile(checkout.resolve(module).resolve("pom.xml"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Path launcher = checkout.resolve("backshift");
    Files.copy(Build.root().resolve("backshift"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(tools.resolve("backshift"), tools.relativize(launcher));
  }

  private void maven(String commands) throws IOException {
    Path script =
        Files.writeString(tools.resolve("mvn"), "#!/bin/sh\necho called >>calls\n" + commands);
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }

  private int launch() throws IOException, InterruptedException {
    ProcessBuilder process = new ProcessBuilder("bin/backshift", "--version");
    process.environment().merge("PATH", tools.toString(), (old, first) -> first + ":" + old);
    process.environment().put("JAR", Dist.COMMAND_LINE.toString());
    return process
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("output").toFile())
        .redirectError(folder.resolve("errors").toFile())
        .start()
        .waitFor();
  }

  @Test
  void buildsOnFirstUseAndWhenASourceIsNewer() throws IOException, InterruptedException {
    maven("cp \"$JAR\" cli/target/backshift-cli.jar\n");

    assertThat(List.of(launch(), launch())).containsOnly(0);
    assertThat(folder.resolve("output")).content().matches("Backshift \\d\\S+\n");
    assertThat(checkout.resolve("calls")).content().hasLineCount(1);

    Path source = Files.createFile(checkout.resolve("estimators/src/main/New.java"));
    Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis() + 10_000));
    assertThat(launch()).isZero();
    assertThat(checkout.resolve("calls")).content().hasLineCount(2);
  }

  @Test
  void aFailedBuildIsShownAndTriedAgain() throws IOException, InterruptedException {
    maven("echo no network; exit 1\n");

    assertThat(List.of(launch(), launch())).containsOnly(2);
    assertThat(folder.resolve("errors")).content().contains("no network", "The build failed");
    assertThat(checkout.resolve("calls")).content().hasLineCount(2);
  }
}
