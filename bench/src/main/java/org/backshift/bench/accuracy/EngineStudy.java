package org.backshift.bench.accuracy;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.GeneralLikelihood;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Predictor;

/** The processor time of one pass over a record, by the engine and by each fast path. */
public final class EngineStudy {
  private static final double SECONDS_EACH = 2;

  private EngineStudy() {}

  public static void main(String[] arguments) {
    GeneralModel seasonal =
        GeneralModel.builder("y")
            .factors(
                List.of(
                    new ArmaFactor(1, new double[] {0.6}, new double[] {-0.3}),
                    new ArmaFactor(336, new double[0], new double[] {-0.6})))
            .variance(1)
            .build();
    ArmaxModel expanded = seasonal.noiseModel();
    Series long336 = Simulation.draw(expanded, 5000, new Random(1));
    System.out.println("(1,0,1)(0,0,1)[336], 5000 rows");
    time("Chandrasekhar", () -> GeneralLikelihood.of(seasonal, long336, Progress.NONE).value());
    time("engine", () -> lastPrediction(expanded, long336));
    time(
        "block filter",
        () -> Likelihood.on(expanded, long336, Runs.stationary(long336), Progress.NONE).value());

    ArmaxModel plant = MimoSystems.MILD;
    Series record = Simulation.draw(plant, 1000, new Random(1));
    System.out.printf(
        "2x2 ARMAX(2,2,2), 1000 rows, %d coefficients%n", plant.coefficients().length);
    time("engine", () -> lastPrediction(plant, record));
    time("block filter", () -> Likelihood.of(plant, record).value());
  }

  private static double lastPrediction(DynamicModel model, Series series) {
    return Predictor.predict(model, series, PredictOptions.defaults(), Progress.NONE)
        .values(0)[series.rows() - 1];
  }

  /** The fastest of the passes that fit into the time, and at least of two. */
  private static void time(String name, DoubleSupplier pass) {
    double fastest = Double.POSITIVE_INFINITY;
    double result = 0;
    double start = seconds();
    for (int count = 0; count < 2 || seconds() - start < SECONDS_EACH; count++) {
      double before = seconds();
      result = pass.getAsDouble();
      fastest = Math.min(fastest, seconds() - before);
    }
    System.out.printf(
        Locale.ROOT, "  %-14s %10.3f ms, giving %.6f%n", name, 1000 * fastest, result);
  }

  private static double seconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
