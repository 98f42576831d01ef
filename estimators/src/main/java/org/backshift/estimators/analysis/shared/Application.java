package org.backshift.estimators.analysis.shared;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.applying.PlacedSeries;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.table.StoredModel;

/** One model on one group's rows. */
public final class Application {
  private final PlacedSeries placed;
  private final Supplier<PlacedSeries> reload;
  private final Map<List<Integer>, double[]> filled = new LinkedHashMap<>();

  Application(Supplier<PlacedSeries> reload) {
    this.reload = reload;
    placed = reload.get();
  }

  public StoredModel stored() {
    return placed.stored();
  }

  /**
   * The stored model as one ARMAX equation, with its signals named as the data spells them.
   *
   * @throws InputException for a model with effects or members, which {@link #placed()} has
   */
  public ArmaxModel model() {
    return placed.model() instanceof ArmaxModel armax ? armax : stored().model();
  }

  public Sample sample() {
    return placed.sample();
  }

  /** The model, of any kind, and the rows with those of the training data that lead in to them. */
  public PlacedSeries placed() {
    return placed;
  }

  /** What is odd about the model and the group's times. A finding should pass them on. */
  public List<String> warnings() {
    return placed.warnings();
  }

  /** Loads the sample anew. A finding keeps this for its report, and not the application. */
  public Supplier<Sample> reload() {
    Supplier<PlacedSeries> again = reload;
    return () -> again.get().sample();
  }

  /** Likewise for {@link #placed()}. */
  public Supplier<PlacedSeries> reloadPlaced() {
    return reload;
  }

  /** Sets one of {@link ModelApplier#addedColumns} for an output. NaN leaves a cell empty. */
  public void put(int output, int column, double[] perStep) {
    filled.put(List.of(output, column), perStep);
  }

  /** Passes on what was put, given the first added column of each output. */
  void writeTo(AddedColumns table, Function<String, Integer> firstColumn) {
    filled.forEach(
        (place, values) ->
            table.put(
                sample(),
                firstColumn.apply(sample().job().outputs().get(place.get(0))) + place.get(1),
                values));
  }
}
