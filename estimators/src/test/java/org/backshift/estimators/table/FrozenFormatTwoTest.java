package org.backshift.estimators.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The file is a released promise: never rewrite it. */
class FrozenFormatTwoTest {
  private static final double[] NONE = new double[0];
  private static final Regressor HEAT = new Regressor.Input("heat");

  private static final GeneralModel GENERAL =
      GeneralModel.builder("load")
          .transform(Transform.LOG)
          .differencing(new Differencing(1, 7))
          .startsAtRest(true)
          .constant(0.25)
          .effects(
              List.of(
                  new Effect(HEAT, 3, new double[] {2, -1}, new double[] {0.8}, false),
                  new Effect(HEAT, 0, new double[] {0.5}, NONE, true),
                  Effect.of(new Regressor.Bend("heat", 18.5), 3),
                  Effect.of(new Regressor.TimesWave("price", new Regressor.Wave(48, false)), 4),
                  Effect.of(new Regressor.Trend(), 5),
                  Effect.of(new Regressor.Wave(52.18, true), 6),
                  Effect.of(new Regressor.SeasonPlace(12, 2), 7),
                  Effect.of(new Regressor.Spike(39), 8),
                  Effect.of(new Regressor.LevelShift(49), 9)))
          .factors(
              List.of(
                  new ArmaFactor(1, new double[] {0.5, 0, 0.1}, new double[] {-0.4}),
                  new ArmaFactor(7, NONE, new double[] {-0.6}),
                  new ArmaFactor(28, new double[] {0.2, 0.1}, NONE)))
          .variance(0.01)
          .build()
          .startingAt(5);

  private static final ModelAverage AVERAGE =
      ModelAverage.builder(
              List.of(
                  new Weighted<>(member(-0.4).transform(Transform.LOG).constant(0.1).build(), 0.75),
                  new Weighted<>(member(-0.2).effects(List.of(Effect.of(HEAT, 2))).build(), 0.25)))
          .constantErrors(List.of(0.05, 0.0))
          .standIn(member(-0.3).build())
          .trim(0.25)
          .neverNegative(true)
          .degreesOfFreedom(20)
          .build();

  private static final ArmaxModel ARMAX =
      ArmaxModel.builder(List.of("load"), List.of("heat"), new Orders(1, 1, 0, List.of(1)))
          .coefficients(new double[] {1, 0.5, 2})
          .covariance(0, 0, 0.04)
          .transform(Transform.LOG)
          .build();

  private static final ModelMemory MEMORY =
      ModelMemory.builder()
          .learner("Multi-Stage MIMO ARMAX")
          .timeColumns(List.of("year", "month"))
          .groupColumns(List.of("site"))
          .segmentColumn("run")
          .timeStep("1 month")
          .start("2020-01-01 MONTH 1 1.0")
          .end("2024-12-01 MONTH 1 1.0")
          .steps(60)
          .lastTime(List.of("2024", "12"))
          .lastSegment("B")
          .warnings(List.of("One warning.", "Another."))
          .changes(
              Stream.of(StoredChange.Figure.values())
                  .map(figure -> new StoredChange(figure, "load", "heat", 4, 0.5))
                  .toList())
          .lastRows(
              Series.of(
                  List.of("load"),
                  new double[][] {{7.5, Double.NaN, 8}},
                  List.of("heat"),
                  new double[][] {{-1, 0, 1e-7}}))
          .build();

  private static Table frozen;

  private static GeneralModel.Builder member(double ma) {
    return GeneralModel.builder("load")
        .differencing(new Differencing(1, 12))
        .factors(
            List.of(
                new ArmaFactor(1, NONE, new double[] {ma}),
                new ArmaFactor(12, NONE, new double[] {-0.6})))
        .variance(2);
  }

  @BeforeAll
  static void readTheFile() throws IOException {
    try (InputStream stream = FrozenFormatTwoTest.class.getResourceAsStream("model-format-2.csv")) {
      frozen = Tables.parse(new String(stream.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  private static StoredModel stored(String group) {
    StoredModel stored = ModelTable.read(frozen, Progress.NONE).models(group).get(0);
    assertThat(stored.warnings()).isEmpty();
    return stored;
  }

  @Test
  void itsModelsComeBack() {
    assertThat(RandomModels.describe(stored("general").dynamicModel()))
        .isEqualTo(RandomModels.describe(GENERAL));
    assertThat(RandomModels.describe(stored("average").dynamicModel()))
        .isEqualTo(RandomModels.describe(AVERAGE));
    assertThat(stored("armax").model()).usingRecursiveComparison().isEqualTo(ARMAX);
  }

  @Test
  void whatItRemembersComesBack() {
    assertThat(stored("armax").memory())
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(MEMORY);
    assertThat(stored("armax").fitted()).contains(new Fingerprint(59, 123_456_789));
  }

  /** A further kind of row needs a new format, and a sample of its own. */
  @Test
  void itHoldsEveryKindOfRowOfItsFormat() {
    assertThat(Tables.texts(frozen, "term"))
        .map(term -> TermText.parse(term).orElseThrow().kind())
        .containsAll(Stream.of(RowKind.values()).filter(kind -> kind.format() == 2).toList());
  }
}
