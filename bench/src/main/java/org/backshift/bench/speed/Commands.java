package org.backshift.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;

/**
 * Whole commands beside their peers, in the processor time of the whole process. The arguments name
 * the jobs, and BACKSHIFT may name another launcher.
 */
public final class Commands {
  private interface Job {
    /** Takes a file to use for the data, in a folder of its own. */
    void compare(Path data) throws IOException, InterruptedException;
  }

  private Commands() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Map<String, Job> jobs = new LinkedHashMap<>();
    jobs.put("ar", ManySeries.AR::compare);
    jobs.put("order", ManySeries.ORDER::compare);
    jobs.put("example", ManySeries.EXAMPLE::compare);
    jobs.put("forecast", MeasuredJobs::forecast);
    jobs.put("season", MeasuredJobs::season);
    jobs.put("outputs", ManyOutputs::automatic);
    jobs.put("lags", ManyOutputs::fiftyLags);
    jobs.put("small", Commands::small);
    if (!jobs.keySet().containsAll(List.of(arguments))) {
      System.err.println("The arguments can be: " + String.join(" ", jobs.keySet()));
      System.exit(2);
    }
    if (arguments.length > 0) {
      jobs.keySet().retainAll(List.of(arguments));
    }
    ProcessorTime.prepareBackshift();
    System.out.println(Markdown.machine());
    Markdown.header("job", "Backshift", "peer", "peer's time", "times faster");
    Path folder = Files.createTempDirectory("backshift-bench");
    try {
      for (Job job : jobs.values()) {
        job.compare(folder.resolve("data.csv"));
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** The first job of {@link Speed}, with each program's start. */
  private static void small(Path data) throws IOException, InterruptedException {
    Workload job = Workload.ARMAX;
    Series record = job.records().get(0);
    Speed.write(List.of(record), data);
    Function<List<String>, String> columns =
        names -> names.stream().map(name -> name + "_1").collect(Collectors.joining(","));
    Peer peer = job.peers().get(0);
    row(
        "`armax`, " + job.title,
        ProcessorTime.ofBackshift(
            "armax --na 2 --nb 2 --nc 2 --delay 1 --outputs "
                + columns.apply(record.outputNames())
                + " --inputs "
                + columns.apply(record.inputNames()),
            data),
        peer.name(),
        ProcessorTime.of(peer.program().command(), peer.environment(data, 1, "")));
  }

  static void row(String job, double ours, String peer, double theirs) {
    Markdown.row(
        job, Markdown.time(ours), peer, Markdown.time(theirs), Words.number(theirs / ours, 3));
  }
}
