package org.backshift.estimators.report.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.backshift.estimators.report.time.TimeStep.Unit;
import org.junit.jupiter.api.Test;

class TimeWordsTest {
  private static String duration(TimeStep step, double rows) {
    return new TimeWords(step).duration(rows);
  }

  @Test
  void aSpanIsGivenInAUnitThatSuitsIt() {
    assertThat(duration(TimeStep.ROW, 1)).isEqualTo("1 row");
    assertThat(duration(TimeStep.ROW, 1258)).isEqualTo("1,258 rows");
    assertThat(duration(TimeStep.ofSeconds(0.08), 3)).isEqualTo("0.24 seconds");
    assertThat(duration(TimeStep.ofSeconds(15), 60)).isEqualTo("15 minutes");
    assertThat(duration(TimeStep.ofSeconds(1800), 336)).isEqualTo("7 days");
    assertThat(duration(TimeStep.of(Unit.MONTH, 3), 4)).isEqualTo("12 months");
    assertThat(duration(TimeStep.of(Unit.MONTH, 12), 10.8)).isEqualTo("10.8 years");
    assertThat(duration(TimeStep.ofNumbers(2, "Time (s)"), 4)).isEqualTo("8 seconds");
    assertThat(duration(TimeStep.ofNumbers(0.5, "depth"), 4)).isEqualTo("2 units of depth");
  }

  @Test
  void aStepIsReadBackFromItsWords() {
    for (TimeStep step :
        List.of(
            TimeStep.ROW,
            TimeStep.ofSeconds(1 / 256.0),
            TimeStep.ofSeconds(2.5e-5),
            TimeStep.ofSeconds(1001),
            TimeStep.ofSeconds(1800),
            TimeStep.of(Unit.BUSINESS_DAY, 1),
            TimeStep.of(Unit.MONTH, 24),
            TimeStep.ofNumbers(0.02, "t"))) {
      assertThat(TimeStep.fromWords(step.inWords(), "t")).hasValue(step);
    }
    for (String other : List.of("", "0", "-1 day", "3 moons", "1e999 seconds", "2 rows", "1,5")) {
      assertThat(TimeStep.fromWords(other, "t")).as(other).isEmpty();
    }
  }
}
