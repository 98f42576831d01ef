package org.backshift.cli;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A finished call of the command line. */
record Call(int status, String output, String errors) {
  static final Path SUNSPOTS = Path.of("../examples/sunspots.csv");
  static final Path ECONOMY = Path.of("../examples/us-economy.csv");

  /** Each text is split at its spaces; a path stays whole. */
  static Call of(Object... parts) {
    String[] arguments =
        Arrays.stream(parts)
            .flatMap(
                part ->
                    part instanceof String words
                        ? Stream.of(words.split(" "))
                        : Stream.of(part.toString()))
            .toArray(String[]::new);
    StringWriter output = new StringWriter();
    StringWriter errors = new StringWriter();
    int status = Backshift.run(arguments, new PrintWriter(output), new PrintWriter(errors));
    return new Call(status, output.toString(), errors.toString());
  }

  static List<String> column(Path file, String name) throws IOException {
    return CsvReader.builder().ofNamedCsvRecord(Files.readString(file)).stream()
        .map(row -> row.getField(name))
        .toList();
  }

  static List<String> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
