package org.backshift.cli.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.data.MissingText;
import org.backshift.estimators.analysis.data.StatusText;
import org.backshift.estimators.analysis.time.WrittenTimes;

/**
 * The row that names the columns. It is the row, under the delimiter, that holds the most of the
 * names that the command wants, so a title or export details above it do no harm.
 *
 * @param line counted from 1
 * @param written false if the file has no header, so that the line is its first row of data
 */
record Header(int line, char delimiter, List<String> names, boolean written) {
  /** Stands for the delimiter of a file with one column, whose commas are decimal commas. */
  static final char NO_DELIMITER = '\u001f';

  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', NO_DELIMITER);
  private static final int SEARCHED_LINES = 200;
  private static final int SEARCHED_CHARACTERS = 1 << 20;

  private record Candidate(Header header, long matches, long words) {}

  static Header find(Source source, CsvOptions options, List<String> wanted) throws IOException {
    Integer given = options.headerLine();
    int skipped = given == null ? 0 : given - 1;
    List<String> lines = head(source, skipped, given == null ? SEARCHED_LINES : 1);

    Set<String> keys = keys(wanted);
    List<Candidate> candidates = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      for (char delimiter : delimiters(lines.get(index), options)) {
        List<String> names = split(lines.get(index), delimiter);

        candidates.add(
            new Candidate(
                new Header(skipped + index + 1, delimiter, names, true),
                names.stream().map(Header::key).distinct().filter(keys::contains).count(),
                names.stream().filter(Header::isWord).count()));
      }
    }
    // Of equals, max() keeps the first.
    Candidate best =
        candidates.stream()
            .filter(
                candidate -> candidate.header().names().stream().anyMatch(name -> !name.isEmpty()))
            .max(Comparator.comparingLong(Candidate::matches).thenComparingLong(Candidate::words))
            .orElseThrow(() -> absent(source, given != null));
    if (best.matches() == 0 && given == null) {
      return aboveBareData(lines, options)
          .filter(bare -> best.header().line() <= bare.line() || isData(best.header().names()))
          .orElse(best.header());
    }
    int above = best.header().line() - skipped - 2;
    return above < 0 ? best.header() : best.header().completedBy(lines.get(above), keys);
  }

  /** The time's name often stands in the first of several header rows, and the tags below it. */
  private Header completedBy(String lineAbove, Set<String> keys) {
    List<String> above = split(lineAbove, delimiter);
    return new Header(
        line,
        delimiter,
        IntStream.range(0, width())
            .mapToObj(
                index ->
                    names.get(index).isEmpty()
                            && above.size() == width()
                            && keys.contains(key(above.get(index)))
                        ? above.get(index)
                        : names.get(index))
            .toList(),
        true);
  }

  /** Numbered names, if no line above the first row of data could name its columns. */
  private static Optional<Header> aboveBareData(List<String> lines, CsvOptions options) {
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      List<String> earlier = lines.subList(0, index);
      // A comma may be a decimal mark, so any other delimiter comes first.
      Optional<Character> found =
          delimiters(line, options).stream()
              .filter(each -> each != ',' || options.decimal() != DecimalMark.COMMA)
              .sorted(
                  Comparator.comparingInt(each -> each == NO_DELIMITER ? 2 : each == ',' ? 1 : 0))
              .filter(each -> isData(split(line, each)))
              .findFirst();
      if (found.isPresent()) {
        int width = split(line, found.get()).size();
        boolean named =
            earlier.stream().anyMatch(other -> couldName(split(other, found.get()), width));
        return named
            ? Optional.empty()
            : Optional.of(
                new Header(
                    index + 1,
                    found.get(),
                    IntStream.range(0, width).mapToObj(Header::numbered).toList(),
                    false));
      }
    }
    return Optional.empty();
  }

  /** A title fills only the first cell of its line. A row index often has no name. */
  private static boolean couldName(List<String> cells, int width) {
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    return filled >= Math.max(1, width - 1) && (width == 1 || filled > 1 || cells.get(0).isEmpty());
  }

  private static boolean isData(List<String> cells) {
    long values = cells.stream().filter(Header::isValue).count();
    return values > 0 && 2 * values >= cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** A number or a time, which no heading is. */
  static boolean isValue(String cell) {
    return DecimalMark.isNumber(StatusText.withoutFlag(cell)) || WrittenTimes.isTime(cell);
  }

  private static String numbered(int index) {
    return "column_" + (index + 1);
  }

  /** A wanted name with commas may be a list of names. */
  private static Set<String> keys(List<String> wanted) {
    return wanted.stream()
        .flatMap(name -> Stream.concat(Stream.of(name), Arrays.stream(name.split(",", -1))))
        .map(Header::key)
        .filter(key -> !key.isEmpty())
        .collect(Collectors.toSet());
  }

  private static InputException absent(Source source, boolean given) {
    return new InputException(
        given
            ? source.name() + " has nothing on the line that --header-line names."
            : source.name() + " is empty. It needs a row of column names, and rows below it.");
  }

  /** Reads by the character, since a file that is no table may have no line ends. */
  private static List<String> head(Source source, int skipped, int count) throws IOException {
    try (BufferedReader reader = source.open()) {
      skipLines(reader, skipped);
      StringBuilder text = new StringBuilder();
      int previous = 0;
      for (int lines = 0; lines < count && text.length() < SEARCHED_CHARACTERS; ) {
        int letter = reader.read();
        if (letter < 0) {
          break;
        }
        lines += letter == '\r' || (letter == '\n' && previous != '\r') ? 1 : 0;
        text.append((char) letter);
        previous = letter;
      }
      return joinQuoted(text.toString().lines().toList());
    }
  }

  /** A quoted name may hold a line break. Every line keeps its place in the list. */
  private static List<String> joinQuoted(List<String> physical) {
    List<String> lines = new ArrayList<>(physical);
    for (int first = 0; first < lines.size(); first++) {
      if (hasOpenQuote(lines.get(first)) && first + 1 < lines.size()) {
        int last = first + 1;
        while (last < lines.size() && !hasOpenQuote(lines.get(last))) {
          last++;
        }
        if (last < lines.size()) {
          lines.set(first, String.join("\n", lines.subList(first, last + 1)));
          first = last;
        }
      }
    }
    return lines;
  }

  private static boolean hasOpenQuote(String line) {
    return (line.length() - line.replace("\"", "").length()) % 2 == 1;
  }

  static void skipLines(BufferedReader reader, int count) throws IOException {
    int skipped = 0;
    while (skipped < count && reader.readLine() != null) {
      skipped++;
    }
  }

  private static List<Character> delimiters(String line, CsvOptions options) {
    Character given = options.delimiter();
    return given != null
        ? List.of(given)
        : DELIMITERS.stream()
            .filter(each -> each == NO_DELIMITER || line.indexOf(each) >= 0)
            .toList();
  }

  private static List<String> split(String line, char delimiter) {
    try {
      return line.isEmpty()
          ? List.of()
          : Arrays.stream(Source.cells(Source.parser(delimiter).ofSingleCsvRecord(line)))
              .map(FormulaGuard::unguard)
              .toList();
    } catch (CsvParseException wrongDelimiter) {
      return List.of();
    }
  }

  private static boolean isWord(String cell) {
    return !cell.isEmpty() && !CellText.isDigit(cell.charAt(0)) && !MissingText.matches(cell);
  }

  private static String key(String name) {
    return name.replace(" ", "").replace("\u00a0", "").toLowerCase(Locale.ROOT);
  }

  int width() {
    return names.size();
  }

  /** The names, with column_1 and so on where the file has none. */
  List<String> labels() {
    return IntStream.range(0, width())
        .mapToObj(index -> names.get(index).isEmpty() ? numbered(index) : names.get(index))
        .toList();
  }
}
