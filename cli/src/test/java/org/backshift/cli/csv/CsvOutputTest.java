package org.backshift.cli.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvOutputTest {
  @TempDir Path folder;

  private static String written(Column... columns) throws IOException {
    StringWriter text = new StringWriter();
    CsvOutput.write(Table.of(columns), text, done -> {});
    return text.toString();
  }

  @Test
  void guardsFormulasButNotNumbers() throws IOException {
    assertThat(written(Column.texts("=name", "=1+1", "@a", "-x", "-5", "a;=b", "it's")))
        .isEqualTo("'=name\n'=1+1\n'@a\n'-x\n-5\na;'=b\nit's\n");
  }

  @Test
  void writesShortNumbersAndLeavesGapsEmpty() throws IOException {
    assertThat(
            written(
                Column.numbers("a", 0.1, 20_000_000, 3e21),
                Column.numbers("b", Double.NaN, -0.002, 1e-12)))
        .isEqualTo("a,b\n0.1,\n20000000,-0.002\n3.0E21,1.0E-12\n");
  }

  @Test
  void anyTextAndAnyNumberReadBackTheSame() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    String letters = "=+-@'\",;\t\n aé\uff1d";
    String[] texts = new String[3000];
    for (int row = 0; row < texts.length; row++) {
      texts[row] =
          random
              .ints(random.nextInt(7), 0, letters.length())
              .mapToObj(index -> letters.substring(index, index + 1))
              .collect(Collectors.joining())
              .strip();
    }
    double[] numbers =
        random
            .longs()
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .limit(texts.length)
            .toArray();
    Path file = folder.resolve("out.csv");
    Files.writeString(file, written(Column.numbers("+y", numbers), Column.texts("=group", texts)));

    Table table =
        new CsvInput(Progress.NONE, warning -> {})
            .read(
                file,
                CsvOptions.encodedIn(null),
                new Wanted(List.of("+y"), List.of(), List.of("=group"), name -> true));

    assertThat(table.spec().names()).containsExactly("+y", "=group");
    assertThat(table.column("+y").toNumbers()).isEqualTo(numbers);
    assertThat(IntStream.range(0, texts.length).mapToObj(table.column("=group")::text))
        .containsExactly(texts);
    assertThat(Files.readString(file)).doesNotContainPattern("(?m)(^|[;\t]|^[^,\n]*\\d,)\"*[=@]");
  }
}
