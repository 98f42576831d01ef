package org.backshift.bench.speed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Runs a whole process, and measures it. */
final class ProcessorTime {
  private static final Pattern SHELL_TIME = Pattern.compile("(\\d+)m([\\d.]+)s");
  private static final String LAUNCHER =
      Objects.requireNonNullElse(System.getenv("BACKSHIFT"), "./backshift");

  private ProcessorTime() {}

  /** On one thread, like the peers: two that share a core's units would each count in full. */
  static double ofBackshift(String command, Path data) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(LAUNCHER));
    words.addAll(List.of(command.split(" ", -1)));
    words.addAll(
        List.of(data.toString(), "--threads", "1", "--out", data.resolveSibling("out").toString()));
    return of(words, Map.of());
  }

  /** The first call may build the command line. */
  static void prepareBackshift() throws IOException, InterruptedException {
    of(List.of(LAUNCHER, "--version"), Map.of());
  }

  /** User and system time of all threads, from the shell's {@code times}. */
  static double of(List<String> command, Map<String, String> environment)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("sh", "-c", "\"$@\" 2>&1 && times", "sh"));
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().putAll(environment);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.get(0) + " failed; docs/speed.md names the peers.\n" + output);
    }
    String children = output.strip().substring(output.strip().lastIndexOf('\n') + 1);
    return SHELL_TIME
        .matcher(children)
        .results()
        .mapToDouble(
            time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
        .sum();
  }
}
