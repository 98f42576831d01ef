package org.backshift.cli.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;

/** Reads a CSV file into a table, or says what is wrong or ambiguous in it. */
public final class CsvInput {
  private final Progress progress;
  private final Consumer<String> warnings;

  public CsvInput(Progress progress, Consumer<String> warnings) {
    this.progress = progress;
    this.warnings = warnings;
  }

  /**
   * Reads a file, a pipe, or standard input for the name "-".
   *
   * @throws InputException if it is unreadable, ambiguous or too large
   */
  public Table read(Path file, CsvOptions options, Wanted wanted) {
    boolean standardInput = file.toString().equals("-");
    String name = standardInput ? "standard input" : file.toString();
    try {
      if (standardInput) {
        return readStream(name, System.in, options, wanted);
      } else if (Files.isRegularFile(file)) {
        return readFile(name, file, options, wanted);
      } else if (Files.isDirectory(file)) {
        throw new InputException(name + " is a folder. Name a CSV file in it.");
      } else if (Files.notExists(file)) {
        throw new InputException("There is no file " + file.toAbsolutePath() + ". Check its name.");
      }
      try (InputStream pipe = Files.newInputStream(file)) {
        return readStream(name, pipe, options, wanted);
      }
    } catch (AccessDeniedException denied) {
      throw new InputException("You have no permission to read " + name + ".", denied);
    } catch (IOException | UncheckedIOException failure) {
      throw new InputException(name + " cannot be read: " + failure.getMessage(), failure);
    }
  }

  /** A stream can be read only once, so it is copied first. */
  private Table readStream(String name, InputStream stream, CsvOptions options, Wanted wanted)
      throws IOException {
    Path copy = Files.createTempFile("backshift", ".csv");
    copy.toFile().deleteOnExit();
    try (OutputStream bytes = Files.newOutputStream(copy)) {
      stream.transferTo(bytes);
    }
    return readFile(name, copy, options, wanted);
  }

  private Table readFile(String name, Path file, CsvOptions options, Wanted wanted)
      throws IOException {
    Source source = Encodings.detect(name, file, options.encoding(), warnings);
    Header header = Header.find(source, options, wanted.names());
    if (!header.written()) {
      warnings.accept(
          "%s has no row of column names: line %s is taken as data, and its cells are called %s."
              .formatted(name, header.line(), Names.list(header.labels())));
    }
    return new TableReader(source, header, options, wanted, progress).read(warnings);
  }
}
