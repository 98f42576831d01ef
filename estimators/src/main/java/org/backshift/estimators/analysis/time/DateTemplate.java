package org.backshift.estimators.analysis.time;

import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;

/**
 * Writes new times as an example in a local spelling is written.
 *
 * @param example a match of {@link WrittenDate#match}
 */
record DateTemplate(Matcher example, boolean monthFirst, boolean paddedDates, boolean paddedHours) {
  String fill(Object time) {
    Map<String, String> fields = fields(time);
    StringBuilder text = new StringBuilder(example.group());
    fields.keySet().stream()
        .filter(field -> !WrittenDate.part(example, field).isEmpty())
        .sorted(Comparator.comparingInt((String field) -> example.start(field)).reversed())
        .forEach(
            field -> text.replace(example.start(field), example.end(field), fields.get(field)));
    return text.toString();
  }

  private Map<String, String> fields(Object time) {
    LocalDateTime local = TimeArithmetic.local(time);
    boolean swap = monthFirst && WrittenDate.isOpen(example);
    boolean named = !Character.isDigit(example.group("month").charAt(0));
    boolean twelveHours = !WrittenDate.part(example, "half").isEmpty();
    Map<String, String> fields = new HashMap<>();
    fields.put(
        "year",
        example.group("year").length() == 2
            ? number(local.getYear() % 100, true)
            : number(local.getYear(), false));
    fields.put(swap ? "month" : "day", number(local.getDayOfMonth(), paddedDates));
    fields.put(
        swap ? "day" : "month",
        named
            ? name(local.getMonth().name(), example.group("month"))
            : number(local.getMonthValue(), paddedDates));
    fields.put("ordinal", "");
    fields.put("weekday", name(local.getDayOfWeek().name(), written("weekday")));
    fields.put(
        "hour",
        number(
            twelveHours ? local.get(ChronoField.CLOCK_HOUR_OF_AMPM) : local.getHour(),
            paddedHours));
    fields.put("minute", number(local.getMinute(), true));
    fields.put(
        "second", local.format(DateTimeFormatter.ISO_LOCAL_TIME).substring("00:00".length()));
    fields.put("half", local.getHour() < 12 ? "AM" : "PM");
    if (time instanceof ZonedDateTime zoned) {
      fields.put("zone", (written("zone").startsWith(" ") ? " " : "") + zoned.getOffset());
    }
    return fields;
  }

  private String written(String field) {
    return WrittenDate.part(example, field).isEmpty() ? "" : example.group(field);
  }

  private static String number(int value, boolean padded) {
    return (padded && value < 10 ? "0" : "") + value;
  }

  /** A month's or a day's name, as short and in the same letter case as the example. */
  static String name(String capitals, String example) {
    String name = example.length() > 3 ? capitals : capitals.substring(0, 3);
    if (example.equals(example.toUpperCase(Locale.ROOT))) {
      return name;
    }
    String small = name.toLowerCase(Locale.ROOT);
    return Character.isLowerCase(example.charAt(0)) ? small : name.charAt(0) + small.substring(1);
  }
}
