package org.backshift.estimators.analysis.align;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backshift.estimators.InputException;
import org.backshift.estimators.table.Names;

/** The settings of {@link AlignAnalysis}. */
public final class AlignOptions {
  private final Optional<String> tag;
  private final Optional<String> value;
  private final List<String> signals;
  private final Optional<TimeSpan> step;
  private final Optional<TimeSpan> longestSilence;
  private final Optional<ZoneId> zone;
  private final AlignMethod method;
  private final Map<String, AlignMethod> methods;
  private final boolean keepsPartialSums;

  private AlignOptions(Builder builder) {
    tag = given(builder.tag);
    value = given(builder.value);
    if (tag.isPresent() != value.isPresent()) {
      throw new InputException(
          "A long table needs both the tag column (--tag) and the value column (--value). Choose both, or neither for a table with a column for each signal.");
    }
    signals = builder.signals;
    step = given(builder.step).map(text -> TimeSpan.parse(text, "The step"));
    longestSilence =
        given(builder.longestSilence).map(text -> TimeSpan.parse(text, "The longest silence"));
    zone = given(builder.zone).map(AlignOptions::zoneNamed);
    method = builder.method;
    methods = Collections.unmodifiableMap(new LinkedHashMap<>(builder.methods));
    keepsPartialSums = builder.keepsPartialSums;
  }

  private static Optional<String> given(String text) {
    return text.isBlank() ? Optional.empty() : Optional.of(text);
  }

  private static ZoneId zoneNamed(String name) {
    try {
      return ZoneId.of(name.strip());
    } catch (DateTimeException unknown) {
      throw new InputException(
          "The time zone %s is not known. Write it as Europe/Berlin, UTC or +01:00."
              .formatted(Names.quote(name)),
          unknown);
    }
  }

  public static AlignOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The column that names each row's signal in a long table. */
  public Optional<String> tag() {
    return tag;
  }

  /** The column that holds the values of a long table. */
  public Optional<String> value() {
    return value;
  }

  /** The columns or tags to align; none means all that hold numbers. */
  public List<String> signals() {
    return signals;
  }

  /** The method of the signals that have none of their own. */
  public AlignMethod method() {
    return method;
  }

  /** The methods of single signals, by name. */
  public Map<String, AlignMethod> methods() {
    return methods;
  }

  public Optional<ZoneId> zone() {
    return zone;
  }

  public boolean keepsPartialSums() {
    return keepsPartialSums;
  }

  Optional<TimeSpan> step() {
    return step;
  }

  Optional<TimeSpan> longestSilence() {
    return longestSilence;
  }

  /** Holds the defaults. Empty text leaves a setting to the data. */
  public static final class Builder {
    private final Map<String, AlignMethod> methods = new LinkedHashMap<>();
    private String tag = "";
    private String value = "";
    private List<String> signals = List.of();
    private String step = "";
    private String longestSilence = "";
    private String zone = "";
    private AlignMethod method = AlignMethod.AUTOMATIC;
    private boolean keepsPartialSums;

    private Builder() {}

    public Builder tag(String column) {
      tag = column;
      return this;
    }

    public Builder value(String column) {
      value = column;
      return this;
    }

    public Builder signals(List<String> names) {
      signals = List.copyOf(names);
      return this;
    }

    /** Such as "5min", "1h", "day" or "3 months"; a bare number for times that are numbers. */
    public Builder step(String length) {
      step = length;
      return this;
    }

    /** How long a value may stand in for absent ones, written like the step. */
    public Builder longestSilence(String length) {
      longestSilence = length;
      return this;
    }

    /** The zone whose days count, and in which times without a zone were written. */
    public Builder zone(String name) {
      zone = name;
      return this;
    }

    public Builder method(AlignMethod forAll) {
      method = forAll;
      return this;
    }

    public Builder method(String signal, AlignMethod own) {
      methods.put(signal, own);
      return this;
    }

    /** Whether the sum of an incomplete first or last step is written. By default it is empty. */
    public Builder keepPartialSums(boolean keep) {
      keepsPartialSums = keep;
      return this;
    }

    /**
     * Throws {@link InputException} for a length or zone that cannot be read, or a lone tag or
     * value column.
     */
    public AlignOptions build() {
      return new AlignOptions(this);
    }
  }
}
