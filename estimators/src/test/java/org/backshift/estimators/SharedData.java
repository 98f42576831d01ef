package org.backshift.estimators;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.backshift.estimators.model.Series;

/**
 * Reference data that may not be redistributed. It lies in the folder that BACKSHIFT_DATA names,
 * else in shared/data beside the checkout; a test that asks for an absent file is skipped.
 */
public final class SharedData {
  private SharedData() {}

  public static Path path(String file) {
    Path path =
        Path.of(
            Objects.requireNonNullElse(System.getenv("BACKSHIFT_DATA"), "../../shared/data"), file);
    assumeTrue(Files.exists(path), "Skipped: the reference data " + file + " is not at hand.");
    return path;
  }

  /** A column's cells as they are written. */
  public static List<String> text(String file, String column) {
    try {
      List<String> lines = Files.readAllLines(path(file));
      int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
      return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A column's numbers, with NaN for an empty cell. */
  public static double[] column(String file, String column) {
    return text(file, column).stream()
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  public static Series series(String file, List<String> outputs, List<String> inputs) {
    return Series.of(
        outputs,
        outputs.stream().map(name -> column(file, name)).toArray(double[][]::new),
        inputs,
        inputs.stream().map(name -> column(file, name)).toArray(double[][]::new));
  }
}
