package org.backshift.estimators.table;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.Regressor;

/**
 * The words in an effect's brackets, which say what it responds to. They count rows and places from
 * 1, as an analyst does.
 */
final class RegressorText {
  private static final String NUMBER =
      "([+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:e[+-]?\\d{1,3})?)";
  private static final String WHOLE = "(-?\\d{1,9})";

  /** One way of writing a regressor. The reader takes the match and the row's source. */
  private record Form(
      boolean hasColumn, Pattern words, BiFunction<MatchResult, String, Regressor> reader) {}

  private static final List<Form> FORMS =
      List.of(
          form(true, "", (words, column) -> new Regressor.Input(column)),
          form(
              true,
              "above " + NUMBER,
              (words, column) -> new Regressor.Bend(column, number(words, 1))),
          form(
              true,
              "times (co)?sine " + NUMBER,
              (words, column) ->
                  new Regressor.TimesWave(
                      column, new Regressor.Wave(number(words, 2), words.group(1) == null))),
          form(false, "trend", (words, column) -> new Regressor.Trend()),
          form(
              false,
              "(co)?sine " + NUMBER,
              (words, column) -> new Regressor.Wave(number(words, 2), words.group(1) == null)),
          form(
              false,
              "place " + WHOLE + " of " + WHOLE,
              (words, column) -> new Regressor.SeasonPlace(whole(words, 2), whole(words, 1) - 1)),
          form(
              false,
              "spike in row " + WHOLE,
              (words, column) -> new Regressor.Spike(whole(words, 1) - 1)),
          form(
              false,
              "shift from row " + WHOLE,
              (words, column) -> new Regressor.LevelShift(whole(words, 1) - 1)));

  private RegressorText() {}

  private static Form form(
      boolean hasColumn, String words, BiFunction<MatchResult, String, Regressor> reader) {
    return new Form(
        hasColumn,
        Pattern.compile("\\s*+" + words + "\\s*+", Pattern.CASE_INSENSITIVE | Pattern.DOTALL),
        reader);
  }

  private static double number(MatchResult words, int group) {
    return Double.parseDouble(words.group(group));
  }

  private static int whole(MatchResult words, int group) {
    return Integer.parseInt(words.group(group));
  }

  static String of(Regressor regressor) {
    if (regressor instanceof Regressor.Input) {
      return "";
    } else if (regressor instanceof Regressor.Bend bend) {
      return "above " + Column.asText(bend.threshold());
    } else if (regressor instanceof Regressor.TimesWave product) {
      return "times " + of(product.wave());
    } else if (regressor instanceof Regressor.Trend) {
      return "trend";
    } else if (regressor instanceof Regressor.Wave wave) {
      return (wave.sine() ? "sine " : "cosine ") + Column.asText(wave.period());
    } else if (regressor instanceof Regressor.SeasonPlace place) {
      return "place " + (place.place() + 1) + " of " + place.period();
    } else if (regressor instanceof Regressor.Spike spike) {
      return "spike in row " + (spike.at() + 1);
    } else if (regressor instanceof Regressor.LevelShift shift) {
      return "shift from row " + (shift.from() + 1);
    }
    throw new IllegalArgumentException("The model table has no words for " + regressor + ".");
  }

  /** Throws {@link InputException} if the words and the row's source name no regressor. */
  static Regressor parse(String words, ModelRow row) {
    return FORMS.stream()
        .filter(form -> form.hasColumn != row.source().isEmpty())
        .flatMap(form -> read(form, words, row.source()).stream())
        .filter(RegressorText::isSound)
        .findFirst()
        .orElseThrow(
            () ->
                row.damaged(
                    "does not say what the effect responds to. Give an input column as its source, or leave the source empty and write a term such as 'effect(trend)', 'effect(sine 12)', 'effect(place 3 of 12)', 'effect(spike in row 40)' or 'effect(shift from row 40)'."));
  }

  private static Optional<Regressor> read(Form form, String words, String column) {
    Matcher match = form.words.matcher(words);
    return match.matches() ? Optional.of(form.reader.apply(match, column)) : Optional.empty();
  }

  private static boolean isSound(Regressor regressor) {
    if (regressor instanceof Regressor.Bend bend) {
      return Double.isFinite(bend.threshold());
    } else if (regressor instanceof Regressor.TimesWave product) {
      return isSound(product.wave());
    } else if (regressor instanceof Regressor.Wave wave) {
      return wave.period() > 1 && Double.isFinite(wave.period());
    } else if (regressor instanceof Regressor.SeasonPlace place) {
      return place.place() >= 0 && place.place() < place.period();
    }
    return true;
  }
}
