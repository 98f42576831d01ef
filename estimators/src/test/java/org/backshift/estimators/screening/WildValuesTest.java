package org.backshift.estimators.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.backshift.estimators.screening.PlantRecords.lagged;
import static org.backshift.estimators.screening.PlantRecords.noisy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.junit.jupiter.api.Test;

/** Each record is simulated, so it is known which values were spoilt. */
class WildValuesTest {
  private final Random random = new Random(1);

  private static List<String> found(Series series) {
    return words(series, WildValues.of(series, Progress.NONE));
  }

  private static List<String> words(Series series, WildValues wild) {
    return wild.found().stream()
        .map(
            each ->
                "%s %s %d+%d%s"
                    .formatted(
                        series.signalName(each.signal()),
                        each.kind(),
                        each.from(),
                        each.length(),
                        each.sure() ? "" : "?"))
        .toList();
  }

  private static Series alone(int rows, IntToDoubleFunction value) {
    return Series.of("y", IntStream.range(0, rows).mapToDouble(value).toArray());
  }

  @Test
  void findsCodesOfAnyLengthInOutputsAndInputs() {
    Series series = PlantRecords.plant(1, 400, 2);
    Arrays.fill(series.output(0), 57, 157, -9999);
    series.output(0)[399] = 3.4028235e38;
    series.input(0)[0] = 32767;
    assertThat(found(series)).containsExactly("y CODE 57+100", "y CODE 399+1", "u CODE 0+1");
    assertThat(WildValues.of(series, Progress.NONE).cleaned().output(0)[57]).isNaN();
    assertThat(series.output(0)[57]).isEqualTo(-9999);
  }

  @Test
  void findsSpikesAndDropOuts() {
    Series series = PlantRecords.plant(2, 900, 40);
    series.output(0)[100] += 20;
    series.output(0)[101] -= 30;
    series.output(0)[250] -= 2;
    Arrays.fill(series.output(0), 400, 422, 0);
    series.input(0)[500] += 30;
    series.input(0)[700] = 0;
    series.output(0)[700] = 0;
    assertThat(found(series))
        .containsExactly(
            "y SPIKE 100+2",
            "y SPIKE 250+1",
            "y DROP_OUT 400+22",
            "y DROP_OUT 700+1",
            "u SPIKE 500+1",
            "u DROP_OUT 700+1");
  }

  @Test
  void aLastValueIsOnlySuspect() {
    assertThat(found(alone(60, row -> random.nextGaussian() + (row == 59 ? 40 : 0))))
        .containsExactly("y SPIKE 59+1?");
  }

  @Test
  void findsTheRepeatedLastRowOfANoiseFreeSimulator() {
    double[] input = PlantRecords.binary(random, 300, 50);
    Arrays.fill(input, 297, 300, -input[296]);
    double[] output = lagged(input, 0.6, 4.5, 2);
    output[299] = output[298];
    assertThat(found(PlantRecords.of(output, input))).containsExactly("y SPIKE 299+1?");
  }

  @Test
  void aGivenModelJudgesEvenAFewRows() {
    Series series = Series.of("y", new double[] {60, 60.2, 59.9, 60.1, 75});
    WildValues wild =
        WildValues.given(
            series,
            rows ->
                new OneStepErrors(
                    new double[][] {Arrays.stream(rows.output(0)).map(y -> y - 60).toArray()},
                    new double[][] {{0.2, 0.2, 0.2, 0.2, 0.2}}),
            Progress.NONE);
    assertThat(words(series, wild)).containsExactly("y SPIKE 4+1?");
  }

  @Test
  void keepsWhatIsReal() {
    IntToDoubleFunction noise = unused -> random.nextGaussian();
    List<IntToDoubleFunction> patterns =
        List.of(
            row -> noise.applyAsDouble(row) + (row >= 70 ? 50 : 0),
            row -> noise.applyAsDouble(row) + (row >= 70 && row < 80 ? 50 : 0),
            row -> noise.applyAsDouble(row) + (row >= 70 ? 50 * Math.pow(0.7, row - 70) : 0),
            row -> noise.applyAsDouble(row) + (row % 52 == 50 ? 50 : 0),
            row -> noise.applyAsDouble(row) + (row % 12 == 11 ? 20 + row : 0),
            row -> row % 7 == 6 ? 0 : 100 + noise.applyAsDouble(row),
            row -> row == 33 ? 1 : 0,
            row -> Math.rint(20 + 0.22 * noise.applyAsDouble(row)),
            row -> random.nextInt(8) == 0 ? Math.ceil(3 * Math.exp(noise.applyAsDouble(row))) : 0,
            row -> row % 40 < 20 ? 0 : 999,
            row -> Math.pow(2, row));
    for (int index = 0; index < patterns.size(); index++) {
      assertThat(found(alone(120, patterns.get(index)))).as("pattern %d", index).isEmpty();
    }
  }

  @Test
  void keepsAPulseThatThePlantAnswersAndAHolidaysDip() {
    double[] input = PlantRecords.binary(random, 400, 15);
    input[200] = 15;
    double[] flag = new double[400];
    flag[300] = 1;
    double[] output = noisy(random, lagged(input, 2, 1, 20), 100, 0.1);
    Matrices.addTo(output, -60, flag);
    List<String> names = List.of("u", "holiday");
    assertThat(
            found(
                Series.of(
                    List.of("y"), new double[][] {output}, names, new double[][] {input, flag})))
        .isEmpty();
  }

  @Test
  void gaussianNoiseAndHeavyTailsSeldomGiveAny() {
    int gaussian = 0;
    int heavy = 0;
    for (int record = 0; record < 200; record++) {
      gaussian += found(alone(200, row -> random.nextGaussian())).size();
      heavy += found(alone(200, row -> studentWithThreeDegrees())).isEmpty() ? 0 : 1;
    }
    assertThat(gaussian).isZero();
    assertThat(heavy).isLessThanOrEqualTo(5);
  }

  private double studentWithThreeDegrees() {
    double[] draws = noisy(random, new double[3], 0, 1);
    return random.nextGaussian() / Math.sqrt(Matrices.dot(draws, draws) / 3);
  }
}
