package org.backshift.estimators.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values come from integrating each differential equation in tiny steps. */
class DynamicsTest {
  private static final int STEPS_PER_ROW = 20_000;

  @ParameterizedTest
  @CsvSource({
    "FIRST_ORDER,       2,    4,   1",
    "FIRST_ORDER,       2.25, 0.7, 1",
    "SECOND_ORDER,      0.5,  3,   0.2",
    "SECOND_ORDER,      0,    3,   1",
    "SECOND_ORDER,      1.75, 3,   2.5",
    "SECOND_ORDER_ZERO, 1.5,  2,   0.6",
    "SECOND_ORDER_ZERO, 1,    2,   1.4",
    "INTEGRATING,       3.5,  1,   1",
    "INTEGRATING_LAG,   0.25, 2,   1"
  })
  void theDiscreteFormIsExactForAHeldInput(
      ProcessForm form, double deadTime, double lag, double damping) {
    double[] step = new double[25];
    Arrays.fill(step, 1, step.length, 1);

    List<Effect> basis =
        new Dynamics(form, deadTime, lag, damping).held("u", (int) deadTime + 1, deadTime % 1 > 0);

    double[] found = EffectResponse.of(basis.get(basis.size() - 1), step, Series.of("u", step));
    double value = 0;
    double rate = 0;
    for (int tick = 0; tick < (step.length - 1) * STEPS_PER_ROW; tick++) {
      if (tick % STEPS_PER_ROW == 0) {
        double expected = form == ProcessForm.SECOND_ORDER_ZERO ? lag * rate : value;
        assertThat(found[1 + tick / STEPS_PER_ROW]).isCloseTo(expected, within(2e-4));
      }
      double input = tick >= deadTime * STEPS_PER_ROW ? 1 : 0;
      rate =
          switch (form) {
            case FIRST_ORDER -> (input - value) / lag;
            case INTEGRATING -> input;
            case INTEGRATING_LAG -> rate + (input - rate) / lag / STEPS_PER_ROW;
            default ->
                rate + (input - value - 2 * damping * lag * rate) / (lag * lag) / STEPS_PER_ROW;
          };
      value += rate / STEPS_PER_ROW;
    }
  }
}
