package org.backshift.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The jar alone, in a folder away from the checkout, as a process of its own. */
class CommandLineIT {
  @TempDir Path folder;

  private int run(Path standardInput, String heap, String arguments)
      throws IOException, InterruptedException {
    return process(heap, arguments).redirectInput(standardInput.toFile()).start().waitFor();
  }

  private ProcessBuilder process(String heap, String arguments) throws IOException {
    Files.copy(Dist.COMMAND_LINE, folder.resolve("backshift-cli.jar"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + heap, "-XX:+UseSerialGC", "-jar", "backshift-cli.jar"));
    command.addAll(List.of(arguments.split(" ")));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("printed").toFile());
  }

  private void assertRefused(int status, String message) {
    assertThat(folder.resolve("printed")).content().contains(message).hasLineCount(1);
    assertThat(status).isEqualTo(2);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void fitsAnExampleFromStandardInput() throws IOException, InterruptedException {
    int status =
        run(
            Dist.EXAMPLES.resolve("sunspots.csv"),
            "128m",
            "ar - --outputs sunspots --order 2 --out out");

    assertThat(folder.resolve("printed")).content().startsWith("AR(2)");
    assertThat(status).isZero();
    assertThat(folder.resolve("out/report.html")).content().contains("sunspots", "echarts");
  }

  @Test
  void tooManyRowsAreRefusedBeforeTheyAreHeld() throws IOException, InterruptedException {
    Path data = Files.writeString(folder.resolve("long.csv"), "y\n" + "1\n".repeat(3_000_000));

    assertRefused(run(data, "24m", "ar - --outputs y --out out"), "need at least");
  }

  @Test
  void runningOutOfMemoryGetsAMessage() throws IOException, InterruptedException {
    StringBuilder rows = new StringBuilder("name,y\n");
    for (int row = 0; row < 40_000; row++) {
      rows.append("x".repeat(1000)).append(row).append(",1\n");
    }
    Path data = Files.writeString(folder.resolve("wordy.csv"), rows);

    assertRefused(run(data, "24m", "ar - --outputs y --group name --out out"), "JAVA_OPTS=-Xmx");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "There a process is killed, not asked to end.")
  void aStoppedCommandLeavesNothing() throws IOException, InterruptedException {
    Process process = process("64m", "ar - --outputs y --out out").start();
    // More than a pipe holds: once it is written, the command has begun to read.
    process.getOutputStream().write(new byte[1 << 20]);
    assertThat(folder.resolve("out")).isNotEmptyDirectory();

    process.toHandle().destroy();

    assertThat(process.waitFor()).as("128 + SIGTERM").isEqualTo(143);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
