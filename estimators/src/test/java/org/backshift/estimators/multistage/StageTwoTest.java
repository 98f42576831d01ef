package org.backshift.estimators.multistage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageOptions.Form;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

/** Stages 1 and 2 against the paper's equations, written out with Hipparchus's dense matrices. */
class StageTwoTest {
  private final Random random = new Random(3);

  private static RealMatrix square(double[] entries) {
    return MatrixUtils.createRealMatrix(
        new double[][] {{entries[0], entries[1]}, {entries[2], entries[3]}});
  }

  /** H(lag) of two outputs, taken as zero outside {@code first} to p. */
  private static RealMatrix response(double[][] values, int lag, int first) {
    if (lag < first || lag > values.length) {
      return MatrixUtils.createRealMatrix(2, 2);
    }
    return lag == 0 ? MatrixUtils.createRealIdentityMatrix(2) : square(values[lag - 1]);
  }

  /** The left side of (35). */
  private static RealMatrix error(double[][] values, double[][] ma, int lag, int first) {
    RealMatrix sum = response(values, lag, first);
    for (int back = 1; back <= ma.length; back++) {
      sum = sum.add(square(ma[back - 1]).multiply(response(values, lag - back, first)));
    }
    return sum;
  }

  private double[][] randomResponse() {
    double[][] values = new double[12][];
    Arrays.setAll(values, lag -> random.doubles(4, -1, 1).toArray());
    return values;
  }

  @Test
  void theApproximationsSolveEquation36() {
    for (int shape = 0; shape < 12; shape++) {
      int na = shape % 4;
      int nc = 1 + shape / 4;
      double[][] values = randomResponse();
      for (Form form : List.of(Form.APPROXIMATION_1, Form.APPROXIMATION_2)) {
        double[][] ma = new MaEstimates(values, 2, na, nc, 12).first(form).orElseThrow();
        int first = form == Form.APPROXIMATION_1 ? Math.max(na, nc) + 1 : 0;
        for (int k = 1; k <= nc; k++) {
          RealMatrix sum = MatrixUtils.createRealMatrix(2, 2);
          for (int i = 0; i <= values.length + nc; i++) {
            sum =
                sum.add(
                    response(values, i - k, first).multiplyTransposed(error(values, ma, i, first)));
          }
          assertThat(sum.getNorm1()).as("%s, na %s, nc %s", form, na, nc).isLessThan(1e-11);
        }
      }
    }
  }

  @Test
  void theMainFormSolvesEquation15AtTheLagsUpToR() {
    double[][] values = randomResponse();
    for (int r = 5; r <= values.length; r++) {
      double[][] ma = new MaEstimates(values, 2, 3, 2, r).first(Form.MAIN).orElseThrow();
      assertThat(error(values, ma, r, 0).getNorm1()).isLessThan(1e-10);
      assertThat(error(values, ma, r - 1, 0).getNorm1()).isLessThan(1e-10);
      assertThat(error(values, ma, r - 2, 0).getNorm1()).isGreaterThan(1e-3);
    }
  }

  /** y = 0.6 y(t-1) + u(t-1) + e + 0.7 e(t-1). */
  private Series plant() {
    double[] u = random.doubles(600, -1, 1).toArray();
    // At rest in the first rows, so that it does not matter where a filter starts.
    Arrays.fill(u, 0, 4, 0);
    double[] y = new double[u.length];
    double noise = 0;
    for (int row = 4; row < y.length; row++) {
      double earlier = noise;
      noise = random.nextGaussian();
      y[row] = 0.6 * y[row - 1] + u[row - 1] + noise + 0.7 * earlier;
    }
    return Series.of(List.of("y"), new double[][] {y}, List.of("u"), new double[][] {u});
  }

  private record Regression(RealVector coefficients, double squares) {
    static Regression of(double[] values, double[][] regressors) {
      RealMatrix design = MatrixUtils.createRealMatrix(regressors);
      RealVector target = MatrixUtils.createRealVector(values);
      RealVector solution = new QRDecomposition(design).getSolver().solve(target);
      return new Regression(solution, Math.pow(design.operate(solution).getDistance(target), 2));
    }
  }

