package org.backshift.bench.speed;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.backshift.estimators.report.Words;

/** Prints results in a form that can be pasted into the docs. */
public final class Markdown {
  private Markdown() {}

  public static void header(String... names) {
    System.out.println();
    row(names);
    System.out.println("|" + " --- |".repeat(names.length));
  }

  public static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  public static String time(double seconds) {
    return seconds < 1 ? Words.number(1000 * seconds, 3) + " ms" : Words.number(seconds, 3) + " s";
  }

  /** The load average tells whether other work disturbed the run. */
  public static String machine() {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return "%s, %s, %s GiB, %s, Java %s; load average %s at the start."
        .formatted(
            processor(),
            Words.count(system.getAvailableProcessors(), "core"),
            Math.round(system.getTotalMemorySize() / (double) (1 << 30)),
            system.getName(),
            System.getProperty("java.version"),
            Words.decimals(system.getSystemLoadAverage(), 1));
  }

  private static String processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .findFirst()
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .orElse(System.getProperty("os.arch"));
    } catch (IOException notLinux) {
      return System.getProperty("os.arch");
    }
  }
}
