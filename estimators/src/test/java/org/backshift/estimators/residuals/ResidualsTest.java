package org.backshift.estimators.residuals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.RandomCases;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Runs.Run;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class ResidualsTest {
  private static ArmaxModel movingAverage(double... ma) {
    return ArmaxModel.arma("y", 0, new double[0], ma, 1);
  }

  private static Residuals residuals(ArmaxModel model, Series series, Method method) {
    return Residuals.of(model, series, method, Progress.NONE);
  }

  @Test
  void exactResidualsEqualTheDenseFormulaForAnyModelGapsAndSegments() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(7919L * seed);
      ArmaxModel model = RandomCases.model(random);
      assertDense(model, RandomCases.series(model, 60, random));
    }
  }

  @Test
  void exactResidualsEqualTheDenseFormulaOnAndOutsideTheCircle() {
    for (double[] ma : new double[][] {{-1}, {-2, 1}, {0, 0, 0, -1}, {2.5, 1}, {-0.8, 1}, {0.3}}) {
      ArmaxModel model = movingAverage(ma);
      assertDense(model, Simulation.draw(model, 120, new Random(1)));
    }
  }

  private static void assertDense(ArmaxModel model, Series series) {
    Residuals exact = residuals(model, series, Method.EXACT);
    int outputs = model.outputCount();
    for (Run run : Runs.complete(series, model.orders()).list()) {
      double[] expected = dense(model, series, run);
      double[] actual = new double[expected.length];
      Arrays.setAll(actual, index -> exact.values(index % outputs)[run.from() + index / outputs]);
      assertThat(actual).as(model.toString()).containsExactly(expected, within(1e-7));
    }
  }

  /** Equation (38), with every matrix written out. */
  private static double[] dense(ArmaxModel model, Series series, Run run) {
    int outputs = model.outputCount();
    int before = model.orders().nc() * outputs;
    int size = run.length() * outputs;
    DMatrixRMaj w = new DMatrixRMaj(size, 1);
    DMatrixRMaj map = new DMatrixRMaj(size, before + size);
    for (int index = 0; index < size; index++) {
      int row = run.from() + index / outputs;
      w.set(index, series.output(index % outputs)[row]);
      map.set(index, before + index, 1);
      for (Term term : model.terms()) {
        double value = term.output() == index % outputs ? model.value(term) : 0;
        switch (term.kind()) {
          case INTERCEPT -> w.minus(index, value);
          case AR -> w.minus(index, value * series.output(term.source())[row - term.lag()]);
          case INPUT -> w.minus(index, value * series.input(term.source())[row - term.lag()]);
          case MA ->
              map.add(
                  index, before + (index / outputs - term.lag()) * outputs + term.source(), value);
        }
      }
    }
    DMatrixRMaj noise =
        CommonOps_DDRM.kron(
            CommonOps_DDRM.identity((before + size) / outputs),
            DMatrixRMaj.wrap(outputs, outputs, model.covariance()),
            null);
    DMatrixRMaj cross = CommonOps_DDRM.multTransB(noise, map, null);
    DMatrixRMaj solved = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(CommonOps_DDRM.mult(map, cross, null), w, solved);
    return Arrays.copyOfRange(CommonOps_DDRM.mult(cross, solved, null).data, before, before + size);
  }

  @Test
  void aDoubleRootOnTheCircleSurvivesALongRecord() {
    int rows = 100_000;
    double[] noise = Simulation.draw(movingAverage(), rows + 2, new Random(2)).output(0);
    double[] values = new double[rows];
    Arrays.setAll(values, row -> noise[row + 2] - 2 * noise[row + 1] + noise[row]);
    // Only the noise's own straight line is lost, and that is about 2 / sqrt(rows).
    assertThat(residuals(movingAverage(-2, 1), Series.of("y", values), Method.EXACT).values(0))
        .containsExactly(Arrays.copyOfRange(noise, 2, rows + 2), within(0.03));
  }

  @Test
  void backforecastingMeetsTheExactResidualsInALongRecord() {
    ArmaxModel model =
        ArmaxModel.arma("y", 3, new double[0], KnudsenTablesTest.polynomial(3, 0.1), 0.01);
    Series series = Simulation.draw(model, 9000, new Random(3));
    assertThat(residuals(model, series, Method.BACKFORECAST).values(0))
        .containsExactly(residuals(model, series, Method.EXACT).values(0), within(1e-9));
  }

  @Test
  void picksAMethodThatIsValid() {
    Series series = Simulation.draw(movingAverage(), 200, new Random(4));
    Series split = series.withSignals(series.signals(), new int[] {0, 100});
    assertThat(chosen(movingAverage(0.5), series)).isEqualTo(Method.BACKFORECAST);
    assertThat(chosen(movingAverage(0.99), series)).isEqualTo(Method.EXACT);
    assertThat(chosen(movingAverage(2), series)).isEqualTo(Method.EXACT);
    assertThat(chosen(movingAverage(0.5), split)).isEqualTo(Method.INNOVATIONS);
    assertThat(chosen(movingAverage(0.5), series.slice(0, 20))).isEqualTo(Method.INNOVATIONS);
  }

  private static Method chosen(ArmaxModel model, Series series) {
    return residuals(model, series, Method.AUTOMATIC).method();
  }

  @Test
  void refusesAMethodThatCannotWorkAndNamesOneThatCan() {
    ArmaxModel model = movingAverage(2);
    Series series = Simulation.draw(model, 2000, new Random(5));
    for (Method method : new Method[] {Method.DIRECT, Method.BACKFORECAST}) {
      assertThatThrownBy(() -> residuals(model, series, method))
          .isInstanceOf(FitException.class)
          .hasMessageContaining("the exact");
    }
  }
}
