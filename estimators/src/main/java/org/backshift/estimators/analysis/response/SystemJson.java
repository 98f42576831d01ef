package org.backshift.estimators.analysis.response;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Source;
import org.backshift.estimators.response.StateSpaceForm;
import org.backshift.estimators.response.TransferFunction;

/**
 * A model's state-space form and transfer functions as a JSON object. Every object has the same
 * fields, so that jsondecode makes a struct array of a list of them.
 *
 * @param note what was left out and why, or empty
 */
record SystemJson(String json, String note) {
  /** Most entries are zero, and share this one. */
  private static final JsonPrimitive ZERO = new JsonPrimitive(0);

  static SystemJson of(String group, Behaviour behaviour, TimeStep step, Progress progress) {
    List<String> outputs = behaviour.model().outputNames();
    Optional<StateSpaceForm> form =
        StateSpaceForm.of(behaviour)
            .filter(each -> isFinite(each.a()) && isFinite(each.b()) && isFinite(each.k()));
    List<TransferFunction> functions = TransferFunction.of(behaviour, progress);
    String note =
        ((form.isPresent()
                    ? ""
                    : "The state-space form is left out: it would have more than %s states. "
                        .formatted(StateSpaceForm.MOST_STATES))
                + (functions.isEmpty()
                    ? "The transfer functions are left out: their order is too high for them to be accurate."
                    : ""))
            .strip();
    JsonObject system = new JsonObject();
    system.addProperty("group", group);
    system.add("outputs", texts(outputs));
    system.add(
        "inputs",
        texts(
            behaviour.sources().stream().filter(each -> !each.noise()).map(Source::name).toList()));
    system.addProperty("transform", behaviour.transform().name().toLowerCase(Locale.ROOT));
    system.addProperty("time_step", step.length());
    system.addProperty("time_unit", step.unitName());
    double[][] none = new double[0][];
    system.add("A", matrix(form.map(StateSpaceForm::a).orElse(none)));
    system.add("B", matrix(form.map(StateSpaceForm::b).orElse(none)));
    system.add("C", matrix(form.map(StateSpaceForm::c).orElse(none)));
    system.add("D", matrix(form.map(StateSpaceForm::d).orElse(none)));
    system.add("K", matrix(form.map(StateSpaceForm::k).orElse(none)));
    system.add("noise_covariance", matrix(covariance(behaviour.model())));
    JsonArray list = new JsonArray();
    functions.forEach(function -> list.add(function(function, outputs)));
    system.add("transfer_functions", list);
    system.addProperty("note", note);
    return new SystemJson(system.toString(), note);
  }

  private static boolean isFinite(double[][] matrix) {
    return Arrays.stream(matrix).allMatch(Matrices::isFinite);
  }

  private static double[][] covariance(DynamicModel model) {
    if (model instanceof ArmaxModel armax) {
      int size = armax.outputCount();
      double[] all = armax.covariance();
      return IntStream.range(0, size)
          .mapToObj(row -> Arrays.copyOfRange(all, row * size, (row + 1) * size))
          .toArray(double[][]::new);
    }
    GeneralModel general =
        model instanceof ModelAverage average ? average.leader() : (GeneralModel) model;
    return new double[][] {{general.variance()}};
  }

  private static JsonObject function(TransferFunction function, List<String> outputs) {
    JsonObject object = new JsonObject();
    object.addProperty("output", outputs.get(function.output()));
    object.addProperty("source", function.source().name());
    object.addProperty("source_type", function.source().noise() ? "noise" : "input");
    object.add("numerator", numbers(function.numerator()));
    object.add("denominator", numbers(function.denominator()));
    return object;
  }

  private static JsonArray texts(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  private static JsonArray matrix(double[][] rows) {
    JsonArray array = new JsonArray();
    Arrays.stream(rows).forEach(row -> array.add(numbers(row)));
    return array;
  }

  private static JsonArray numbers(double[] values) {
    JsonArray array = new JsonArray(values.length);
    for (double value : values) {
      array.add(value == 0 ? ZERO : new JsonPrimitive(value));
    }
    return array;
  }
}
