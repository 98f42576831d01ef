package org.backshift.estimators.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.backshift.estimators.analysis.Tables;
import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void everyTypeGivesBackItsCellsAndItsMissingOnes() {
    Map<ColumnType, Object> samples =
        Map.of(
            ColumnType.NUMBER,
            0.1,
            ColumnType.INTEGER,
            Long.MIN_VALUE,
            ColumnType.TEXT,
            "007",
            ColumnType.BOOLEAN,
            false,
            ColumnType.DATE,
            LocalDate.of(1600, 2, 29),
            ColumnType.TIME,
            LocalTime.MAX,
            ColumnType.DATE_TIME,
            LocalDateTime.parse("1969-12-31T23:59:59.000000001"),
            ColumnType.ZONED_DATE_TIME,
            ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Berlin]"));
    samples.forEach(
        (type, value) -> {
          Column column = Tables.column("c", type, 50, row -> row % 3 == 0 ? null : value);
          for (int row = 0; row < 50; row++) {
            assertThat(column.value(row)).isEqualTo(row % 3 == 0 ? null : value);
          }
        });
  }

  @Test
  void namesMatchAcrossCaseAndSpacesUnlessThatIsAmbiguous() {
    List<String> names = List.of("Flow rate", "flow Rate", "'=x", "007");

    assertThat(Names.find("Flow rate", names)).contains("Flow rate");
    assertThat(Names.find("=X ", names)).contains("'=x");
    assertThat(Names.find("7", names)).contains("007");
    assertThat(Names.find("flow", names)).isEmpty();
    assertThatThrownBy(() -> Names.find("flowrate", names))
        .hasMessageContaining("'Flow rate', 'flow Rate'");
  }
}
