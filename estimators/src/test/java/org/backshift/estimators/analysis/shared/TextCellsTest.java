package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals that arrive as text, as a host's reader leaves a column with one word in it. */
class TextCellsTest {
  private static Sample load(String... cells) {
    return Dataset.of(Table.of(Column.texts("y", cells)), DataOptions.DEFAULT, Progress.NONE)
        .load(new Job("", List.of("y"), List.of(), ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I/O Timeout",
        "Bad",
        "Shutdown",
        ":",
        ": c",
        "***",
        "Err:502",
        "[-11059] No Good Data",
        "Störung"
      })
  void aStatusWordIsAGap(String word) {
    Sample sample = load("1", word, "3");

    assertThat(sample.series().output(0)).containsExactly(1, Double.NaN, 3);
    assertThat(sample.warnings()).singleElement().asString().contains("1 cell", word, "row 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"7.4 p", "7.4 bep", "7.4(P)", "7.4 [e]", "7.4*", "7.4 E"})
  void aFlagIsDropped(String cell) {
    Sample sample = load("1", cell, "NA");

    assertThat(sample.series().output(0)).containsExactly(1, 7.4, Double.NaN);
    assertThat(sample.warnings()).singleElement().asString().contains("flag", cell);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7.4.1", "1O", "l.5", "O", "7,4", "7 4", "7.4e", "7.4 k", "7.4 bn", "7.4 M", "<0.5",
        "about 2", "5%", "0 Bad"
      })
  void aMistypedNumberIsRefused(String cell) {
    assertThatThrownBy(() -> load("1", cell, "3"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'" + cell + "' in row 2");
  }

  @Test
  void aColumnThatIsMostlyTextIsRefused() {
    assertThatThrownBy(() -> load("1", "north", "south"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mostly text", "'north' in row 2");
  }

  @Test
  void eachGroupCountsItsOwnWords() {
    Dataset data =
        Dataset.of(
            Tables.parse("g,y\na,1\na,Bad\nb,2\nb,3"),
            DataOptions.DEFAULT.withGroup("g"),
            Progress.NONE);

    assertThat(data.jobs(List.of("y"), List.of(), false))
        .extracting(job -> data.load(job).warnings().size())
        .containsExactly(1, 0);
  }
}