  /** The ARX regression of an order on the rows from {@code from} on: AR terms, then inputs. */
  private static Regression arx(Series series, int order, int from) {
    double[][] regressors = new double[series.rows() - from][2 * order];
    for (int row = from; row < series.rows(); row++) {
      for (int lag = 1; lag <= order; lag++) {
        regressors[row - from][lag - 1] = series.output(0)[row - lag];
        regressors[row - from][order + lag - 1] = series.input(0)[row - lag];
      }
    }
    return Regression.of(Arrays.copyOfRange(series.output(0), from, series.rows()), regressors);
  }

  private static MultiStageOptions.Builder published(Form form) {
    return MultiStageOptions.builder().intercept(false).refine(false).form(form).longOrder(12);
  }

  private static ArmaxModel stages(Series series, int nb, MultiStageOptions.Builder options) {
    Orders orders = new Orders(1, nb, 1, List.of(1));
    return new Stages(series, orders, options.build(), Progress.NONE).best().model();
  }

  /** Stage 3 for one output and na = 1: least squares after dividing by 1 + ma B. */
  private static double filteredAr(Series series, int nb, double ma) {
    double[][] regressors = new double[series.rows() - nb][nb + 1];
    double[] target = new double[regressors.length];
    for (int row = 0; row < target.length; row++) {
      target[row] = series.output(0)[row + nb] - (row > 0 ? ma * target[row - 1] : 0);
      for (int column = 0; column <= nb; column++) {
        double value =
            column == 0 ? series.output(0)[row + nb - 1] : series.input(0)[row + nb - column];
        regressors[row][column] = value - (row > 0 ? ma * regressors[row - 1][column] : 0);
      }
    }
    return Regression.of(target, regressors).coefficients().getEntry(0);
  }

  @Test
  void approximationOneStartsAfterTheMaOrderAndNotTheInputOrder() {
    Series series = plant();
    double[] h = arx(series, 12, 12).coefficients().toArray();
    double lagged = 0;
    double squares = 0;
    // (38) from l = max(na, nc) + 1 = 2. The text's max(na, nb) would start at 4.
    for (int lag = 2; lag <= 12; lag++) {
      squares += h[lag - 1] * h[lag - 1];
      lagged += lag < 12 ? h[lag - 1] * h[lag] : 0;
    }
    assertThat(stages(series, 4, published(Form.APPROXIMATION_1)).ar(1, 0, 0))
        .isCloseTo(filteredAr(series, 4, -lagged / squares), within(1e-9));
  }

  @Test
  void theOptionSetsR() {
    Series series = plant();
    double[] h = arx(series, 12, 12).coefficients().toArray();
    assertThat(stages(series, 1, published(Form.MAIN).mainFormLag(3)).ar(1, 0, 0))
        .isCloseTo(filteredAr(series, 1, -h[2] / h[1]), within(1e-9));
  }

  @Test
  void theLongOrderByBicIsThatOfPlainRegressions() {
    Series series = plant();
    int rows = series.rows() - 12;
    int best = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int order = 2; order <= 12; order++) {
      double squares = arx(series, order, 12).squares();
      double bic = rows * Math.log(squares) + 2 * order * Math.log(rows);
      best = bic < lowest ? order : best;
      lowest = Math.min(lowest, bic);
    }
    assertThat(best).isBetween(3, 11);
    assertThat(stages(series, 1, published(Form.MAIN).longOrderByBic(true)).coefficients())
        .containsExactly(stages(series, 1, published(Form.MAIN).longOrder(best)).coefficients());
  }

  @Test
  void anImpossibleRIsRefused() {
    assertThatThrownBy(() -> published(Form.MAIN).mainFormLag(13).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("beyond the order");
    assertThatThrownBy(() -> published(Form.APPROXIMATION_2).mainFormLag(3).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Only the main form");
    MultiStageOptions tooEarly =
        published(Form.MAIN).na(2).nb(1).nc(2).mainFormLag(3).delays(List.of(1)).build();
    assertThatThrownBy(() -> MultiStageArmax.fit(plant(), tooEarly))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("at least 4");
  }
}
