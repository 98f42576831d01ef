package org.backshift.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.cli.csv.CsvOptions.DateOrder;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvInputTest {
  private static final String CLEAN =
      """
      date,plant,u,y
      2024-01-02,Zürich,1.5,1234.25
      2024-01-03,007,-2,
      2024-01-14,NA,0.25,3.5
      """;
  private static final String GERMAN = CLEAN.replace(',', ';').replace('.', ',');
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final CsvOptions AUTOMATIC = CsvOptions.encodedIn(null);
  private static final Wanted WANTED =
      new Wanted(List.of("u", "y"), List.of("date"), List.of("plant"), name -> true);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Table read(byte[] bytes, CsvOptions options, Wanted wanted) throws IOException {
    Path file = Files.write(folder.resolve("data.csv"), bytes);
    return new CsvInput(Progress.NONE, warnings::add).read(file, options, wanted);
  }

  private Table read(String text) throws IOException {
    return read(text.getBytes(UTF_8), AUTOMATIC, WANTED);
  }

  private static List<String> texts(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::text).toList();
  }

  private static Arguments saved(String name, String text, String expected) {
    return arguments(name, text.getBytes(UTF_8), expected);
  }

  private static String belowHeader(String row) {
    return CLEAN.replaceFirst("\n", "\n" + row + "\n");
  }

  static Stream<Arguments> readable() {
    return Stream.of(
        saved("clean", CLEAN, ""),
        saved("byte-order mark", "\ufeff" + CLEAN, ""),
        arguments("UTF-16", ("\ufeff" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE), ""),
        arguments("UTF-16 without a mark", CLEAN.getBytes(UTF_16BE), ""),
        arguments("code page", CLEAN.getBytes(WESTERN), "read as windows-1252"),
        saved("accents apart", CLEAN.replace("ü", "u\u0308"), ""),
        saved("Windows line ends", CLEAN.replace("\n", "\r\n"), ""),
        saved("old Mac line ends", CLEAN.replace('\n', '\r'), ""),
        saved("no last line end", CLEAN.strip(), ""),
        saved("semicolons", CLEAN.replace(',', ';'), ""),
        saved("decimal commas", GERMAN, ""),
        saved("thousands points", GERMAN.replace("1234", "1.234"), ""),
        saved("thousands spaces", GERMAN.replace("1234", "1\u00a0234"), ""),
        saved("thousands commas", CLEAN.replace("1234.25", "\"1,234.25\""), ""),
        saved("bars", CLEAN.replace(',', '|'), ""),
        saved("Excel's hint", "sep=;\n" + GERMAN, ""),
        saved("quotes and spaces", CLEAN.replaceAll("([^,\n]+)", " \"$1\" "), ""),
        saved("separator at each end", CLEAN.replace("\n", ",\n"), ""),
        saved("title", "Readings of the 5\" pipe,,,\n\n" + CLEAN, ""),
        saved("export details", "Signal,y\nExported,2024-02-01\n" + CLEAN, ""),
        saved("two header rows", "Where,,What,\n" + CLEAN, ""),
        saved("empty rows", belowHeader("  ").replace("-2,\n", "-2,\n,,,\n") + "\n,,,\n", ""),
        saved("names", CLEAN.replace("date,plant,u,y", " DATE,Plant ,U,Y"), ""),
        saved("units", belowHeader(",,m3/h,°C"), "line 2 of"),
        saved("no units", belowHeader(",,-,-"), "left out as units"),
        saved("totals", CLEAN + "Total,,-0.25,1237.75\n", "row of totals"),
        saved("footnote", CLEAN + "Source: the plant\n", "left out as a note"),
        saved("short row", CLEAN.replace("-2,\n", "-2\n"), "shorter than the header"),
        saved("NA", CLEAN.replace("-2,\n", "-2,n/a\n"), ""),
        saved("spreadsheet error", CLEAN.replace("-2,\n", "-2,#DIV/0!\n"), ""),
        saved("long minus", CLEAN.replace(",-2", ",\u22122"), ""),
        saved("brackets", CLEAN.replace(",-2", ",(2)"), ""),
        saved("minus behind", CLEAN.replace(",-2", ",2-"), ""),
        saved("wide digits", CLEAN.replace("1.5", "\uff11\uff0e\uff15"), ""),
        saved("exponent", CLEAN.replace("0.25", "2.5E-01"), ""),
        saved("day first", CLEAN.replaceAll("2024-01-(..)", "$1/01/2024"), ""),
        saved("month first", CLEAN.replaceAll("2024-01-0?(\\d+)", "1/$1/2024"), ""),
        saved("short years", CLEAN.replaceAll("2024-01-(..)", "$1.01.24"), "read as 2024-01-02"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("readable")
  void givesTheCleanFilesCells(String name, byte[] file, String warning) throws IOException {
    Table table = read(file, AUTOMATIC, WANTED);

    assertThat(table.columns()).hasSize(4);
    assertThat(texts(table.column("date")))
        .containsExactly("2024-01-02", "2024-01-03", "2024-01-14");
    assertThat(texts(table.column("plant"))).containsExactly("Zürich", "007", "NA");
    assertThat(table.column("u").toNumbers()).containsExactly(1.5, -2, 0.25);
    assertThat(texts(table.column("y"))).containsExactly("1234.25", "", "3.5");
    assertThat(warnings)
        .hasSize(warning.isEmpty() ? 0 : 1)
        .allMatch(each -> each.contains(warning));
  }

  static Stream<Arguments> refused() {
    byte[] strayByte = CLEAN.replace("007", "x").getBytes(UTF_8);
    strayByte[CLEAN.indexOf("007") + 1] = (byte) 0xe9;
    return Stream.of(
        saved("empty", " \n\n", "is empty"),
        saved("workbook", "PK\u0003\u0004", "Save the table as plain CSV"),
        arguments(
            "other script",
            CLEAN.replace("Zürich", "Завод").getBytes(Charset.forName("windows-1251")),
            "line 2 of .* add --encoding"),
        arguments("stray byte", strayByte, "line 3 of .* not valid UTF-8"),
        saved(
            "word", CLEAN.replace("-2", "about 2"), "'u' has 'about 2' on line 3 .* not a number"),
        saved("power", CLEAN.replace("-2", "10²"), "'10²' on line 3"),
        saved("Java literal", CLEAN.replace("-2", "2f"), "'2f' on line 3"),
        saved("both marks", GERMAN.replace("0,25", "0.25"), "'0.25' on line 4 .* one mark"),
        saved("thousands or not", "u;y\n1.234;5\n", "'1.234' on line 2 .* --decimal"),
        saved("quoted thousands or not", "u,y\n\"1,234\",5\n", "'1,234' on line 2 .* --decimal"),
        saved("day or month", "date,y\n01/02/2024,1\n", "'01/02/2024' on line 2 .* --date-order"),
        saved("day and month", "date,y\n13/02/2024,1\n02/14/2024,1\n", "line 2 .* line 3"),
        saved("century", "date,y\n1.1.68,1\n1.1.69,1\n", "century"),
        saved("extra cell", CLEAN.replace("1.5", "1,5"), "5 cells on line 2 .* names 4"),
        saved("open quote", CLEAN.replace("007", "\"007"), "quote on line 3"),
        saved("stray quote", CLEAN.replace("007", "\"0\"07"), "after line 2 .* stray quote"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refused")
  void namesWhatIsWrongOrAmbiguous(String name, byte[] file, String message) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> read(file, AUTOMATIC, WANTED))
        .withMessageMatching(".*" + message + ".*");
  }

  @Test
  void optionsSettleWhatIsAmbiguous() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] file = "date:y\ndate:plant:y\n01/02/2024:Завод:1.234\n".getBytes(cyrillic);

    Table table =
        read(file, new CsvOptions(cyrillic, ':', DecimalMark.COMMA, DateOrder.MDY, 2), WANTED);

    assertThat(table.columns().stream().map(column -> column.text(0)))
        .containsExactly("2024-01-02", "Завод", "1234");
  }

  @Test
  void anotherColumnShowsTheDecimalMark() throws IOException {
    assertThat(read("u;y\n1.234;0,5\n").column("u").number(0)).isEqualTo(1234);
    assertThat(read("u;y\n1.234;0.5\n").column("u").number(0)).isEqualTo(1.234);
    assertThat(read("u;y\n1,234;5\n").column("u").number(0)).isEqualTo(1.234);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024/1/31 | 2024-01-31
          31 Jan 2024 | 2024-01-31
          31JAN2024:14:30:00 | 2024-01-31 14:30:00
          Wednesday, January 31, 2024 | 2024-01-31
          1/31/2024 12:05 AM | 2024-01-31 00:05
          1/31/2024 2:05:07 pm | 2024-01-31 14:05:07
          2024-01-31 02:05 PM | 2024-01-31 14:05
          31.01.2024 9:30:00,5 | 2024-01-31 09:30:00.5
          2024-01-31T14:30:00+01:00 | 2024-01-31T14:30:00+01:00
          Sept 2024 | 2024-09
          03/2024 | 2024-03
          2024M03 | 2024-03
          Q3 2024 | 2024-Q3
          9:30 | 09:30
          0,25 | 0.25
          1706711400000000001 | 1706711400000000001
          """)
  void rewritesTimesInIsoForm(String written, String iso) throws IOException {
    assertThat(read("date;y\n" + written + ";1\n").column("date").text(0)).isEqualTo(iso);
  }

  @Test
  void anEmptyRowOfAnOnlyColumnIsAGap() throws IOException {
    assertThat(texts(read("y\n1,5\n\n2,25\n\n").column("y"))).containsExactly("1.5", "", "2.25");
    assertThat(warnings).singleElement().asString().contains("line 3", "missing value");
  }

  @Test
  void withoutATimeColumnAnEmptyRowDoesNotCloseUpSilently() throws IOException {
    Wanted untimed = new Wanted(List.of("y"), List.of(), List.of(), name -> false);

    assertThat(read("u,y\n1,2\n,\n3,4\n".getBytes(UTF_8), AUTOMATIC, untimed).rows()).isEqualTo(2);
    assertThat(warnings).singleElement().asString().contains("line 3", "Write NA");
  }

  @Test
  void aGroupCalledTotalIsKept() throws IOException {
    assertThat(read("plant,y\nA,1\nTotal,2\nA,3\nTotal,4\n").rows()).isEqualTo(4);
  }

  @Test
  void otherColumnsLoseNothing() throws IOException {
    Table table =
        read("y;code;key;part;note;load\n0,5;007;12345678901234567891;12E3;\"a;\nb\";2,5\n");

    assertThat(table.columns().stream().map(column -> column.text(0)))
        .containsExactly("0.5", "007", "12345678901234567891", "12E3", "a;\nb", "2.5");
  }

  @Test
  void aNameMayHoldALineBreakOrBeAbsent() throws IOException {
    assertThat(read(",\"Flow\n(l/s)\",y\n1,2,3\n").spec().names())
        .containsExactly("column_1", "Flow\n(l/s)", "y");
  }

  @Test
  void damagedFilesGiveATableOrAMessage() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String noise = "\"\",;\t\n\r .-(/:e0\0\u00ff";
    int tables = 0;
    for (int trial = 0; trial < 1500; trial++) {
      byte[] bytes = (trial % 2 == 0 ? CLEAN : GERMAN.toUpperCase(Locale.ROOT)).getBytes(UTF_8);
      for (int change = random.nextInt(6); change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] = (byte) noise.charAt(random.nextInt(noise.length()));
      }
      try {
        tables += read(bytes, AUTOMATIC, WANTED).columns().isEmpty() ? 0 : 1;
      } catch (InputException refused) {
        assertThat(refused).hasMessageContaining("data.csv");
      }
    }
    assertThat(tables).isBetween(100, 1400);
  }
}
