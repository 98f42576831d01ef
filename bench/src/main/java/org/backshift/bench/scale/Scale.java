package org.backshift.bench.scale;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.bench.speed.Markdown;
import org.backshift.estimators.report.Words;

/**
 * Prints the scale tables of docs/speed.md. Arguments: analyses by name, "align", "long" and
 * "fleet".
 */
public final class Scale {

  private record Outcome(double seconds, String result) {}

  private Scale() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> known =
        Stream.concat(Growth.ANALYSES.stream(), Stream.of("align", "long", "fleet")).toList();
    List<String> named = Stream.of(arguments).filter(word -> !word.equals("--cpu")).toList();
    List<String> parts = named.isEmpty() ? known : named;
    if (!known.containsAll(parts)) {
      System.err.println("The arguments can be: --cpu " + String.join(" ", known));
      System.exit(2);
    }
    System.out.println(Markdown.machine());
    List<String> analyses = parts.stream().filter(Growth.ANALYSES::contains).toList();
    if (!analyses.isEmpty()) {
      Growth.header();
      Growth growth =
          new Growth(
              named.size() < arguments.length
                  ? ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime
                  : System::nanoTime);
      analyses.forEach(growth::measure);
    }
    if (parts.contains("align")) {
      AlignGrowth.print();
    }
    if (parts.contains("long") || parts.contains("fleet")) {
      Markdown.header("job", "heap", "threads", "time", "result");
    }
    if (parts.contains("long")) {
      Outcome outcome = run("1g", "long");
      row("4x4 ARMAX(3,3,3), " + Words.count(LargeJob.LONG_ROWS, "row"), "1 GB", 1, outcome);
    }
    if (parts.contains("fleet")) {
      fleet();
    }
  }

  private static void fleet() throws IOException, InterruptedException {
    String job =
        "LD² Order Select, "
            + Words.count(LargeJob.FLEET_GROUPS, "group")
            + " of "
            + Words.count(LargeJob.FLEET_ROWS, "row");
    Outcome two = run("2g", "fleet", "2");
    row(job, "2 GB", 2, two);
    row(job, "2 GB", 1, run("2g", "fleet", "1"));
  }

  private static void row(String job, String heap, int threads, Outcome outcome) {
    Markdown.row(
        job, heap, String.valueOf(threads), Markdown.time(outcome.seconds), outcome.result);
  }

  private static Outcome run(String heap, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                LargeJob.class.getName()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    return process.waitFor() == 0
        ? new Outcome(Double.parseDouble(lines.get(0)), lines.get(1))
        : new Outcome(Double.NaN, "**failed**");
  }
}
