package org.backshift.estimators.armmax;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Orders;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a state that was learnt under other settings. An automatic setting agrees with any state.
 */
final class SettingsCheck {
  /** Lets through what a spreadsheet's 15 digits do to a number. */
  private static final double ROUNDING = 1e-12;

  private final String output;

  private SettingsCheck(String output) {
    this.output = output;
  }

  static void check(
      ArmmaxState state, ArmmaxOptions options, List<String> inputs, Differencing differencing) {
    Structure learnt = state.structure();
    SettingsCheck same = new SettingsCheck(learnt.output());
    same.require(
        "the inputs",
        learnt.inputs().stream().sorted().toList(),
        inputs.stream().sorted().toList());
    same.require("a differencing order of", learnt.differencing().order(), differencing.order());
    same.require("a season of", learnt.differencing().season(), differencing.season());
    same.requireOrders(learnt, options, inputs);
    same.require("the intercept set to", learnt.intercept(), options.intercept());
    if (Math.abs(learnt.forgetting() - options.forgetting()) > ROUNDING) {
      same.require("a forgetting factor of", learnt.forgetting(), options.forgetting());
    }
    same.requireParts(state, options);
  }

  private void requireOrders(Structure learnt, ArmmaxOptions options, List<String> inputs) {
    Orders orders = learnt.orders();
    require("an AR order (na) of", orders.na(), options.na());
    require("an MA order (nc) of", orders.nc(), options.maOrder());
    if (!inputs.isEmpty()) {
      require("an input order (nb) of", orders.nb(), options.nb());
    }
    if (orders.nb() > 0 && !options.delays().isEmpty()) {
      require(
          "the delays",
          inputs.stream().map(input -> orders.delay(learnt.inputs().indexOf(input))).toList(),
          options.delaysFor(inputs.size()));
    }
  }

  private void requireParts(ArmmaxState state, ArmmaxOptions options) {
    List<MovingAverage> learnt = state.parts();
    List<MovingAverage> given =
        options.components().stream().map(part -> part.paddedTo(learnt.get(0).order())).toList();
    if (!given.isEmpty() && !agree(MovingAverage.join(learnt), MovingAverage.join(given))) {
      require("the MA parts", learnt, given);
    }
    require("a number of MA parts of", learnt.size(), options.componentCount());
    if (learnt.size() > 1) {
      require(
          "the weighting",
          state.structure().weighting().name().toLowerCase(Locale.ROOT),
          options.weighting().name().toLowerCase(Locale.ROOT));
    }
  }

  private static boolean agree(double[] learnt, double[] given) {
    double allowed = ROUNDING * (1 + Arrays.stream(learnt).map(Math::abs).sum());
    return learnt.length == given.length
        && IntStream.range(0, given.length)
            .allMatch(index -> Math.abs(learnt[index] - given[index]) <= allowed);
  }

  private <T> void require(String subject, T learnt, @Nullable T wanted) {
    if (wanted != null && !wanted.equals(learnt)) {
      throw new InputException(
          "The state of '"
              + output
              + "' was learnt with "
              + subject
              + " "
              + learnt
              + ", but the settings ask for "
              + wanted
              + ". Use the settings of the first run, or leave out the state to start afresh.");
    }
  }
}
