package org.backshift.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.numerics.Matrices;

/**
 * The armax command on a long record of many outputs: a VAR(2) process with seeded coefficients.
 */
final class ManyOutputs {
  private static final int OUTPUTS = 10;
  private static final int ROWS = 80_000;

  private ManyOutputs() {}

  static void automatic(Path data) throws IOException, InterruptedException {
    compare("automatic", "", "statsmodels VAR, BIC to 10 lags", "search", data);
  }

  static void fiftyLags(Path data) throws IOException, InterruptedException {
    compare("50 lags", " --na 50 --nc 0", "NumPy lstsq", "lstsq", data);
  }

  private static void compare(String label, String options, String peer, String task, Path data)
      throws IOException, InterruptedException {
    List<String> names = IntStream.range(0, OUTPUTS).mapToObj(output -> "y" + output).toList();
    ArmaxModel.Builder truth =
        ArmaxModel.builder(names, List.of(), Orders.arma(2, 0))
            .covariance(Matrices.identity(OUTPUTS));
    SplittableRandom random = new SplittableRandom(1);
    for (int entry = 0; entry < OUTPUTS * OUTPUTS; entry++) {
      int own = entry / OUTPUTS == entry % OUTPUTS ? 1 : 0;
      truth.ar(1, entry / OUTPUTS, entry % OUTPUTS, 0.5 * own + 0.08 * random.nextGaussian());
      truth.ar(2, entry / OUTPUTS, entry % OUTPUTS, -0.2 * own + 0.05 * random.nextGaussian());
    }
    Speed.write(List.of(Simulation.draw(truth.build(), ROWS, random)), data);
    String outputs = names.stream().map(name -> name + "_1").collect(Collectors.joining(","));
    Commands.row(
        "`armax`, " + label + ", 80,000 rows of 10 outputs",
        ProcessorTime.ofBackshift("armax --outputs " + outputs + options, data),
        peer,
        ProcessorTime.of(
            List.of(
                Peer.Program.PYTHON.command().get(0), "bench/peers/var.py", task, data.toString()),
            Map.of()));
  }
}
