package org.backshift.estimators.reference;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Simulated series and another program's answers on them. The script that made both files lies
 * beside them in the test resources.
 */
record PeerAnswers(String prefix) {
  /** R 4.2.2, by arma.R. */
  static final PeerAnswers R = new PeerAnswers("arma");

  /** statsmodels 0.13.5, by var.py. */
  static final PeerAnswers STATSMODELS = new PeerAnswers("var");

  double[] column(String name) {
    List<String[]> rows = read("-series.csv");
    int index = List.of(rows.get(0)).indexOf(name);
    return rows.stream()
        .skip(1)
        .mapToDouble(row -> row[index].isEmpty() ? Double.NaN : Double.parseDouble(row[index]))
        .toArray();
  }

  double[] answer(String name) {
    String[] found =
        read("-answers.csv").stream().filter(row -> row[0].equals(name)).findFirst().orElseThrow();
    return Arrays.stream(found[1].split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private List<String[]> read(String suffix) {
    try (InputStream file =
        Objects.requireNonNull(PeerAnswers.class.getResourceAsStream(prefix + suffix))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split(",", -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
