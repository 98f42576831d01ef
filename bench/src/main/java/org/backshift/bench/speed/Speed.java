package org.backshift.bench.speed;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints the speed table of docs/speed.md. The exit status is 1 if a peer did not run, or gave
 * better answers than ours.
 */
public final class Speed {
  private static final List<String> FLAGS = List.of("--no-peers", "--cpu");
  private static final int CPU_ROUNDS = 8;

  private final Set<String> versions = new TreeSet<>();
  private boolean sound = true;

  private Speed() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    List<String> words = List.of(arguments);
    List<String> known =
        Stream.concat(FLAGS.stream(), Arrays.stream(Workload.values()).map(Workload::label))
            .toList();
    if (!known.containsAll(words)) {
      System.err.println("The arguments can be: " + String.join(" ", known));
      System.exit(2);
    }
    List<Workload> jobs =
        Arrays.stream(Workload.values())
            .filter(job -> FLAGS.containsAll(words) || words.contains(job.label()))
            .toList();
    if (words.contains("--cpu")) {
      jobs.forEach(Speed::printProcessorTimes);
      return;
    }
    System.out.println(Markdown.machine());
    Markdown.header(
        "job",
        "Backshift",
        "peer",
        "peer's time",
        "times faster",
        "records",
        "ours less the peer's");
    Speed speed = new Speed();
    for (Workload job : jobs) {
      speed.compare(job, words.contains("--no-peers") ? List.of() : job.peers());
    }
    if (!speed.versions.isEmpty()) {
      System.out.println("\nPeers: " + String.join("; ", speed.versions) + ".");
    }
    System.exit(speed.sound ? 0 : 1);
  }

  /**
   * For tuning on a busy machine, and for a profiler: in this process, by the thread's own clock.
   */
  private static void printProcessorTimes(Workload job) {
    List<Series> records = job.records();
    System.out.print(job.label() + ", processor time per record:");
    for (int round = 0; round < CPU_ROUNDS; round++) {
      double start = processorSeconds();
      int done = 0;
      for (; processorSeconds() < start + 0.7; done += records.size()) {
        records.forEach(job::run);
      }
      System.out.print("  " + Markdown.time((processorSeconds() - start) / done));
    }
    System.out.println();
  }

  private static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private void compare(Workload job, List<Peer> peers)
      throws IOException, InterruptedException, RunnerException {
    Result<?> timing =
        new Runner(
                new OptionsBuilder()
                    .include(WorkloadBenchmark.class.getName())
                    .param("workload", job.name())
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle()
            .getPrimaryResult();
    double seconds = timing.getScore() / job.count;
    String time =
        Markdown.time(seconds)
            + " ± "
            + Math.round(100 * timing.getStatistics().getStandardDeviation() / timing.getScore())
            + "%";
    if (peers.isEmpty()) {
      Markdown.row(job.title, time, "", "", "", String.valueOf(job.count), "");
      return;
    }
    List<Series> records = job.records();
    List<Answer> ours = records.stream().map(job::answer).toList();
    Path data = Files.createTempFile("backshift-bench", ".csv");
    try {
      write(records, data);
      for (Peer peer : peers) {
        List<String> cells = new ArrayList<>(List.of(job.title, time, peer.name()));
        try {
          cells.addAll(cells(job, seconds, ours, peer.run(job, records, data)));
        } catch (IOException failure) {
          System.err.println(
              peer.name()
                  + " did not run; docs/speed.md says how to install it.\n"
                  + failure.getMessage());
          cells.addAll(List.of("**did not run**", "", "", ""));
          sound = false;
        }
        Markdown.row(cells.toArray(String[]::new));
      }
    } finally {
      Files.delete(data);
    }
  }

  private List<String> cells(Workload job, double seconds, List<Answer> ours, Peer.Outcome peer) {
    versions.add(peer.version());
    Comparison comparison = new Comparison(job, ours, peer.answers());
    sound &= comparison.holds();
    double ratio = peer.seconds() / seconds;
    return List.of(
        Markdown.time(peer.seconds()),
        Words.number(ratio, 3),
        String.valueOf(peer.answers().size()),
        comparison.describe() + (comparison.holds() ? "" : ", **worse**"));
  }

  static void write(List<Series> records, Path file) throws IOException {
    List<double[]> columns = new ArrayList<>();
    try (CSVPrinter csv =
        new CSVPrinter(
            Files.newBufferedWriter(file),
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      for (int record = 0; record < records.size(); record++) {
        double[][] signals = records.get(record).signals();
        for (int signal = 0; signal < signals.length; signal++) {
          csv.print(records.get(record).signalName(signal) + "_" + (record + 1));
          columns.add(signals[signal]);
        }
      }
      csv.println();
      for (int row = 0; row < records.get(0).rows(); row++) {
        for (double[] column : columns) {
          csv.print(column[row]);
        }
        csv.println();
      }
    }
  }
}
