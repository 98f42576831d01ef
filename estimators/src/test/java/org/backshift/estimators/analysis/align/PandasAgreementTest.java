package org.backshift.estimators.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.NumberText;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The answers are those of pandas, from make_pandas_answers.py. Each table spans a clock change.
 */
class PandasAgreementTest {
  private static final Table DATA = resource("irregular.csv");
  private static final Table ANSWERS = resource("pandas-answers.csv");

  private static Table resource(String name) {
    try (InputStream file = PandasAgreementTest.class.getResourceAsStream(name)) {
      return Tables.parse(new String(file.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * The times as exports give them: in the zone, in UTC, on the wall clock, or with bare offsets.
   */
  private static Table spelled(Table data, String spelling, ZoneId zone) {
    Column times =
        Tables.column(
            "time",
            spelling.startsWith("local") ? ColumnType.DATE_TIME : ColumnType.ZONED_DATE_TIME,
            data.rows(),
            row -> {
              ZonedDateTime time = ZonedDateTime.parse(data.column("time").text(row));
              return switch (spelling) {
                case "zoned" -> time.withZoneSameInstant(zone);
                case "utc" -> time.withZoneSameInstant(ZoneOffset.UTC);
                case "offsets" -> time;
                default -> time.toLocalDateTime();
              };
            });
    Table table = Table.of(times, data.column("value"));
    return switch (spelling) {
      case "local" -> table;
      case "local, newest first" ->
          table.select(IntStream.range(0, data.rows()).map(row -> data.rows() - 1 - row).toArray());
      default -> Tables.shuffled(table, 1);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "spring, Europe/Berlin, 40min",
    "autumn, America/New_York, 40min",
    "midnight, America/Santiago, 30h",
    "year, Australia/Sydney, 6d"
  })
  void everyMethodAndStepAgrees(String name, String zone, String silence) {
    Table answers = Tables.where(ANSWERS, "case", name);
    List<String> steps = Tables.texts(answers, "step").stream().distinct().toList();
    assertThat(steps).hasSize(3);
    for (String spelling : List.of("zoned", "utc", "offsets", "local", "local, newest first")) {
      Table data = spelled(Tables.where(DATA, "case", name), spelling, ZoneId.of(zone));
      for (String step : steps) {
        for (AlignMethod method : EnumSet.complementOf(EnumSet.of(AlignMethod.AUTOMATIC))) {
          // Bare offsets do not tell when between two rows the clocks changed, so a midnight may be
          // an hour off.
          if (spelling.equals("offsets")
              && !step.matches(".*(min|h)")
              && Set.of(AlignMethod.INTERPOLATE, AlignMethod.TIME_AVERAGE).contains(method)) {
            continue;
          }
          AlignOptions options =
              AlignOptions.builder()
                  .step(step)
                  .method(method)
                  .longestSilence(silence)
                  .keepPartialSums(true)
                  .zone(Set.of("zoned", "offsets").contains(spelling) ? "" : zone)
                  .build();
          compare(
              Tables.run(new AlignAnalysis(DataOptions.DEFAULT.withTime("time"), options), data)
                  .table("aligned"),
              Tables.where(answers, "step", step),
              method.name().toLowerCase(Locale.ROOT),
              spelling + ", " + step);
        }
      }
    }
  }

  private static void compare(Table aligned, Table expected, String method, String what) {
    assertThat(moments(aligned)).as(what).isEqualTo(moments(expected));
    for (int row = 0; row < expected.rows(); row++) {
      assertThat(aligned.column("value").number(row))
          .as("%s, %s at %s", what, method, expected.column("time").text(row))
          .isCloseTo(NumberText.parse(expected.column(method).text(row)), within(1e-7));
    }
  }

  private static List<String> moments(Table table) {
    return Tables.texts(table, "time").stream()
        .map(time -> time.contains("T") ? ZonedDateTime.parse(time).toInstant().toString() : time)
        .toList();
  }
}
