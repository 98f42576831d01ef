package org.backshift.estimators.analysis.shared;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.table.StoredModel;

/** One model on one group's rows. */
public final class Application {
  private final StoredModel stored;
  private final ArmaxModel model;
  private final Sample sample;
  private final Supplier<Sample> reload;
  private final Map<List<Integer>, double[]> filled = new LinkedHashMap<>();

  Application(StoredModel stored, Supplier<Sample> reload) {
    this.stored = stored;
    this.reload = reload;
    sample = reload.get();
    ArmaxModel read = stored.model();
    model =
        ArmaxModel.builder(sample.job().outputs(), sample.job().inputs(), read.orders())
            .coefficients(read.coefficients())
            .covariance(read.covariance())
            .differencing(read.differencing())
            .build();
  }

  public StoredModel stored() {
    return stored;
  }

  /** The stored model, with its signals named as the data spells them. */
  public ArmaxModel model() {
    return model;
  }

  public Sample sample() {
    return sample;
  }

  /** What is odd about the model's table and the group's times. A finding should pass them on. */
  public List<String> warnings() {
    return Stream.concat(stored.warnings().stream(), sample.warnings().stream()).toList();
  }

  /** Loads the sample anew. A finding keeps this for its report, and not the application. */
  public Supplier<Sample> reload() {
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
                sample,
                firstColumn.apply(model.outputNames().get(place.get(0))) + place.get(1),
                values));
  }
}
