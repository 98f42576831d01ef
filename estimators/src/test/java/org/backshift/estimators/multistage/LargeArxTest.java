package org.backshift.estimators.multistage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class LargeArxTest {
  private static final int OUTPUTS = 10;
  private static final int LAGS = 21;
  private static final int ROWS = 900;

  /** Expected values are those of the dense regressor matrix, in the columns' own units. */
  @Test
  void aModelBeyondTheRefinementsLimitIsLeastSquares() {
    Random random = new Random(1);
    double[][] outputs = new double[OUTPUTS][];
    Arrays.setAll(
        outputs, output -> random.doubles(ROWS).map(value -> (output + 1) * (3 + value)).toArray());
    Series series =
        Series.of(
            IntStream.range(0, OUTPUTS).mapToObj(output -> "y" + output).toList(),
            outputs,
            List.of(),
            new double[0][]);
    Fit fit = MultiStageArmax.fit(series, MultiStageOptions.builder().na(LAGS).nc(0).build()).fit();

    int terms = 1 + OUTPUTS * LAGS;
    DMatrixRMaj regressors = new DMatrixRMaj(ROWS - LAGS, terms);
    for (int row = LAGS; row < ROWS; row++) {
      for (int term = 0; term < terms; term++) {
        regressors.set(
            row - LAGS,
            term,
            term == 0 ? 1 : outputs[(term - 1) % OUTPUTS][row - 1 - (term - 1) / OUTPUTS]);
      }
    }
    DMatrixRMaj target = new DMatrixRMaj(Arrays.copyOfRange(outputs[OUTPUTS - 1], LAGS, ROWS));
    DMatrixRMaj inverse = CommonOps_DDRM.multTransA(regressors, regressors, null);
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj expected =
        CommonOps_DDRM.mult(inverse, CommonOps_DDRM.multTransA(regressors, target, null), null);
    CommonOps_DDRM.multAdd(-1, regressors, expected, target);
    double variance = CommonOps_DDRM.dot(target, target) / target.numRows;

    double[] coefficients = fit.model().coefficients();
    double[] errors = fit.standardErrors();
    for (int term = 0; term < terms; term++) {
      int index = (OUTPUTS - 1) * terms + term;
      double error = Math.sqrt(variance * inverse.get(term, term));
      assertThat(coefficients[index]).isCloseTo(expected.get(term), within(1e-6 * error));
      assertThat(errors[index]).isCloseTo(error, within(1e-6 * error));
    }
    assertThat(fit.likelihood().exact()).isTrue();
  }
}
