package org.backshift.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/**
 * For bench/run spark: Auto Forecast on a {@link LoopbackCluster}, for each number of groups among
 * the arguments. It lives beside the tests, since only this module has Spark.
 */
public final class SparkScale {
  private static final int WEEKS = 100;
  private static final Pattern HEAP_AFTER = Pattern.compile("->(\\d+)M");

  private SparkScale() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("backshift-spark");
    System.out.println("| groups | seconds | driver's heap in use, at most |\n| --- | --- | --- |");
    try (LoopbackCluster cluster = new LoopbackCluster(folder.resolve("spark"))) {
      cluster.start();
      for (String groups : arguments.length == 0 ? List.of("1000", "10000") : List.of(arguments)) {
        measure(cluster, Integer.parseInt(groups), folder);
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static void measure(LoopbackCluster cluster, int groups, Path folder)
      throws IOException, InterruptedException {
    Path data = Fleet.write(folder.resolve(groups + ".csv"), groups, WEEKS);
    Path collections = folder.resolve(groups + ".gc");
    long start = System.nanoTime();
    Process driver =
        cluster.submit(
            "driver",
            List.of("-Xmx1g", "-Xlog:gc:" + collections),
            List.of("spark.sql.shuffle.partitions=20"),
            Fleet.words(
                "forecast --outputs sales --time week --horizon 13 --format parquet",
                data,
                folder.resolve("out")));
    if (!driver.waitFor(1, TimeUnit.HOURS) || driver.exitValue() != 0) {
      throw new IOException(cluster.log("driver"));
    }
    System.out.printf(
        Locale.ROOT,
        "| %,d | %.0f | %d MB |%n",
        groups,
        (System.nanoTime() - start) / 1e9,
        HEAP_AFTER
            .matcher(Files.readString(collections))
            .results()
            .mapToInt(heap -> Integer.parseInt(heap.group(1)))
            .max()
            .orElseThrow());
  }
}
