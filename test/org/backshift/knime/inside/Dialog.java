package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.knime.core.webui.node.DataServiceManager;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.dialog.NodeDialogManager;

/** An open dialog: the JSON that KNIME sends to its front end, and takes back on OK. */
public final class Dialog {
  private final DataServiceManager<NodeWrapper> services =
      NodeDialogManager.getInstance().getDataServiceManager();
  private final NodeWrapper node;
  private final JsonObject content;

  public Dialog(Node node) {
    this.node = NodeWrapper.of(node.container());
    JsonObject answer =
        JsonParser.parseString(services.callInitialDataService(this.node)).getAsJsonObject();
    assertThat(answer.has("result")).as("the dialog opens: %s", answer).isTrue();
    content = answer.getAsJsonObject("result");
  }

  public JsonObject content() {
    return content;
  }

  /** The fields' values; an unticked field is absent. */
  public JsonObject values() {
    return content.getAsJsonObject("data").getAsJsonObject("model");
  }

  /** The fields' titles, help and types. */
  public JsonObject fields() {
    return content
        .getAsJsonObject("schema")
        .getAsJsonObject("properties")
        .getAsJsonObject("model")
        .getAsJsonObject("properties");
  }

  /** What a field's picker offers. */
  public List<String> choices(String field) {
    return provided(field, "possibleValues").getAsJsonArray().asList().stream()
        .map(choice -> choice.getAsJsonObject().get("id").getAsString())
        .toList();
  }

  /** What an optional field shows when its box is ticked. */
  public String ticked(String field) {
    return provided(field, "default").getAsString();
  }

  private JsonElement provided(String field, String option) {
    return content.getAsJsonArray("initialUpdates").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(update -> update.get("scope").getAsString().endsWith("/" + field))
        .filter(update -> update.get("providedOptionName").getAsString().equals(option))
        .map(update -> update.getAsJsonArray("values").get(0).getAsJsonObject().get("value"))
        .findFirst()
        .orElseThrow();
  }

  /** Changes the fields that the JSON object names. A list picks the columns of a filter. */
  public Dialog set(String json) {
    JsonObject changes = JsonParser.parseString(json).getAsJsonObject();
    assertThat(fields().keySet()).containsAll(changes.keySet());
    changes.asMap().forEach(this::set);
    return this;
  }

  private void set(String field, JsonElement value) {
    if (!isFilter(values().get(field))) {
      values().add(field, value);
      return;
    }
    JsonObject filter = values().getAsJsonObject(field);
    if (value.isJsonArray()) {
      filter.addProperty("mode", "MANUAL");
      filter.getAsJsonObject("manualFilter").add("manuallySelected", value);
      filter.getAsJsonObject("manualFilter").addProperty("includeUnknownColumns", false);
    } else {
      value.getAsJsonObject().asMap().forEach(filter::add);
    }
  }

  /** The fields' values, with each column filter as the list of the names that it holds. */
  public Map<String, JsonElement> plainValues() {
    Map<String, JsonElement> plain = new HashMap<>(values().asMap());
    plain.replaceAll(
        (field, value) ->
            isFilter(value)
                ? value.getAsJsonObject().getAsJsonObject("manualFilter").get("manuallySelected")
                : value);
    return plain;
  }

  private static boolean isFilter(JsonElement value) {
    return value instanceof JsonObject members && members.has("manualFilter");
  }

  /** Lets a flow variable overwrite a setting, as the button beside the field does. */
  public Dialog control(String setting, String variable) {
    JsonObject control = new JsonObject();
    control.addProperty("controllingFlowVariableName", variable);
    control.addProperty("controllingFlowVariableAvailable", true);
    content.getAsJsonObject("flowVariableSettings").add("model." + setting, control);
    return this;
  }

  /** Presses OK, and returns KNIME's answer. */
  public JsonObject submit() {
    JsonObject request = new JsonObject();
    request.add("data", content.get("data"));
    request.add("flowVariableSettings", content.get("flowVariableSettings"));
    String answer = services.callApplyDataService(node, request.toString());
    services.deactivateDataServices(node);
    return JsonParser.parseString(answer).getAsJsonObject();
  }

  /** Presses OK, and fails if the settings are refused. */
  public void apply() {
    JsonObject answer = submit();
    assertThat(answer.get("isApplied").getAsBoolean()).as(answer.toString()).isTrue();
  }
}
