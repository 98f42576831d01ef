package org.backshift.estimators.analysis.armmax;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backshift.estimators.InputException;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.ArmmaxState;
import org.backshift.estimators.armmax.Structure;
import org.backshift.estimators.armmax.Weighting;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.table.Limits;

/** Which items stand for one saved output. docs/methods/armmax-qb.md lists them. */
final class StateFormat {
  static final String FORMAT = "format";

  /** The newest. It adds the logarithm, and a state without that is written as format 1. */
  static final int VERSION = 2;

  private static final String LOGARITHM = "logarithm";

  private StateFormat() {}

  static StateItems toItems(Saved saved) {
    Structure structure = saved.state().structure();
    StateItems items = new StateItems();
    items.putNumbers(FORMAT, saved.transform() == Transform.LOG ? VERSION : 1);
    if (saved.transform() == Transform.LOG) {
      items.putNumbers(LOGARITHM, 1);
    }
    items.putTexts("inputs", structure.inputs());
    items.putNumbers(
        "delays", structure.orders().delays().stream().mapToDouble(Integer::doubleValue).toArray());
    items.putNumbers("na", structure.orders().na());
    items.putNumbers("nb", structure.orders().nb());
    items.putNumbers("nc", structure.orders().nc());
    items.putNumbers("difference", structure.differencing().order());
    items.putNumbers("season", structure.differencing().season());
    items.putNumbers("intercept", structure.intercept() ? 1 : 0);
    items.putNumbers("forgetting", structure.forgetting());
    items.putNumbers("tracking", structure.weighting() == Weighting.TRACKING ? 1 : 0);
    items.putTexts("segments", List.copyOf(saved.position().clocks().keySet()));
    items.putTexts("clocks", List.copyOf(saved.position().clocks().values()));
    items.putNumbers(
        "waiting_inputs",
        saved.position().waitingInputs().stream().mapToDouble(Double::doubleValue).toArray());
    saved.state().statistics().forEach(items::putNumbers);
    return items;
  }

  /** Throws {@link InputException} with a clause that says what is wrong. */
  static Saved fromItems(StateItems items, String output) {
    boolean logarithm = items.numbers(LOGARITHM).length > 0;
    if (items.number(FORMAT, 1, VERSION) != (logarithm ? VERSION : 1)) {
      throw new InputException("format 2 and a 'logarithm' row go together, and it has only one");
    }
    items.verify();
    Structure structure = structure(items, output);
    return new Saved(
        ArmmaxState.restore(structure, items.allNumbers()),
        position(items, structure.inputs().size()),
        logarithm ? Transform.LOG : Transform.NONE);
  }

  private static Structure structure(StateItems items, String output) {
    List<String> inputs = items.texts("inputs");
    List<Integer> delays =
        Arrays.stream(items.numbers("delays"))
            .mapToObj(
                delay -> StateItems.whole(delay, 0, MultiStageOptions.LONGEST_DELAY, "delays"))
            .toList();
    Orders orders =
        new Orders(
            items.whole("na", MultiStageOptions.HIGHEST_ORDER),
            items.whole("nb", MultiStageOptions.HIGHEST_ORDER),
            items.whole("nc", ArmmaxOptions.LARGEST_MA_ORDER),
            delays);
    if (inputs.size() != delays.size()
        || Set.copyOf(inputs).size() != inputs.size()
        || orders.na() + (long) orders.nb() * inputs.size() > ArmmaxOptions.MOST_REGRESSORS) {
      throw new InputException("its inputs, delays and orders do not go together");
    }
    return new Structure(
        output,
        inputs,
        orders,
        new Differencing(
            items.whole("difference", Limits.DIFFERENCES), items.whole("season", Limits.SEASON)),
        items.whole("intercept", 1) == 1,
        items.number("forgetting", 0.5, 1),
        items.whole("tracking", 1) == 1 ? Weighting.TRACKING : Weighting.CONSTANT);
  }

  private static Position position(StateItems items, int inputs) {
    List<String> segments = items.texts("segments");
    List<String> clocks = items.texts("clocks");
    double[] waiting = items.numbers("waiting_inputs");
    if (segments.isEmpty()
        || segments.size() != clocks.size()
        || (inputs == 0 ? waiting.length : waiting.length % inputs) != 0) {
      throw new InputException("its segments, clocks and waiting inputs do not go together");
    }
    Map<String, String> bySegment = new LinkedHashMap<>();
    for (int segment = 0; segment < segments.size(); segment++) {
      bySegment.put(segments.get(segment), clocks.get(segment));
    }
    return new Position(bySegment, Arrays.stream(waiting).boxed().toList());
  }
}
