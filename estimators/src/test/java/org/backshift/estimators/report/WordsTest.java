package org.backshift.estimators.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|0",
        "-0.0|0",
        "0.644802|0.6448",
        "579.0473|579",
        "123456.7|123,457",
        "1.23456e-12|1.235e-12",
        "-3e15|-3e15",
        "NaN|n/a"
      })
  void numbers(double value, String text) {
    assertThat(Words.number(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.644802|0.2732|0.64 ± 0.27",
        "1.388630|0.085|1.389 ± 0.085",
        "-0.001|0.5|0.00 ± 0.50",
        "3.2e-9|1e-10|3.2e-9 ± 1e-10",
        "0.644802|NaN|0.645"
      })
  void margins(double value, double margin, String text) {
    assertThat(Words.withMargin(value, margin)).isEqualTo(text);
  }

  @Test
  void aSpanThatRoundsToOneRowIsSingular() {
    assertThat(Words.everyRows(1.04)).isEqualTo("every row");
    assertThat(Words.everyRows(2.41)).isEqualTo("every 2.4 rows");
  }

  @Test
  void lists() {
    assertThat(Words.list(List.of("a"))).isEqualTo("a");
    assertThat(Words.list(List.of("a", "b", "c"))).isEqualTo("a, b and c");
    assertThat(Words.list(List.of("abcdefghi".split("", 0))))
        .isEqualTo("a, b, c, d, e, f and 3 more");
  }
}
