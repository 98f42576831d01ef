package org.backshift.estimators.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Admissible;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.response.ModelRoot.Part;
import org.backshift.estimators.response.ResponseOptions.Spacing;
import org.junit.jupiter.api.Test;

/** Values marked SciPy are from scipy.signal 1.10.1 and numpy.roots, by the functions named. */
class ResponseTest {
  /** Every hundredth frequency is a multiple of 0.125. */
  private static final ResponseOptions EIGHTHS =
      ResponseOptions.builder().horizon(7).spacing(Spacing.LINEAR).frequencies(401).build();

  /** b = [0, 0, 0, 1, 0.5, 0.3], c = [1, -1, 0.2] and a = [1, -1.5, 0.7], with variance 2. */
  private static final ArmaxModel PLANT =
      ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(2, 3, 2, List.of(3)))
          .coefficients(new double[] {5, 1.5, -0.7, 1, 0.5, 0.3, -1, 0.2})
          .covariance(0, 0, 2)
          .build();

  private static final ArmaxModel COUPLED =
      ArmaxModel.builder(List.of("a", "b"), List.of("u", "v"), new Orders(2, 2, 1, List.of(1, 1)))
          .coefficients(
              new double[] {
                0, 1.2, -0.3, -0.55, 0.1, 1, 0.4, 0.5, -0.2, 0.5, 0.2, // a
                0, 0.2, 0.9, -0.15, -0.4, 0, 0.2, 0.8, 0.3, -0.1, 0.4 // b
              })
          .covariance(new double[] {1, 0.4, 0.4, 0.7})
          .build();

  private static Channel channel(ArmaxModel model, int index) {
    return new Response(model, EIGHTHS).channels(Progress.NONE).get(index);
  }

  private static double[] eighths(double[] values) {
    return IntStream.rangeClosed(0, 4).mapToDouble(index -> values[100 * index]).toArray();
  }

  private static void assertValues(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-8));
  }

  private static List<Root> roots(Response response, Predicate<ModelRoot> wanted) {
    return response.roots(Progress.NONE).stream().filter(wanted).map(ModelRoot::root).toList();
  }

  private static List<Root> zeros(Response response, Channel channel) {
    return roots(
        response,
        root ->
            root.input().equals(Optional.of(channel.source()))
                && root.output().getAsInt() == channel.output());
  }

  private static double[] parts(List<Root> roots) {
    return roots.stream()
        .flatMapToDouble(root -> DoubleStream.of(root.real(), root.imaginary()))
        .toArray();
  }

  @Test
  void anInputMatchesSciPy() {
    // lfilter, freqz and unwrap.
    Channel input = channel(PLANT, 0);
    assertValues(input.impulse(), 0, 0, 0, 1, 2, 2.6, 2.5, 1.93);
    assertValues(input.step(), 0, 0, 0, 1, 3, 5.6, 8.1, 10.03);
    assertValues(eighths(input.magnitude()), 9, 4.1098444255, 0.5623515949, 0.2393233882, 0.25);
    assertValues(eighths(input.phase()), 0, -260.3205716924, -384.227745318, -450.246817199, -540);
    assertValues(
        parts(zeros(new Response(PLANT, EIGHTHS), input)),
        -0.25,
        0.4873397172,
        -0.25,
        -0.4873397172);
    assertThat(input.gain()).isCloseTo(9, within(1e-12));
    assertThat(input.deadTime()).hasValue(3);
  }

  @Test
  void theNoiseMatchesSciPy() {
    // lfilter and freqz.
    Response response = new Response(PLANT, EIGHTHS);
    assertValues(
        channel(PLANT, 1).impulse(), 1, 0.5, 0.25, 0.025, -0.1375, -0.22375, -0.239375, -0.2024375);
    assertValues(
        eighths(response.spectra(Progress.NONE).get(0)),
        2,
        5.1279228242,
        1.4017094017,
        1.0174058955,
        0.9453125);
    assertValues(
        parts(roots(response, root -> root.part() == Part.MA)), 0.7236067977, 0, 0.2763932023, 0);
    assertValues(
        parts(roots(response, ModelRoot::isPole)), 0.75, 0.3708099244, 0.75, -0.3708099244);
  }

  @Test
  void twoOutputsMatchSciPy() {
    // dimpulse, ss2tf and freqz, on the observer form.
    Response response = new Response(COUPLED, EIGHTHS);
    List<Channel> inputs = response.channels(Progress.NONE).subList(0, 4);
    assertValues(Arrays.copyOf(inputs.get(1).impulse(), 6), 0, 0, 0.4, 0.53, 0.327, -0.005);
    assertValues(
        Arrays.copyOf(inputs.get(2).impulse(), 6), 0, 0.5, 0.16, -0.339, -0.5763, -0.45282);
    assertValues(
        inputs.stream().mapToDouble(Channel::gain).toArray(),
        3.5675675676,
        0.7567567568,
        -0.3783783784,
        2.1621621622);
    assertValues(
        inputs.stream().mapToDouble(each -> each.magnitude()[100]).toArray(),
        4.3787103777,
        1.8869406783,
        2.3569357593,
        3.0167917103);
    assertValues(
        inputs.stream().mapToDouble(each -> Math.IEEEremainder(each.phase()[100], 360)).toArray(),
        -102.8533990087,
        -130.1286009264,
        -20.5445660553,
        -80.4713541580);
    assertValues(parts(zeros(response, inputs.get(1))), 0.5461072193, 0, 0.2288927807, 0);
    assertValues(
        parts(zeros(response, inputs.get(2))),
        1.2531765622,
        0,
        0.2634117189,
        0.1020366684,
        0.2634117189,
        -0.1020366684);
    assertValues(
        eighths(response.spectra(Progress.NONE).get(1)),
        5.6274653031,
        11.0665677877,
        0.5749625935,
        0.0997142895,
        0.0530784778);
  }

  @Test
  void differencingSumsUpTheNoiseAndLeavesTheInputs() {
    ArmaxModel model =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(1, 1, 1, List.of(0)))
            .coefficients(new double[] {0, 0.5, 2, -0.4})
            .differencing(new Differencing(1, 4))
            .build();
    // SciPy's lfilter and freqz, for (1 - 0.4 B) / ((1 - 0.5 B) (1 - B) (1 - B^4)).
    Channel noise = channel(model, 1);
    assertValues(noise.impulse(), 1, 1.1, 1.15, 1.175, 2.1875, 2.29375, 2.346875, 2.3734375);
    double[] magnitude = eighths(noise.magnitude());
    assertValues(new double[] {magnitude[1], magnitude[3]}, 0.68352016283, 0.25409622761);
    assertThat(new double[] {noise.gain(), magnitude[0], magnitude[2], magnitude[4]})
        .containsOnly(Double.NaN);
    assertThat(channel(model, 0).gain()).isCloseTo(2 / (1 - 0.5), within(1e-12));
    assertValues(
        parts(roots(new Response(model, EIGHTHS), root -> root.part() == Part.DIFFERENCING)),
        1,
        0,
        1,
        0,
        0,
        1,
        -1,
        0,
        0,
        -1);
  }

  @Test
  void anUnstableModelHasNoGainAndNeverAnInfiniteValue() {
    for (double[] ar : new double[][] {{3}, {1}, {1.2, -0.2}, {2, -1}, {-1}, {3, -3, 1}}) {
      ArmaxModel model = ArmaxModel.arma("y", 0, ar, new double[0], 1);
      Response response =
          new Response(
              model, ResponseOptions.builder().horizon(1000).spacing(Spacing.LINEAR).build());
      Channel noise = response.channels(Progress.NONE).get(0);
      assertThat(response.isStable()).isFalse();
      assertThat(noise.gain()).isNaN();
      assertThat(noise.impulse()[1]).isEqualTo(ar[0]);
      for (double[] values :
          List.of(noise.step(), noise.magnitude(), response.spectra(Progress.NONE).get(0))) {
        assertThat(Arrays.stream(values)).noneMatch(value -> value.isInfinite());
      }
    }
  }

  @Test
  void aFirstOrderLagHasItsTextbookFigures() {
    ArmaxModel model =
        ArmaxModel.arma("y", 0, new double[] {Math.exp(-1 / 40.0)}, new double[0], 1);
    Response response = new Response(model, ResponseOptions.defaults());
    ModelRoot pole = response.roots(Progress.NONE).get(0);
    assertThat(pole.timeConstant()).isCloseTo(40, within(1e-9));
    assertThat(pole.damping()).isEqualTo(1);
    // The step at lag k lacks exp(-(k + 1) / 40) of the gain, and 40 ln 50 = 156.5.
    assertThat(response.channels(Progress.NONE).get(0).settlingLag()).hasValue(156);
    assertThat(channel(model, 0).settlingLag()).isEmpty();
  }

  @Test
  void theDefaultFrequenciesHitASharpPeak() {
    double angle = 2.5;
    ArmaxModel model =
        ArmaxModel.arma(
            "y", 0, new double[] {2 * 0.999 * Math.cos(angle), -0.999 * 0.999}, new double[0], 1);
    double[] magnitude =
        new Response(model, ResponseOptions.defaults()).channels(Progress.NONE).get(0).magnitude();
    // The peak of a resonator is 1 / ((1 - r^2) sin(angle)).
    assertThat(Arrays.stream(magnitude).max().orElseThrow())
        .isCloseTo(1 / ((1 - 0.999 * 0.999) * Math.sin(angle)), withinPercentage(0.01));
  }

  /** A transfer function is its first weight, times the distances to zeros over those to poles. */
  @Test
  void rootsImpulsesAndFrequenciesAgreeOnRandomModels() {
    Random random = new Random(1);
    int checked = 0;
    for (int trial = 0; trial < 150; trial++) {
      Response response =
          new Response(
              sparseModel(random), ResponseOptions.builder().horizon(400).frequencies(7).build());
      for (Channel channel : response.channels(Progress.NONE)) {
        assertThat(channel.step()[400]).isCloseTo(channel.gain(), within(1e-8));
        if (!channel.source().noise() && channel.deadTime().isPresent()) {
          double angle = 2 * Math.PI * response.frequencies()[5];
          double expected =
              Math.abs(channel.impulse()[channel.deadTime().getAsInt()])
                  * distances(zeros(response, channel), angle)
                  / distances(response.model().arRoots(), angle);
          // Rounding scatters a repeated zero at the origin, which sparse models have.
          assertThat(channel.magnitude()[5]).isCloseTo(expected, withinPercentage(0.01));
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(100);
  }

  /** A third of the terms are zero, as in typed models. */
  static ArmaxModel sparseModel(Random random) {
    List<String> outputs = List.of("a", "b", "c").subList(0, 1 + random.nextInt(3));
    Orders orders =
        new Orders(
            random.nextInt(4), random.nextInt(5), random.nextInt(3), List.of(0, random.nextInt(6)));
    double[] values = new double[outputs.size() * orders.termsPerOutput(outputs.size())];
    Arrays.setAll(values, term -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
    return Admissible.withArRootsWithin(
        ArmaxModel.builder(outputs, List.of("u", "v"), orders).coefficients(values).build(), 0.9);
  }

  private static double distances(List<Root> roots, double angle) {
    return roots.stream()
        .mapToDouble(
            root -> Math.hypot(root.real() - Math.cos(angle), root.imaginary() - Math.sin(angle)))
        .reduce(1, (product, distance) -> product * distance);
  }
}
