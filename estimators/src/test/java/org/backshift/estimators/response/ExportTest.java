package org.backshift.estimators.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Weighted;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** Runs each exported form by its textbook recursion. The responses are tested against SciPy. */
class ExportTest {
  private static final int HORIZON = 40;

  @Test
  void bothFormsGiveTheImpulseResponseOfRandomModels() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      Differencing differencing = new Differencing(random.nextInt(2), 3 * random.nextInt(2));
      assertSameImpulses(
          ResponseTest.sparseModel(random).toBuilder().differencing(differencing).build());
    }
  }

  @Test
  void andOfEffectsAndMembers() {
    assertSameImpulses(GeneralResponseTest.PLANT);
    assertSameImpulses(
        new ModelAverage(
            List.of(
                new Weighted<>(GeneralResponseTest.PLANT, 1),
                new Weighted<>(
                    GeneralResponseTest.PLANT.toBuilder().factors(List.of()).build(), 2))));
  }

  @Test
  void aFormThatWouldBeHugeIsLeftOut() {
    ArmaxModel model =
        ArmaxModel.arma("y", 0, new double[0], new double[0], 1).toBuilder()
            .differencing(new Differencing(0, 5000))
            .build();
    Behaviour behaviour = new Behaviour(model, Uncertainty.UNKNOWN);

    assertThat(StateSpaceForm.of(behaviour)).isEmpty();
    assertThat(TransferFunction.of(behaviour, Progress.NONE).get(0).denominator())
        .hasSize(5001)
        .endsWith(-1);
  }

  private static void assertSameImpulses(DynamicModel model) {
    Response response =
        Response.of(model, ResponseOptions.builder().horizon(HORIZON).frequencies(2).build());
    List<Channel> channels = response.channels(Progress.NONE);
    List<TransferFunction> functions = TransferFunction.of(response.behaviour(), Progress.NONE);
    StateSpaceForm form = StateSpaceForm.of(response.behaviour()).orElseThrow();
    assertThat(functions).hasSameSizeAs(channels);
    for (int index = 0; index < channels.size(); index++) {
      Channel channel = channels.get(index);
      assertThat(impulse(functions.get(index))).containsExactly(channel.impulse(), within(1e-8));
      assertThat(impulse(form, channel)).containsExactly(channel.impulse(), within(1e-8));
    }
  }

  private static double[] impulse(TransferFunction function) {
    double[] denominator = function.denominator();
    double[] values = Arrays.copyOf(function.numerator(), HORIZON + 1);
    for (int lag = 0; lag <= HORIZON; lag++) {
      for (int back = 1; back <= lag && back < denominator.length; back++) {
        values[lag] -= denominator[back] * values[lag - back];
      }
    }
    return values;
  }

  private static double[] impulse(StateSpaceForm form, Channel channel) {
    Source source = channel.source();
    DMatrixRMaj state = new DMatrixRMaj(source.noise() ? form.k() : form.b());
    double[] values = new double[HORIZON + 1];
    double own = source.index() == channel.output() ? 1 : 0;
    values[0] = source.noise() ? own : form.d()[channel.output()][source.index()];
    DMatrixRMaj transition = new DMatrixRMaj(form.a());
    DMatrixRMaj observation = new DMatrixRMaj(form.c());
    for (int lag = 1; lag <= HORIZON; lag++) {
      values[lag] =
          CommonOps_DDRM.mult(observation, state, null).get(channel.output(), source.index());
      state = CommonOps_DDRM.mult(transition, state, null);
    }
    return values;
  }
}
