package org.backshift.estimators.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.response.LastingChange.Kind;
import org.backshift.estimators.response.ModelRoot.Part;
import org.backshift.estimators.response.ResponseOptions.Spacing;
import org.junit.jupiter.api.Test;

class GeneralResponseTest {
  private static final double[] NONE = {};
  private static final ResponseOptions SHORT =
      ResponseOptions.builder().horizon(6).spacing(Spacing.LINEAR).frequencies(6).build();

  static final GeneralModel PLANT =
      GeneralModel.builder("y")
          .effects(
              List.of(
                  effect("u", 2, new double[] {1, 0.5}, new double[] {0.5}, false),
                  effect("v", 1, new double[] {0.1}, new double[] {0.8}, true),
                  Effect.of(new Regressor.Trend(), 3)))
          .differencing(new Differencing(1, 0))
          .factors(
              List.of(
                  new ArmaFactor(1, new double[] {0.3}, new double[] {-0.4}),
                  new ArmaFactor(4, new double[] {0.6}, new double[] {0.2})))
          .variance(2)
          .build();

  private static Effect effect(
      String input, int delay, double[] numerator, double[] denominator, boolean integrating) {
    return new Effect(new Regressor.Input(input), delay, numerator, denominator, integrating);
  }

  private static List<Channel> channels(DynamicModel model) {
    return Response.of(model, SHORT).channels(Progress.NONE);
  }

  private static void assertValues(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-8));
  }

  /** From lfilter and freqz of SciPy 1.10.1. */
  @Test
  void eachEffectAndTheSeasonalNoiseMatchSciPy() {
    List<Channel> channels = channels(PLANT);

    assertThat(channels).extracting(each -> each.source().name()).containsExactly("u", "v", "y");
    assertValues(channels.get(0).step(), 0, 0, 1, 2, 2.5, 2.75, 2.875);
    assertValues(channels.get(1).step(), 0, 0.1, 0.28, 0.524, 0.8192, 1.15536, 1.524288);
    assertValues(channels.get(2).impulse(), 1, 0.9, 0.87, 0.861, 1.6583, 1.57749, 1.553247);
    assertValues(
        new double[] {channels.get(1).magnitude()[1], channels.get(1).phase()[1]},
        0.27524399875,
        -161.12111575);
    assertThat(Response.of(PLANT, SHORT).spectra(Progress.NONE).get(0)[1])
        .isCloseTo(1.3649715736, within(1e-8));
  }

  @Test
  void oneInputSettlesWhileAnotherRamps() {
    List<LastingChange> changes =
        new Behaviour(PLANT, Uncertainty.UNKNOWN).lastingChanges(Progress.NONE);

    assertThat(changes).extracting(LastingChange::kind).containsExactly(Kind.SETTLES, Kind.RAMPS);
    assertThat(changes.get(0).gain().value()).isCloseTo(1.5 / 0.5, within(1e-12));
    assertThat(changes.get(0).deadTime()).hasValue(1);
    assertThat(changes.get(1).slope().value()).isCloseTo(0.1 / 0.2, within(1e-12));
    assertThat(changes.get(1).gain().exists()).isFalse();
  }

  @Test
  void aLongSeasonHasARingOfPolesAndNoMode() {
    GeneralModel model =
        GeneralModel.builder("y")
            .factors(List.of(new ArmaFactor(336, new double[] {-0.5}, new double[] {0.3})))
            .build();
    Response response = Response.of(model, ResponseOptions.defaults());
    List<ModelRoot> poles =
        response.roots(Progress.NONE).stream().filter(root -> root.part() == Part.AR).toList();

    // Each pole z solves z^336 = -0.5.
    assertThat(poles).hasSize(336).doesNotHaveDuplicates();
    for (ModelRoot pole : poles) {
      assertThat(Math.pow(pole.root().modulus(), 336) * Math.cos(336 * pole.root().angle()))
          .isCloseTo(-0.5, within(1e-10));
    }
    assertThat(response.channels(Progress.NONE).get(0).impulse()[672])
        .isCloseTo(0.1, within(1e-12));
    assertThat(response.behaviour().modes(Progress.NONE)).isEmpty();
  }

  @Test
  void anAverageWeighsTheMembersThatShareTheHeaviestOnesScale() {
    GeneralModel other =
        GeneralModel.builder("y")
            .effects(List.of(effect("u", 0, new double[] {7}, NONE, false)))
            .build();
    GeneralModel logged = other.toBuilder().transform(Transform.LOG).build();
    Channel mean =
        channels(
                new ModelAverage(
                    List.of(
                        new Weighted<>(PLANT, 3),
                        new Weighted<>(other, 1),
                        new Weighted<>(logged, 2))))
            .get(0);

    double[] own = channels(PLANT).get(0).step();
    assertValues(mean.step(), Arrays.stream(own).map(value -> 0.75 * value + 0.25 * 7).toArray());
    assertThat(mean.gain()).isCloseTo(0.75 * 3 + 0.25 * 7, within(1e-12));
  }

  @Test
  void anInputWithABendRespondsInEachRange() {
    List<Channel> channels =
        channels(
            GeneralModel.builder("demand")
                .effects(
                    List.of(
                        Effect.of(new Regressor.Input("heat"), -2),
                        Effect.of(new Regressor.Bend("heat", 18.5), 5)))
                .build());

    assertThat(
            IntStream.range(0, 2)
                .mapToObj(at -> channels.get(at).source().name() + " " + channels.get(at).gain()))
        .containsExactly("heat (below 18.5) -2.0", "heat (above 18.5) 3.0");
  }
}
