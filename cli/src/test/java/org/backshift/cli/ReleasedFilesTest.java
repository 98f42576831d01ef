package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Version 1.0.0 fitted these models and this state to the first 40 months of the simulated data,
 * and made these predictions of all 48. The files are a released promise: never rewrite them.
 */
class ReleasedFilesTest {
  private static final Path FROZEN = Path.of("src/test/resources/org/backshift/cli/version-1.0.0");
  private static final Path DATA = FROZEN.resolve("data.csv");
  private static final String KEYS = "--group site --time month --out";

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"armax", "order", "ar"})
  void aModelPredictsWhatItDid(String learner) throws IOException {
    Call call =
        Call.of("predict", DATA, "--model", FROZEN.resolve(learner + "-model.csv"), KEYS, out);

    assertThat(call.status()).as(call.errors()).isZero();
    assertSamePredictions(learner);
  }

  @Test
  void aStateGoesOnAsItDid() throws IOException {
    Call call =
        Call.of(
            "armmax",
            DATA,
            "--outputs a --inputs u --na 1 --nb 1 --delay 1 --components 0.4;-0.2 --state",
            FROZEN.resolve("armmax-state.csv"),
            KEYS,
            out);

    assertThat(call.status()).as(call.errors()).isZero();
    assertSamePredictions("armmax");
  }

  private void assertSamePredictions(String learner) throws IOException {
    Path frozen = FROZEN.resolve(learner + "-predictions.csv");
    List<String> names = List.of(Files.readAllLines(frozen).get(0).split(",", -1));
    assertThat(names).anyMatch(name -> name.startsWith("Prediction"));
    for (String name : names.subList(names.indexOf("u"), names.size())) {
      List<String> expected = Call.column(frozen, name);
      List<String> actual = Call.column(out.resolve("predictions.csv"), name);
      assertThat(actual.stream().map(String::isEmpty))
          .as(name)
          .isEqualTo(expected.stream().map(String::isEmpty).toList());
      for (int row = 0; row < expected.size(); row++) {
        if (!expected.get(row).isEmpty()) {
          assertThat(Double.parseDouble(actual.get(row)))
              .as("%s, row %s", name, row + 1)
              .isCloseTo(Double.parseDouble(expected.get(row)), within(1e-9));
        }
      }
    }
  }
}
