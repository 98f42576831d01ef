package org.backshift.estimators.table;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.response.ResponseOptions;
import org.junit.jupiter.api.Test;

class RandomResponsesTest {
  @Test
  void everyModelThatATableHoldsIsDescribedInFiniteNumbers() {
    Random random = new Random(11);
    Analysis analysis =
        new ResponseAnalysis(ResponseOptions.builder().horizon(30).frequencies(5).build());
    for (int trial = 0; trial < 60; trial++) {
      DynamicModel model = RandomModels.any(random);
      Optional<Fingerprint> fitted = Optional.of(new Fingerprint(1 + random.nextInt(300), 1));
      Table table = new ModelTableWriter().add("", model, fitted, ModelMemory.NONE).build();

      Result result = analysis.run(Map.of(Analysis.MODEL, table), Progress.NONE);

      assertThat(result.reading())
          .as(RandomModels.describe(model))
          .doesNotContain("n/a", "NaN", "infinite");
      assertThat(Arrays.stream(result.table("responses").column("value").toNumbers()))
          .isNotEmpty()
          .noneMatch(value -> value.isInfinite());
      assertThat(
              JsonParser.parseString(result.table("systems").column("json").text(0))
                  .getAsJsonObject()
                  .keySet())
          .contains("A", "transfer_functions");
      if (trial % 10 == 0) {
        assertThat(result.report().toHtml())
            .contains("to noise")
            .doesNotContain("charts are left out");
      }
    }
  }
}
