package org.backshift.spark;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * A standalone Spark master and two workers of one core each, as processes on the loopback address.
 */
final class LoopbackCluster implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Path home;
  private final String master;
  private final List<Process> started = new ArrayList<>();
  private final List<Process> workers = new ArrayList<>();

  /** Makes a Spark home of the jars that Maven has put on the class path, less Backshift's own. */
  LoopbackCluster(Path home) throws IOException {
    this.home = home;
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry).toAbsolutePath();
      String name = String.valueOf(jar.getFileName());
      if (name.endsWith(".jar")
          && !name.matches(".*(backshift|picocli|fastcsv|ejml|hipparchus|j2html|surefire).*")
          && Files.notExists(jars.resolve(name))) {
        Files.createSymbolicLink(jars.resolve(name), jar);
      }
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      master = "spark://" + HOST + ":" + free.getLocalPort();
    }
  }

  void start() throws IOException, InterruptedException {
    String port = master.substring(master.lastIndexOf(':') + 1);
    Process leader =
        launch(
            "master",
            List.of(
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy.master.Master",
                "--host",
                HOST,
                "--port",
                port,
                "--webui-port",
                "0"));
    await(leader, "master", log -> log.contains("ALIVE"));
    for (String name : List.of("worker1", "worker2")) {
      workers.add(
          launch(
              name,
              List.of(
                  "org.apache.spark.deploy.worker.Worker",
                  "--host",
                  HOST,
                  "--webui-port",
                  "0",
                  "--cores",
                  "1",
                  "--memory",
                  "2g",
                  "--work-dir",
                  home.resolve(name).toString(),
                  master)));
    }
    await(leader, "master", log -> log.split("Registering worker", -1).length > 2);
  }

  /** Submits the jar, with these options for the driver's Java and for Spark. */
  Process submit(String name, List<String> javaOptions, List<String> settings, String... words)
      throws IOException {
    List<String> call = new ArrayList<>(javaOptions);
    call.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    call.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", master));
    Stream.concat(
            Stream.of("spark.ui.enabled=false", "spark.driver.host=" + HOST), settings.stream())
        .forEach(setting -> call.addAll(List.of("--conf", setting)));
    call.add(
        Path.of(System.getProperty("spark.jar", "target/backshift-spark.jar"))
            .toAbsolutePath()
            .toString());
    call.addAll(List.of(words));
    return launch(name, call);
  }

  private Process launch(String name, List<String> arguments) throws IOException {
    List<String> call =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                home.resolve("jars") + "/*"));
    call.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(call)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve(name + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.12",
                "SPARK_LOCAL_IP",
                HOST,
                "SPARK_LOCAL_DIRS",
                home.resolve("local").toString()));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  String log(String name) throws IOException {
    return new String(Files.readAllBytes(home.resolve(name + ".log")), StandardCharsets.UTF_8);
  }

  /** Waits until a running process's log passes the test. */
  void await(Process process, String name, Predicate<String> test)
      throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!test.test(log(name))) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("Spark's " + name + " did not get there:\n" + log(name));
      }
      Thread.sleep(100);
    }
  }

  /** With its executor and without warning, as when a machine fails. */
  void killWorker(int index) {
    kill(workers.get(index));
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
    children.forEach(child -> child.onExit().completeOnTimeout(child, 2, TimeUnit.SECONDS).join());
  }

  @Override
  public void close() {
    started.forEach(LoopbackCluster::kill);
  }
}
