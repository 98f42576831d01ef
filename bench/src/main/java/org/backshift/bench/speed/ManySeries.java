package org.backshift.bench.speed;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backshift.bench.accuracy.Ld2Examples;
import org.backshift.bench.speed.Peer.Program;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;

/**
 * A learner on many simulated series. The peers are slow, so each fits a sample, and is scaled up.
 */
record ManySeries(
    String command, IntFunction<ArmaxModel> truth, int count, int rows, List<Peer> peers) {
  static final ManySeries AR =
      new ManySeries(
          "ar",
          ManySeries::random,
          10_000,
          100,
          List.of(new Peer("R ar.mle", Program.R, "ar.mle search", 100)));
  static final ManySeries ORDER =
      new ManySeries(
          "order",
          ManySeries::random,
          10_000,
          100,
          List.of(new Peer("R auto.arima, stepwise", Program.R, "auto.arima stepwise", 100)));
  static final ManySeries EXAMPLE =
      new ManySeries(
          "order",
          seed -> Ld2Examples.SECOND,
          500,
          1000,
          List.of(
              new Peer("gretl, 63 fits", Program.GRETL, "order", 20),
              new Peer("R auto.arima, stepwise, BIC", Program.R, "auto.arima stepwise BIC", 10)));

  private static ArmaxModel random(int seed) {
    return Ld2Examples.random(new SplittableRandom(seed).split());
  }

  private Series draw(int seed) {
    return Simulation.draw(truth.apply(seed), rows, new SplittableRandom(seed));
  }

  void compare(Path data) throws IOException, InterruptedException {
    try (Writer csv = Files.newBufferedWriter(data)) {
      csv.write("series,y\n");
      for (int seed = 0; seed < count; seed++) {
        for (double value : draw(seed).output(0)) {
          csv.write(seed + "," + value + "\n");
        }
      }
    }
    double ours = ProcessorTime.ofBackshift(command + " --outputs y --group series", data);
    for (Peer peer : peers) {
      Speed.write(IntStream.range(0, peer.count()).mapToObj(this::draw).toList(), data);
      double one = ProcessorTime.of(peer.program().command(), peer.environment(data, 1, ""));
      double sample =
          ProcessorTime.of(peer.program().command(), peer.environment(data, peer.count(), ""));
      Commands.row(
          String.format(Locale.ROOT, "`%s`, %,d series of %,d rows", command, count, rows),
          ours,
          peer.name() + ", from " + peer.count() + " series",
          one + (sample - one) * (count - 1) / (peer.count() - 1));
    }
  }
}
