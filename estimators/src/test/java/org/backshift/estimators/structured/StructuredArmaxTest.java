package org.backshift.estimators.structured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.engine.GeneralLikelihood;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.screening.PlantRecords;
import org.backshift.estimators.structured.StructureOptions.Structure;
import org.junit.jupiter.api.Test;

/**
 * With automatic orders. Expected values are those of the simulation, unless a test says otherwise.
 */
class StructuredArmaxTest {
  private static List<Weighted<Estimate>> estimate(
      StructureOptions.Builder options, Series series) {
    return new StructuredArmax(
            options.build(), MultiStageOptions.defaults(), Transform.NONE, Differencing.NONE, 0)
        .estimate(series, Progress.NONE);
  }

  private static GeneralFit fit(Structure structure, Series series) {
    return (GeneralFit)
        estimate(StructureOptions.builder().structure(structure), series).get(0).value();
  }

  private static Series driftingPlant() {
    Random random = new Random(3);
    double[] input = PlantRecords.binary(random, 1500, 20);
    double[] output = PlantRecords.noisy(random, PlantRecords.lagged(input, 2, 20, 11), 50, 0.1);
    double drift = 0;
    for (int row = 0; row < output.length; row++) {
      drift += 0.04 * random.nextGaussian();
      output[row] += drift;
    }
    return PlantRecords.of(output, input).slice(300, 1500);
  }

  @Test
  void aDriftDoesNotMoveTheGainOfBoxJenkins() {
    Series series = driftingPlant();

    GeneralFit fit = fit(Structure.BOX_JENKINS, series);

    Effect effect = fit.model().effects().get(0);
    assertThat(effect.gain()).isCloseTo(2, within(0.15));
    assertThat(effect.delay()).isEqualTo(11);
    assertThat(effect.denominator())
        .containsExactly(new double[] {Math.exp(-1 / 20.0)}, within(0.005));
    assertThat(fit.warnings()).isEmpty();
    assertThat(GeneralLikelihood.of(fit.model(), series, Progress.NONE).value())
        .isCloseTo(fit.likelihood().value(), within(1e-6));
  }

  @Test
  void theDelayStaysWithinTheUsersLimit() {
    StructuredArmax limited =
        new StructuredArmax(
            StructureOptions.builder().structure(Structure.OUTPUT_ERROR).build(),
            MultiStageOptions.builder().maxDelay(5).nb(1).build(),
            Transform.NONE,
            Differencing.NONE,
            0);

    GeneralFit fit = (GeneralFit) limited.estimate(driftingPlant(), Progress.NONE).get(0).value();

    // The true delay is 11.
    assertThat(fit.model().effects().get(0).delay()).isEqualTo(5);
  }

  @Test
  void outputErrorSaysWhenItsNoiseIsNotWhite() {
    assertThat(fit(Structure.OUTPUT_ERROR, driftingPlant()).warnings())
        .anyMatch(warning -> warning.contains("far from white") && warning.contains("box-jenkins"));
  }

  @Test
  void eachInputGetsItsOwnDelayAndOrdersThroughGapsAndSegments() {
    Random random = new Random(4);
    double[][] inputs = {PlantRecords.binary(random, 900, 5), PlantRecords.binary(random, 900, 5)};
    double[] output = PlantRecords.noisy(random, PlantRecords.lagged(inputs[0], 1, 6, 2), 10, 0.05);
    for (int row = 25; row < output.length; row++) {
      output[row] -= 0.5 * inputs[1][row - 25];
    }
    output[200] = Double.NaN;
    Arrays.fill(inputs[0], 600, 620, Double.NaN);
    Series series =
        new Series(
            List.of("y"), new double[][] {output}, List.of("u", "v"), inputs, new int[] {0, 400});

    List<Effect> effects = fit(Structure.OUTPUT_ERROR, series).model().effects();

    assertThat(effects).extracting(Effect::delay).containsExactly(2, 25);
    assertThat(effects).extracting(effect -> effect.denominator().length).containsExactly(1, 0);
    assertThat(effects.get(0).gain()).isCloseTo(1, within(0.02));
    assertThat(effects.get(1).gain()).isCloseTo(-0.5, within(0.01));
  }

  @Test
  void weekdayFlagsActInTheirOwnRows() {
    Random random = new Random(5);
    double[] effects = {10, 5, 15, 60, 120, -40};
    double[][] flags = new double[effects.length][400];
    double[] output = PlantRecords.noisy(random, new double[400], 100, 3);
    for (int day = 0; day < effects.length; day++) {
      for (int row = day + 1; row < output.length; row += 7) {
        flags[day][row] = 1;
      }
      Matrices.addTo(output, effects[day], flags[day]);
    }
    Series series =
        Series.of(
            List.of("y"),
            new double[][] {output},
            List.of("Tue", "Wed", "Thu", "Fri", "Sat", "Sun"),
            flags);

    GeneralFit fit = fit(Structure.REGRESSION, series);

    assertThat(fit.model().effects()).extracting(Effect::longestLag).containsOnly(0);
    assertThat(fit.model().effects().stream().mapToDouble(Effect::gain).toArray())
        .containsExactly(effects, within(1.7));
  }

  @Test
  void aControllerIsNotTakenForThePlant() {
    GeneralFit fit = fit(Structure.BOX_JENKINS, PlantRecords.loop(1, 1500, 1));

    assertThat(fit.model().effects().get(0).gain()).isCloseTo(2, within(0.3));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("feedback"));
  }

  /** Box and Jenkins identify these orders for their Series J. */
  @Test
  void theGasFurnaceGetsBoxAndJenkinssOrders() {
    GeneralFit fit =
        fit(
            Structure.BOX_JENKINS,
            SharedData.series("gas_furnace.csv", List.of("co2"), List.of("gas_rate")));

    Effect effect = fit.model().effects().get(0);
    assertThat(List.of(effect.delay(), effect.numerator().length, effect.denominator().length))
        .containsExactly(3, 3, 1);
    assertThat(fit.model().factors().get(0).ar()).hasSize(2);
    assertThat(fit.model().factors().get(0).ma()).isEmpty();
  }

  @Test
  void theChosenModelHasAllTheWeight() {
    Series series = Series.of("y", Tables.autoregression(0.7, 200, 6));

    List<Weighted<Estimate>> candidates =
        estimate(StructureOptions.builder().structure(Structure.REGRESSION), series);

    assertThat(candidates.get(0).weight()).isEqualTo(1);
    assertThat(candidates.get(0).value().parameterCount()).isEqualTo(3);
    assertThat(candidates.subList(1, candidates.size()))
        .isNotEmpty()
        .allMatch(
            other -> other.weight() == 0 && other.value().bic() > candidates.get(0).value().bic());
  }

  @Test
  void settingsThatCannotWorkNameTheirRemedy() {
    Series series = PlantRecords.plant(1, 200, 2);

    assertThatThrownBy(() -> estimate(StructureOptions.builder().seasonalOrders(0, 1), series))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("(--period)");
    assertThatThrownBy(() -> StructureOptions.builder().denominatorOrders(List.of(1)).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("box-jenkins");
    assertThatThrownBy(() -> fit(Structure.REGRESSION, series.slice(0, 1)))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("too few rows");
  }
}
