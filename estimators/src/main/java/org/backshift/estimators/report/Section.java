package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;

/**
 * What a page says of one result, in this order: headline, reading, warnings, blocks.
 *
 * @param status colours the headline
 * @param headline a verdict in one sentence, or empty
 * @param reading paragraphs in plain words
 */
public record Section(
    Status status,
    String headline,
    List<String> reading,
    List<String> warnings,
    List<Block> blocks) {
  public static final Section EMPTY = builder().build();

  public Section {
    reading = List.copyOf(reading);
    warnings = List.copyOf(warnings);
    blocks = List.copyOf(blocks);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder = builder().verdict(status, headline).warnings(warnings).addAll(blocks);
    reading.forEach(builder::reading);
    return builder;
  }

  /** How many values its charts hold. */
  int size() {
    return blocks.stream().mapToInt(block -> block instanceof Chart chart ? chart.size() : 0).sum();
  }

  /** Collects a section. Empty and repeated sentences are left out. */
  public static final class Builder {
    private final List<String> reading = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private Status status = Status.OK;
    private String headline = "";

    private Builder() {}

    public Builder verdict(Status outcome, String sentence) {
      status = outcome;
      headline = sentence;
      return this;
    }

    /** Adds a paragraph. */
    public Builder reading(String paragraph) {
      addNew(reading, paragraph);
      return this;
    }

    /** Puts a paragraph before all others. */
    public Builder opening(String paragraph) {
      if (!paragraph.isBlank()) {
        reading.remove(paragraph);
        reading.add(0, paragraph);
      }
      return this;
    }

    public Builder warnings(List<String> messages) {
      messages.forEach(message -> addNew(warnings, message));
      return this;
    }

    public Builder add(Block block) {
      blocks.add(block);
      return this;
    }

    public Builder addAll(List<Block> more) {
      blocks.addAll(more);
      return this;
    }

    public Section build() {
      return new Section(status, headline, reading, warnings, blocks);
    }

    private static void addNew(List<String> texts, String text) {
      if (!text.isBlank() && !texts.contains(text)) {
        texts.add(text);
      }
    }
  }
}
