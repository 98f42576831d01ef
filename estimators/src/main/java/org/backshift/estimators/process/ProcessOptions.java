package org.backshift.estimators.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.backshift.estimators.InputException;
import org.backshift.estimators.OptionRange;

/**
 * The settings of {@link ProcessModel}. Whatever is left out is chosen from the data. A list holds
 * one entry for all pairs, one per input, or one per pair with the first output's inputs first.
 */
public final class ProcessOptions {
  /** The highest AR or MA order of the noise that may be set. */
  public static final int HIGHEST_NOISE_ORDER = 20;

  /** The word that leaves an entry of a list to the data. */
  public static final String AUTOMATIC = "auto";

  private final List<Optional<ProcessForm>> forms;
  private final List<OptionalDouble> deadTimes;
  private final OptionalDouble longestDeadTime;
  private final OptionalInt na;
  private final OptionalInt nc;

  private ProcessOptions(Builder builder) {
    forms = builder.forms;
    deadTimes = builder.deadTimes;
    longestDeadTime = builder.longestDeadTime;
    na = builder.na;
    nc = builder.nc;
    deadTimes.forEach(time -> checkTime("A dead time", time));
    checkTime("The longest dead time to search", longestDeadTime);
    OptionRange.check("The noise's AR order", na, 0, HIGHEST_NOISE_ORDER);
    OptionRange.check("The noise's MA order", nc, 0, HIGHEST_NOISE_ORDER);
  }

  private static void checkTime(String subject, OptionalDouble time) {
    if (!(time.orElse(0) >= 0 && Double.isFinite(time.orElse(0)))) {
      throw new InputException(
          "%s is %s. Set it to 0 or more, or leave it out.".formatted(subject, time.orElse(0)));
    }
  }

  public static ProcessOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder = builder().forms(forms).deadTimes(deadTimes);
    longestDeadTime.ifPresent(builder::longestDeadTime);
    na.ifPresent(builder::na);
    nc.ifPresent(builder::nc);
    return builder;
  }

  public List<Optional<ProcessForm>> forms() {
    return forms;
  }

  /** In the time column's units for an analysis, and in rows for {@link ProcessModel}. */
  public List<OptionalDouble> deadTimes() {
    return deadTimes;
  }

  /** In the same units. Left out, it is a quarter of the record. */
  public OptionalDouble longestDeadTime() {
    return longestDeadTime;
  }

  public OptionalInt na() {
    return na;
  }

  public OptionalInt nc() {
    return nc;
  }

  /**
   * The settings of one output, with an entry per input and times in rows.
   *
   * @param step the time from one row to the next
   * @throws InputException if a list's length suits neither the inputs nor the pairs
   */
  public ProcessOptions forOutput(int output, int outputs, int inputs, double step) {
    Builder builder =
        toBuilder()
            .forms(entries(forms, Optional.empty(), output, outputs, inputs, "forms"))
            .deadTimes(
                entries(deadTimes, OptionalDouble.empty(), output, outputs, inputs, "dead times")
                    .stream()
                    .map(time -> time.stream().map(value -> value / step).findFirst())
                    .toList());
    longestDeadTime.ifPresent(time -> builder.longestDeadTime(time / step));
    return builder.build();
  }

  private static <T> List<T> entries(
      List<T> given, T automatic, int output, int outputs, int inputs, String what) {
    if (given.size() <= 1) {
      return Collections.nCopies(inputs, given.isEmpty() ? automatic : given.get(0));
    }
    if (given.size() != inputs && given.size() != inputs * outputs) {
      throw new InputException(
          "There are %s %s, where there can be one for all, one for each input (%s), or one for each pair (%s) with the first output's inputs first."
              .formatted(given.size(), what, inputs, inputs * outputs));
    }
    return given.size() == inputs ? given : given.subList(output * inputs, (output + 1) * inputs);
  }

  /** Holds the defaults. */
  public static final class Builder {
    private List<Optional<ProcessForm>> forms = List.of();
    private List<OptionalDouble> deadTimes = List.of();
    private OptionalDouble longestDeadTime = OptionalDouble.empty();
    private OptionalInt na = OptionalInt.empty();
    private OptionalInt nc = OptionalInt.empty();

    private Builder() {}

    public Builder forms(List<Optional<ProcessForm>> values) {
      forms = List.copyOf(values);
      return this;
    }

    /** Reads a list such as "first-order, auto". Throws {@link InputException} for another word. */
    public Builder forms(String text) {
      return forms(
          words(text).stream()
              .map(word -> word.equals(AUTOMATIC) ? Optional.<ProcessForm>empty() : form(word))
              .toList());
    }

    private static Optional<ProcessForm> form(String word) {
      for (ProcessForm form : ProcessForm.values()) {
        if (form.label().equals(word.replace(' ', '-').replace('_', '-'))) {
          return Optional.of(form);
        }
      }
      throw new InputException(
          "'%s' is not a form of response. Use %s or %s."
              .formatted(
                  word,
                  Arrays.stream(ProcessForm.values())
                      .map(ProcessForm::label)
                      .collect(Collectors.joining(", ")),
                  AUTOMATIC));
    }

    public Builder deadTimes(List<OptionalDouble> values) {
      deadTimes = List.copyOf(values);
      return this;
    }

    /** Reads a list such as "12.5, auto". Throws {@link InputException} for another word. */
    public Builder deadTimes(String text) {
      List<OptionalDouble> times = new ArrayList<>();
      for (String word : words(text)) {
        try {
          times.add(
              word.equals(AUTOMATIC)
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(Double.parseDouble(word)));
        } catch (NumberFormatException notANumber) {
          throw new InputException(
              "'%s' is not a dead time. Give a number with no unit, in seconds if the time column holds dates or times, or %s."
                  .formatted(word, AUTOMATIC));
        }
      }
      return deadTimes(times);
    }

    private static List<String> words(String text) {
      return text.isBlank()
          ? List.of()
          : Arrays.stream(text.split(",", -1))
              .map(word -> word.strip().toLowerCase(Locale.ROOT))
              .toList();
    }

    public Builder longestDeadTime(double value) {
      longestDeadTime = OptionalDouble.of(value);
      return this;
    }

    public Builder na(int value) {
      na = OptionalInt.of(value);
      return this;
    }

    public Builder nc(int value) {
      nc = OptionalInt.of(value);
      return this;
    }

    /** Throws {@link InputException} for a setting out of range. */
    public ProcessOptions build() {
      return new ProcessOptions(this);
    }
  }
}
