package org.backshift.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a standalone cluster. Expected values are the command line's. */
class ClusterIT {
  private static final String COMMAND =
      "forecast --outputs sales --inputs price --time week --horizon 4";
  private static final int PARTS = 24;
  private static final Pattern FINISHED =
      Pattern.compile("Finished task .*\\(executor (\\d+)\\) \\(\\d+/" + PARTS + "\\)");

  @TempDir Path folder;

  @Test
  void resultsEqualTheCommandLinesWithAndWithoutALostWorker() throws Exception {
    Path data = Fleet.write(folder.resolve("sales.csv"), 80, 60);
    Fleet.runCommandLine(COMMAND, data, folder.resolve("expected"));
    try (LoopbackCluster cluster = new LoopbackCluster(folder.resolve("spark"))) {
      cluster.start();
      assertSucceeds(cluster, submit(cluster, "whole", data), "whole");

      Process driver = submit(cluster, "broken", data);
      // Both executors hold results by now, and most groups are still to be fitted.
      cluster.await(
          driver,
          "broken",
          log ->
              FINISHED.matcher(log).results().map(task -> task.group(1)).distinct().count() == 2);
      cluster.killWorker(0);
      assertSucceeds(cluster, driver, "broken");
      assertThat(cluster.log("broken")).contains("Lost executor", "No more replicas available");
    }
  }

  private Process submit(LoopbackCluster cluster, String name, Path data) throws IOException {
    return cluster.submit(
        name,
        List.of(),
        List.of(
            "spark.sql.shuffle.partitions=" + PARTS,
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.cores.max=2",
            "spark.shuffle.io.retryWait=1s",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"),
        Fleet.words(COMMAND, data, folder.resolve(name)));
  }

  private void assertSucceeds(LoopbackCluster cluster, Process driver, String name)
      throws Exception {
    assertThat(driver.waitFor(10, TimeUnit.MINUTES)).as(cluster.log(name)).isTrue();
    assertThat(driver.exitValue()).as(cluster.log(name)).isZero();
    assertThat(cluster.log(name)).contains("80 groups:");
    Fleet.assertSameTables(folder.resolve(name), folder.resolve("expected"));
  }
}
