package org.backshift.estimators.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.backshift.estimators.InputException;
import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void readsMaPartsAsTypedAndAsPrinted() {
    List<MovingAverage> parts = List.of(Records.PAPER, MovingAverage.of(1e-7));

    assertThat(MovingAverage.parseAll(" -0.8, .6; 1e-7 ")).isEqualTo(parts);
    assertThat(MovingAverage.parseAll("−0.8 0.6\r\n1E-7")).isEqualTo(parts);
    assertThat(MovingAverage.parseAll(parts.get(0) + " " + parts.get(1))).isEqualTo(parts);
    assertThat(MovingAverage.parseAll("  ")).isEmpty();
  }

  @Test
  void decimalCommasAreNotReadAsMoreCoefficients() {
    assertThatThrownBy(() -> MovingAverage.parseAll("-0,8; 0,5"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("decimal point");
    assertThat(MovingAverage.parseAll("-0.8,0.6;0,0.5"))
        .containsExactly(Records.PAPER, MovingAverage.of(0, 0.5));
  }

  @Test
  void mirrorsOnlyTheRootsOutsideTheCircle() {
    // (1 - 2B)(1 + B) becomes (1 - B/2)(1 + B), and 1 + 4B^2 becomes 1 + B^2/4.
    assertThat(MovingAverage.of(-1, -2).invertible().toArray())
        .containsExactly(new double[] {0.5, -0.5}, within(1e-12));
    assertThat(MovingAverage.of(0, 4).invertible().toArray())
        .containsExactly(new double[] {0, 0.25}, within(1e-12));
  }

  @Test
  void refusesSettingsThatContradictEachOtherOrAreOutOfRange() {
    List<MovingAverage> one = List.of(Records.PAPER);
    refused(ArmmaxOptions.builder().components(one).nc(1), "longer than the MA order");
    refused(ArmmaxOptions.builder().components(one).mixtureSize(2), "nothing to search for");
    refused(
        ArmmaxOptions.builder().components(List.of(MovingAverage.of(Double.NaN))), "coefficient");
    refused(ArmmaxOptions.builder().mixtureSize(2).nc(0), "at least 1");
    refused(
        ArmmaxOptions.builder()
            .mixtureSize(2)
            .search(SearchOptions.of(SearchMethod.MARGINAL, Records.PAPER)),
        "one start for each");
    refused(ArmmaxOptions.builder().nc(31), "limit is 30");
    refused(ArmmaxOptions.builder().forgetting(Double.NaN), "forgetting factor");
    refused(ArmmaxOptions.builder().level(95), "such as 0.95");
    refused(ArmmaxOptions.builder().na(-1), "(na)");
    assertThatThrownBy(() -> MovingAverage.parseAll("0.5; x")).hasMessageContaining("'x'");
  }

  private static void refused(ArmmaxOptions.Builder options, String reason) {
    assertThatThrownBy(options::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
