package org.backshift.estimators.analysis.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.structured.StructureOptions.Structure;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class ResponseWithDataTest {
  private static final Analysis RESPONSE = new ResponseAnalysis(ResponseOptions.defaults());
  private static final MultiStageOptions FIRST_ORDER =
      MultiStageOptions.builder().na(1).nb(1).nc(1).delays(List.of(3)).build();

  /** A first-order plant with sensor noise, whose input acts at lag 3. */
  private static Table plant(double pole, double weight, long seed) {
    Random random = new Random(seed);
    double[] input = new double[400];
    double[] output = new double[input.length];
    double state = 0;
    for (int row = 0; row < input.length; row++) {
      input[row] = row % 10 == 0 ? random.nextGaussian() : input[row - 1];
      state = pole * state + (row < 3 ? 0 : weight * input[row - 3]);
      output[row] = 10 + state + 0.1 * random.nextGaussian();
    }
    return Table.of(Column.numbers("u", input), Column.numbers("y", output));
  }

  private static Result learn(Table data, Structure structure) {
    return Tables.run(
        ArmaxAnalysis.of(
            List.of("y"),
            List.of("u"),
            DataOptions.DEFAULT,
            structure == Structure.ARMAX ? FIRST_ORDER : MultiStageOptions.builder().build(),
            StructureOptions.builder().structure(structure).build()),
        data);
  }

  private static Table rows(Result result, String response) {
    return Tables.where(
        Tables.where(result.table("responses"), "response", response), "source", "u");
  }

  private static String effect(Result result) {
    return result
        .reading()
        .lines()
        .filter(line -> line.startsWith("When"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void withItsDataAModelReadsAsItDidInTheLearner() {
    Table data = plant(0.8, 0.4, 1);
    for (Structure structure : List.of(Structure.ARMAX, Structure.OUTPUT_ERROR)) {
      Result learned = learn(data, structure);
      Result result = Tables.run(RESPONSE, learned.table("model"), data);

      assertThat(effect(result))
          .isEqualTo(effect(learned))
          .contains("95% interval", "dead time is 2 rows");
      assertThat(Tables.first(rows(result, "gain"), "value")).isCloseTo(2, withinPercentage(2));
      assertBandEndsAtTheLearnersInterval(result);
      assertThat(result.report().toHtml()).contains("95% band");
    }
  }

  private static void assertBandEndsAtTheLearnersInterval(Result result) {
    Table step = rows(result, "step");
    Table end = step.select(step.rows() - 1);
    Table gain = rows(result, "gain");
    assertThat(Tables.first(end, "upper") - Tables.first(end, "lower"))
        .isCloseTo(Tables.first(gain, "upper") - Tables.first(gain, "lower"), withinPercentage(3));
    assertThat(String.join(" ", result.warnings())).doesNotContain("bands");
  }

  @Test
  void theBandsOfAnEarlyStepKnowThatThePlantWasAtRest() {
    Random random = new Random(7);
    double[] input = new double[200];
    double[] output = new double[input.length];
    for (int row = 0; row < input.length; row++) {
      input[row] = row < 2 ? 0 : 5;
      output[row] =
          20 + 10 * (1 - Math.exp(-Math.max(0, row - 4) / 30.0)) + 0.05 * random.nextGaussian();
    }
    Table data = Table.of(Column.numbers("u", input), Column.numbers("y", output));

    assertBandEndsAtTheLearnersInterval(
        Tables.run(RESPONSE, learn(data, Structure.ARMAX).table("model"), data));
  }

  /** The step's first move is the input's coefficient, and its end is the gain. */
  @Test
  void aStepsBandStartsAndEndsAtKnownIntervals() {
    Table data = plant(0.8, 0.4, 2);
    Table model = learn(data, Structure.ARMAX).table("model");
    Result result = Tables.run(RESPONSE, model, data);

    double[] lower = rows(result, "step").column("lower").toNumbers();
    Table weight = Tables.where(model, "term", "input");
    assertThat(Arrays.copyOf(lower, 3)).containsOnly(0);
    assertThat(lower[3])
        .isCloseTo(
            Tables.first(weight, "value") - 1.96 * Tables.first(weight, "std_error"), within(1e-5));
    double gain = Tables.first(rows(result, "gain"), "lower");
    assertThat(lower[lower.length - 1]).isCloseTo(gain, within(1e-3));
    assertThat(Tables.first(rows(result, "frequency"), "lower")).isCloseTo(gain, within(1e-3));
  }

  @Test
  void withoutItsDataAnUnclearGainStaysUnclear() {
    Result learned = learn(plant(0.8, 0, 6), Structure.ARMAX);
    Table model = learned.table("model");

    assertThat(effect(RESPONSE.run(Map.of(Analysis.MODEL, model), Progress.NONE)))
        .isEqualTo(effect(learned))
        .contains("no clear lasting change");

    double[] values = model.column("value").toNumbers();
    values[Tables.texts(model, "term").indexOf("input")] = 1;
    Table edited =
        Table.of(
            model.columns().stream()
                .map(each -> each.name().equals("value") ? Column.numbers("value", values) : each)
                .toList());
    assertThat(effect(RESPONSE.run(Map.of(Analysis.MODEL, edited), Progress.NONE)))
        .contains("higher")
        .doesNotContain("interval");
  }

  @Test
  void learnerAndResponseGiveATankItsSlope() {
    Result learned = learn(plant(1, 0.02, 3), Structure.ARMAX);
    Result result = RESPONSE.run(Map.of(Analysis.MODEL, learned.table("model")), Progress.NONE);

    assertThat(List.of(effect(learned), effect(result)))
        .allMatch(line -> line.contains("y ramps up by"));
    assertThat(Tables.first(rows(result, "slope"), "value")).isCloseTo(0.02, withinPercentage(5));
    assertThat(rows(result, "gain").column("value").isMissing(0)).isTrue();
    assertThat(result.variables()).containsEntry("backshift_stable", false);
    assertThat(result.reading()).contains("integrating");
  }

  @Test
  void otherRowsAreNamedAsSuchAndAbsentColumnsRefused() {
    Table data = plant(0.8, 0.4, 4);
    Table model = learn(data, Structure.ARMAX).table("model");

    assertThat(Tables.run(RESPONSE, model, plant(0.8, 0.4, 5)).warnings())
        .anyMatch(warning -> warning.contains("not fitted to these rows"));
    assertThatThrownBy(() -> Tables.run(RESPONSE, model, Table.of(data.column("y"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'u'");
  }
}
