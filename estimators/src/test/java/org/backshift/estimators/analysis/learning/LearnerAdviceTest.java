package org.backshift.estimators.analysis.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.analysis.learning.Learners.coefficient;
import static org.backshift.estimators.analysis.learning.Learners.monthly;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LearnerAdviceTest {
  private static final DataOptions MONTHS = DataOptions.DEFAULT.withTime("month");

  private static Result autoregression(int order, DataOptions options, Table data) {
    return Tables.run(
        new ArAnalysis(List.of("y"), options, ExactArOptions.builder().order(order).build()), data);
  }

  @Test
  void aSeasonHintNamesTheYearRatherThanAHarmonicAndEndsWhenFollowed() {
    for (int seed = 1; seed <= 5; seed++) {
      Table data = monthly(Learners.seasonalWalk(96, seed));

      assertThat(autoregression(4, MONTHS, data).warnings())
          .filteredOn(warning -> warning.contains("--season"))
          .singleElement()
          .asString()
          .contains("(--season 12)");
      assertThat(autoregression(4, MONTHS.withSeason(12), data).warnings())
          .noneMatch(warning -> warning.contains("--season"));
    }
  }

  @Test
  void aSeasonBesideAHolidayLeadsToTheStructureThatFindsItsEffect() {
    double[] sales = Tables.autoregression(0.5, 240, 1);
    double[] holiday = new double[sales.length];
    for (int row = 0; row < sales.length; row++) {
      holiday[row] = row % 17 == 5 ? 1 : 0;
      sales[row] += 100 + 40 * Math.cos(Math.PI * row / 2) - 20 * holiday[row];
    }
    Table data = Tables.with(monthly(sales), Column.numbers("holiday", holiday));
    List<String> y = List.of("y");
    List<String> inputs = List.of("holiday");
    MultiStageOptions.Builder orders = MultiStageOptions.builder().nb(1).nc(0).delays(List.of(0));

    Result plain = Tables.run(new ArmaxAnalysis(y, inputs, MONTHS, orders.na(4).build()), data);
    Result differenced =
        Tables.run(new ArmaxAnalysis(y, inputs, MONTHS.withSeason(12), orders.na(1).build()), data);
    StructureOptions advised =
        StructureOptions.builder()
            .structure(StructureOptions.Structure.REGRESSION)
            .automaticSeasonalOrders()
            .build();
    Result followed =
        Tables.run(
            ArmaxAnalysis.of(y, inputs, MONTHS.withSeason(12), orders.build(), advised), data);

    assertThat(plain.warnings()).anyMatch(each -> each.contains("(--season 12, --seasonal auto)"));
    assertThat(differenced.reading()).contains("(--seasonal auto)", "(--structure regression)");
    assertThat(followed.reading() + followed.warnings()).doesNotContain("--season", "--structure");
    assertThat(coefficient(followed, "effect")).isCloseTo(-20, within(0.8));
  }

  @Test
  void theTypicalErrorIsThePredictorsAndTheFirstRowsAreExplained() {
    Table data = monthly(Learners.seasonalWalk(96, 1));
    Result fitted = autoregression(4, MONTHS, data);
    Result predicted =
        Tables.run(
            new PredictAnalysis(MONTHS, PredictOptions.defaults()),
            fitted.table(Analysis.MODEL),
            data);
    String error = Words.number(Tables.first(predicted.table("scores"), "rmse"), 3);

    assertThat(fitted.reading()).contains("typical error is " + error + ".", "too little past");
  }

  /** Student's interval is 3.182 sqrt(5 / 3) / 1.96 = 2.1 times the plain one. */
  @Test
  void fourValuesGiveAnIntervalThatIsTooNarrow() {
    assertThat(autoregression(0, MONTHS, monthly(new double[] {131, 90, 160, 55})).warnings())
        .anyMatch(warning -> warning.contains("too narrow") && warning.contains("2.1 times"));
    assertThat(autoregression(0, MONTHS, monthly(Tables.autoregression(0, 20, 1))).warnings())
        .isEmpty();
  }

  @Test
  void aConstantInputIsLeftOutAndTheOtherKeepsItsDelay() {
    double[] price = Tables.autoregression(0, 120, 1);
    double[] noise = Tables.autoregression(0, 120, 2_000);
    double[] sales =
        IntStream.range(0, 120)
            .mapToDouble(row -> 150 - 10 * price[Math.max(0, row - 2)] + noise[row])
            .toArray();
    Table data =
        Table.of(
            Column.numbers("y", sales),
            Column.numbers("promo", new double[120]),
            Column.numbers("price", price));
    List<String> inputs = List.of("promo", "price");
    List<Integer> delays = List.of(0, 2);

    for (Analysis learner :
        List.of(
            new ArmaxAnalysis(
                List.of("y"),
                inputs,
                DataOptions.DEFAULT,
                MultiStageOptions.builder().nb(1).delays(delays).build()),
            new ArmmaxAnalysis(
                List.of("y"),
                inputs,
                DataOptions.DEFAULT,
                ArmmaxOptions.builder().nb(1).build()))) {
      Result result = Tables.run(learner, data);
      Table weight =
          Tables.where(
              Tables.where(result.table(Analysis.MODEL), "term", "input"), "source", "price");

      assertThat(Tables.first(weight, "lag")).isEqualTo(2);
      assertThat(Tables.first(weight, "value")).isCloseTo(-10, within(0.4));
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("'promo'"));
    }
  }

  @ParameterizedTest
  @EnumSource(Learners.class)
  void aMissingValueCodeIsFittedAsAGapUnlessItIsKept(Learners learner) {
    double[] coded = Tables.autoregression(0.7, 100, 1);
    double[] gapped = coded.clone();
    coded[40] = -9999;
    gapped[40] = Double.NaN;

    Result result = Tables.run(learner.with(MONTHS), monthly(coded));

    assertThat(coefficient(result, "ar"))
        .isEqualTo(coefficient(Tables.run(learner.with(MONTHS), monthly(gapped)), "ar"));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("-9999 in row 41"));
    assertThat(
            coefficient(
                Tables.run(learner.with(MONTHS.withWildValuesKept(true)), monthly(coded)),
                "covariance"))
        .isGreaterThan(1e5);
  }

  @Test
  void oneWildRowDoesNotSpoilAnArmmaxState() {
    double[] values = Arrays.copyOf(Tables.autoregression(0.7, 100, 1), 101);
    values[100] = -9999;
    Analysis analysis = Learners.ARMMAX.with(MONTHS);
    Result first = Tables.run(analysis, monthly(Arrays.copyOf(values, 100)));

    Result later =
        analysis.run(
            Map.of(
                Analysis.DATA,
                monthly(values).select(100),
                Analysis.STATE,
                first.table(Analysis.STATE)),
            Progress.NONE);

    assertThat(coefficient(later, "covariance")).isEqualTo(coefficient(first, "covariance"));
    assertThat(later.warnings()).anyMatch(warning -> warning.contains("wild value"));
  }
}
