package org.backshift.bench.accuracy;

import static org.backshift.bench.accuracy.ResidualStudy.ARMA;
import static org.backshift.bench.accuracy.ResidualStudy.ARMAX;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.PredictOptions.Kind;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;

/** The coverage figures of docs/methods/predictor.md. Argument: the number of records. */
public final class PredictorStudy {
  private static final int FUTURE = 100;
  private static final int[] HORIZONS = {1, 5, 24};

  /** The truth is the model of the differences. */
  private record Case(
      String name, ArmaxModel truth, Differencing differencing, int rows, double gaps) {
    Case(String name, ArmaxModel truth, int rows) {
      this(name, truth, Differencing.NONE, rows, 0);
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("ARMA(2, 1)", ARMA, 500),
          new Case("ARMAX", ARMAX, 500),
          new Case("Knudsen, damping 0.1", KnudsenSystems.RINGING, 500),
          new Case("Two outputs, near", MimoSystems.NEAR, 500),
          new Case("ARMAX, 10% gaps", ARMAX, Differencing.NONE, 500, 0.1),
          new Case("ARMA(2, 1) of differences 1 and 12", ARMA, new Differencing(1, 12), 500, 0),
          new Case("ARMA(2, 1), 50 rows", ARMA, 50));

  private PredictorStudy() {}

  public static void main(String[] arguments) {
    int records = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2000;
    System.out.println(
        "% inside the 95% interval | model | forecast, 1 step | 5 steps | 24 steps | one-step | 5-step | free run");
    for (Case example : CASES) {
      double[][] sums = new double[2][HORIZONS.length + Kind.values().length];
      SplittableRandom random = new SplittableRandom(example.name().hashCode());
      for (int index = 0; index < records; index++) {
        Series series = draw(example, random);
        Series differences = example.differencing().apply(series.slice(0, example.rows()));
        ArmaxModel fitted = ResidualStudy.fit(differences, example.truth().orders());
        addCoverage(example.truth(), example, series, sums[0]);
        addCoverage(fitted, example, series, sums[1]);
      }
      print(example.name() + " | true", sums[0], records);
      print(" | fitted", sums[1], records);
    }
  }

  private static Series draw(Case example, RandomGenerator random) {
    Series series = Excitation.BINARY.record(example.truth(), example.rows() + FUTURE, random);
    double[] filter = example.differencing().polynomial();
    for (double[] output : series.outputs()) {
      for (int row = 0; row < output.length; row++) {
        for (int lag = 1; lag < filter.length && lag <= row; lag++) {
          output[row] -= filter[lag] * output[row - lag];
        }
      }
      for (int row = 0; row < example.rows(); row++) {
        output[row] = random.nextDouble() < example.gaps() ? Double.NaN : output[row];
      }
    }
    return series;
  }

  /** Every figure is of rows that the fit never saw. */
  private static void addCoverage(ArmaxModel bare, Case example, Series series, double[] sums) {
    ArmaxModel model = bare.toBuilder().differencing(example.differencing()).build();
    int outputs = model.outputCount();
    Series hidden = series.slice(0, series.rows());
    for (double[] output : hidden.outputs()) {
      Arrays.fill(output, example.rows(), output.length, Double.NaN);
    }
    Prediction forecast = Predictor.predict(model, hidden, PredictOptions.defaults());
    for (int output = 0; output < outputs; output++) {
      for (int index = 0; index < HORIZONS.length; index++) {
        int row = example.rows() + HORIZONS[index] - 1;
        double miss = Math.abs(series.output(output)[row] - forecast.values(output)[row]);
        sums[index] += miss <= forecast.margin(output, row) ? 1.0 / outputs : 0;
      }
    }
    for (Kind kind : Kind.values()) {
      PredictOptions options =
          PredictOptions.builder().kind(kind).steps(5).warmUpRows(example.rows()).build();
      Prediction prediction = Predictor.predict(model, series, options);
      for (int output = 0; output < outputs; output++) {
        sums[HORIZONS.length + List.of(Kind.values()).indexOf(kind)] +=
            prediction.score(output, example.rows()).coverage() / outputs;
      }
    }
  }

  private static void print(String label, double[] sums, int records) {
    StringBuilder line = new StringBuilder("| " + label + " |");
    for (double sum : sums) {
      line.append(String.format(Locale.ROOT, " %.1f |", 100 * sum / records));
    }
    System.out.println(line);
  }
}
