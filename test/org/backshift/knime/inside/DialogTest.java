package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.data.DataType;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.node.NodeSettings;

/** The dialogs, as KNIME's own code yields and applies them. */
class DialogTest extends InWorkflow {
  @ParameterizedTest
  @EnumSource
  void theLayoutAndTheSavedSettingsAreAsRecorded(Backshift kind) throws Exception {
    Node node = kind.add(workflow);
    String untouched = node.savedSettings();
    Dialog dialog = new Dialog(node);
    StringBuilder text = new StringBuilder("DIALOG\n");
    describe(dialog, dialog.content().getAsJsonObject("ui_schema"), "", text);
    dialog.apply();
    text.append("\nSAVED SETTINGS\n").append(node.savedSettings());

    Snapshot.check(kind.command + ".txt", text.toString());
    assertThat(node.savedSettings()).isEqualTo(untouched);
  }

  private static void describe(Dialog dialog, JsonObject part, String indent, StringBuilder text) {
    for (JsonElement child : part.getAsJsonArray("elements")) {
      JsonObject element = child.getAsJsonObject();
      JsonObject options =
          element.has("options") ? element.getAsJsonObject("options") : new JsonObject();
      List<String> traits = new ArrayList<>();
      if (options.has("format")) {
        traits.add(options.get("format").getAsString());
      }
      Stream.of("hideOnNull", "isAdvanced").filter(options::has).forEach(traits::add);
      if (element.has("rule")) {
        traits.add("conditional");
      }
      if (element.has("elements")) {
        text.append(indent + element.get("label").getAsString() + " " + traits + "\n");
        describe(dialog, element, indent + "  ", text);
      } else {
        String field = element.get("scope").getAsString().replaceFirst(".*/", "");
        String title = dialog.fields().getAsJsonObject(field).get("title").getAsString();
        text.append(indent + field + ": " + title + " " + traits + "\n");
      }
    }
  }

  @Test
  void thePickersOfferTheColumnsThatCanServe() throws Exception {
    Port data =
        Plant.simulate(50, 1)
            .add(
                workflow,
                Extra.texts("plant", row -> "north"),
                new Extra("day", LocalDateCellFactory.TYPE, row -> DataType.getMissingCell()),
                new Extra("wait", DurationCellFactory.TYPE, row -> DataType.getMissingCell()));
    Node learner = learner(data);
    Dialog learning = new Dialog(learner);
    Dialog predicting = new Dialog(Backshift.PREDICT.add(workflow, learner.port("model"), data));

    assertThat(learning.choices("outputs")).containsExactly("u", "y", "plant");
    assertThat(learning.choices("inputs")).containsExactly("u", "y", "plant");
    for (String field : List.of("time", "group", "segment")) {
      assertThat(learning.choices(field)).containsExactly("u", "y", "plant", "day", "wait");
      assertThat(predicting.choices(field)).containsExactly("u", "y", "plant", "day", "wait");
      String likely = field.equals("time") ? "day" : "plant";
      assertThat(List.of(learning.ticked(field), predicting.ticked(field))).containsOnly(likely);
    }
  }

  @Test
  void showsWhatWasApplied() throws Exception {
    Node node = learner(Plant.simulate(50, 1).add(workflow));
    node.configure("{na: 3, nb: null, time: u, longOrder: 12}");

    JsonObject values = new Dialog(node).values();
    assertThat(values.get("na").getAsInt()).isEqualTo(3);
    assertThat(values.has("nb") && !values.get("nb").isJsonNull()).isFalse();
    assertThat(values.get("time").getAsString()).isEqualTo("u");
    assertThat(values.get("longOrder").getAsInt()).isEqualTo(12);
    assertThat(node.settings().getNodeSettings("model").getInt("nb")).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{na: 5000} | AR order (na) is 5000",
        "{na: -2} | AR order (na) is -2",
        "{delay: soon} | 'soon' is not a list of whole numbers",
        "{season: 1} | Monthly data"
      })
  void refusesSettingsThatCannotWork(String change, String reason) throws Exception {
    Node node = learner(Plant.simulate(50, 1).add(workflow));
    String before = node.savedSettings();

    JsonObject answer = new Dialog(node).set(change).submit();

    assertThat(answer.get("isApplied").getAsBoolean()).isFalse();
    assertThat(answer.get("error").getAsString()).contains(reason);
    assertThat(node.savedSettings()).isEqualTo(before);
  }

  /** A later version can add a setting, and still open the workflows of this one. */
  @Test
  void anAbsentSettingTakesItsDefault() throws Exception {
    Node node = learner(Plant.simulate(50, 1).add(workflow));
    NodeSettings complete = node.settings().getNodeSettings("model");
    NodeSettings older = node.settings();
    NodeSettings model = new NodeSettings("model");
    older.addEntry(model);
    complete.keySet().stream()
        .filter(key -> !key.equals("maxNa") && !key.equals("threads"))
        .forEach(key -> model.addEntry(complete.getEntry(key)));

    String before = node.savedSettings();
    node.configure("{maxNa: 1}").load(older);

    assertThat(node.savedSettings()).isEqualTo(before);
  }
}
