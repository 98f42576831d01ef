package org.backshift.estimators.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.CoefficientSpread;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTwoTest {
  private static final double[] NONE = new double[0];

  private static StoredModel read(Table table) {
    return ModelTable.read(table, Progress.NONE).models("").get(0);
  }

  private static StoredModel typed(String rows) {
    return read(Tables.parse("term,output,source,lag,value\n" + rows.replace(';', '\n')));
  }

  private static Table written(DynamicModel model, ModelMemory memory) {
    return new ModelTableWriter().add("", model, Optional.empty(), memory).build();
  }

  private static GeneralModel airline(double ma, double seasonalMa) {
    return GeneralModel.builder("y")
        .transform(Transform.LOG)
        .differencing(new Differencing(1, 12))
        .factors(
            List.of(
                new ArmaFactor(1, NONE, new double[] {ma}),
                new ArmaFactor(12, NONE, new double[] {seasonalMa})))
        .variance(0.25)
        .build();
  }

  @Test
  void everyModelSurvivesSortingAndTheFiveNeededColumnsAsText() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      DynamicModel model = RandomModels.any(random);
      ModelMemory memory = RandomModels.memory(model, random);
      Table shuffled = Tables.shuffled(written(model, memory), round);
      Table text =
          Table.of(
              List.of("value", "lag", "source", "output", "term").stream()
                  .map(name -> Column.of(name, ColumnType.TEXT, Tables.texts(shuffled, name)))
                  .toList());

      StoredModel stored = read(text);

      assertThat(RandomModels.describe(stored.dynamicModel()))
          .isEqualTo(RandomModels.describe(model));
      assertThat(stored.warnings()).isEmpty();
      assertThat(stored.memory().warnings()).isEqualTo(memory.warnings());
      Series last = stored.memory().lastRows().orElseThrow();
      assertThat(
              Arrays.deepToString(last.select(model.outputNames(), model.inputNames()).signals()))
          .isEqualTo(Arrays.deepToString(memory.lastRows().orElseThrow().signals()));
    }
  }

  @Test
  void anAirlineModelShowsItsTwoCoefficients() {
    CoefficientSpread spread =
        new CoefficientSpread(
            List.of(
                new CoefficientSpread.Direction(airline(-0.5, -0.5), airline(-0.25, -0.5), 2),
                new CoefficientSpread.Direction(airline(-0.4, -1), airline(-0.4, -0.5), 2)));
    GeneralFit fit =
        new GeneralFit(
            airline(-0.4, -0.6), new Likelihood(1, 9, true), 3, false, true, 1, spread, List.of());

    Table table = new ModelTableWriter().add("", fit, Optional.empty(), ModelMemory.NONE).build();

    assertThat(Tables.cells(table))
        .map(row -> String.join(",", row.subList(1, 7)))
        .containsExactly(
            "format,,,0,2,",
            "terms,y,,0,4,",
            "logarithm,y,,0,1,",
            "difference,y,,0,1,",
            "season,y,,0,12,",
            "ma,y,y,1,-0.4,0.125",
            "seasonal_ma,y,y,12,-0.6,0.25",
            "covariance,y,y,0,0.25,");
    assertThat(read(table).standardError(new GeneralTerm(GeneralTerm.Kind.MA, 12, 12)))
        .isEqualTo(0.25);
    assertThat(read(table).model().ma(13, 0, 0)).isEqualTo(0.4 * 0.6);
  }

  @Test
  void membersShareTheirCommonRowsAndThoseWithoutWeightAreLeftOut() {
    ModelAverage average =
        new ModelAverage(
            List.of(
                new Weighted<>(airline(-0.4, -0.6), 0.75),
                new Weighted<>(airline(0.1, 0.1), 0),
                new Weighted<>(airline(-0.2, -0.6), 0.25)));

    assertThat(String.join(";", Tables.texts(written(average, ModelMemory.NONE), "term")))
        .isEqualTo(
            "format;terms;logarithm;difference;season;seasonal_ma;weight #1;ma #1;covariance #1;weight #2;ma #2;covariance #2");
  }

  @Test
  void anArmaxModelKeepsItsLogarithmAndItsMemory() {
    ArmaxModel model =
        ArmaxModel.arma("y", 1, new double[] {0.5}, NONE, 2).toBuilder()
            .transform(Transform.LOG)
            .build();
    ModelMemory memory =
        ModelMemory.builder()
            .learner("Exact AR ML")
            .timeColumns(List.of("year", "month"))
            .groupColumns(List.of("store", "brand"))
            .segmentColumn("run")
            .timeStep("1 month")
            .start("2020-01-01 MONTH 1 1.0")
            .end("2024-12-01 MONTH 1 1.0")
            .steps(60)
            .lastSegment("B")
            .warnings(List.of("Mind the gap.", "And the step."))
            .build();

    StoredModel stored = read(Tables.shuffled(written(model, memory), 1));

    assertThat(stored.model().transform()).isEqualTo(Transform.LOG);
    assertThat(stored.memory()).usingRecursiveComparison().isEqualTo(memory);
  }

  @Test
  void aTypedModelMayLeaveOutWhatIsPlain() {
    GeneralModel model =
        (GeneralModel)
            typed(
                    "intercept,y,,,2;ar,y,,1,0.5;Seasonal_AR,y,,24,0.5;seasonal_ma,y,,12,0.1;effect,y,u,,3;Effect (Spike in row 5),y,,,9")
                .dynamicModel();

    assertThat(model.constant()).isEqualTo(8);
    assertThat(model.factors().get(1)).hasToString("period 12: ar [0.0, 0.5], ma [0.1]");
    assertThat(model.effects())
        .map(Effect::regressor)
        .containsExactly(new Regressor.Input("u"), new Regressor.Spike(4));
  }

  @Test
  void aMembersOwnRowReplacesTheCommonOneAndWeightsAreEqualUnlessGiven() {
    ModelAverage average =
        (ModelAverage) typed("ar,y,,1,0.5;ar #1,y,,1,0.9;mean #2,y,,,3").dynamicModel();

    assertThat(average.members()).map(Weighted::weight).containsExactly(1.0, 1.0);
    assertThat(average.members())
        .map(member -> member.value().factors().get(0).ar()[0])
        .containsExactly(0.9, 0.5);
  }

  @Test
  void noRowCanBeLostAtTheEndInSilence() {
    Random random = new Random(2);
    for (int round = 0; round < 30; round++) {
      DynamicModel model = RandomModels.any(random);
      Table whole = written(model, RandomModels.memory(model, random));
      for (int kept = 2; kept < whole.rows(); kept++) {
        Table cut = whole.select(IntStream.range(0, kept).toArray());
        try {
          assertThat(read(cut).warnings()).isNotEmpty();
          assertThat(read(cut).memory().lastRows()).isEmpty();
        } catch (InputException refusal) {
          assertThat(refusal.getMessage()).contains("cut short");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      effect,y,u,0,1;input,y,v,0,1 | Make it an 'effect'
      mean,a,,,1;ar,a,b,1,0.1;covariance,b,,,1 | only a model of one output
      mean,y,,,1;intercept,y,,,1 | 'mean' alone
      mean,y,,,1;covariance,y,,,-1 | impossible
      effect,y,y,0,1 | Make the term 'ar'
      effect,y,,0,1 | what the effect responds to
      effect(trend),y,u,0,1 | what the effect responds to
      effect(sine 0),y,,0,1 | what the effect responds to
      effect(place 13 of 12),y,,0,1 | what the effect responds to
      effect(trend),y,,0,1;effect(Trend),y,,0,2 | repeats the term of row 1
      denominator,y,u,1,0.5 | belongs to no effect
      seasonal_ar,y,,12,0.5;seasonal_ar,y,,7,0.5 | no multiple of a season
      seasonal_ma(12),y,,13,0.5 | no multiple of a season
      ar(2),y,,1,0.5 | unknown term
      input #1,y,u,1,0.5 | unknown term
      logarithm,y,,,10 | from 0 to 1
      weight #1,y,,,1;ar #2,y,,1,0.5 | 'weight #2'
      weight #1,y,,,-1 | weight of 0 or more
      weight #1,y,,,0 | above 0
      data_end,y,a,,1;data_end,y,b,,1 | repeats
      last_values(y),y,[1 2,0,2 | list of numbers
      last_values(y),y,[1 x],0,2 | list of numbers
      last_values(y),y,[1 2],3,2 | do not join
      mean,y,,,0;ar,y,,9000,0.5 | limit of 500
      """)
  void damageIsRefusedWithTheReason(String rows, String reason) {
    assertThatThrownBy(() -> typed(rows))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
