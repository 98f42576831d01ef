package org.backshift.estimators.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.function.UnaryOperator;

/** Changes the texts of a report through its stored form, so that no kind of block is missed. */
final class Rewording {
  private Rewording() {}

  static Contents apply(Contents contents, UnaryOperator<String> wording) {
    return Json.GSON.fromJson(apply(Json.GSON.toJsonTree(contents), wording), Contents.class);
  }

  private static JsonElement apply(JsonElement part, UnaryOperator<String> wording) {
    if (part instanceof JsonPrimitive value && value.isString()) {
      return new JsonPrimitive(wording.apply(value.getAsString()));
    } else if (part instanceof JsonArray list) {
      list.asList().replaceAll(item -> apply(item, wording));
    } else if (part instanceof JsonObject members) {
      members.entrySet().forEach(member -> member.setValue(apply(member.getValue(), wording)));
    }
    return part;
  }
}
