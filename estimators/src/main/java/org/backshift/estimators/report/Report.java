package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;

/** The immutable report of one run. Its size is bounded, whatever the rows and groups. */
public final class Report {
  static final int MAX_DETAILED_GROUPS = 24;
  static final int MAX_LISTED_GROUPS = 20_000;
  private static final int MAX_DETAIL_VALUES = 150_000;
  private static final int MAX_LIST_LETTERS = 4_000_000;

  private final Contents contents;

  private Report(Contents contents) {
    this.contents = contents;
  }

  /** A report without groups. */
  public static Report of(String title, Section section) {
    return builder(title).overview(section).build();
  }

  public static Builder builder(String title) {
    return new Builder(title);
  }

  /**
   * Reads what {@link #toBytes()} wrote.
   *
   * @throws InputException if it is damaged, or from a newer format
   */
  public static Report fromBytes(byte[] stored) {
    return new Report(Storage.read(stored));
  }

  /** The compact form to store: compressed JSON, without the chart library. */
  public byte[] toBytes() {
    return Storage.write(contents);
  }

  /** One page that needs no other file and no network. Write it as UTF-8. */
  public String toHtml() {
    return Page.render(contents);
  }

  /** This report with each of its texts passed through the function. */
  public Report reworded(UnaryOperator<String> wording) {
    return new Report(Rewording.apply(contents, wording));
  }

  public String title() {
    return contents.title();
  }

  Contents contents() {
    return contents;
  }

  /** Collects a report, on one thread. */
  public static final class Builder {
    private record Entry(String name, Status status, String message, Supplier<Section> detail) {}

    private final String title;
    private final List<Entry> entries = new ArrayList<>();
    private Section overview = Section.EMPTY;

    private Builder(String title) {
      this.title = title;
    }

    /** What holds for the whole run. It stands above the groups. */
    public Builder overview(Section section) {
      overview = section;
      return this;
    }

    /**
     * Adds a group. An only group is shown as the page itself, and its name may be empty.
     *
     * @param message a line for the list of groups: the problem, or else a short result
     * @param detail called by {@link #build()}, and only for the few groups shown in full
     */
    public Builder group(String name, Status status, String message, Supplier<Section> detail) {
      entries.add(new Entry(name, status, message, detail));
      return this;
    }

    /** Adds a group that has nothing to show but the reason why it failed. */
    public Builder failedGroup(String name, String reason) {
      return group(name, Status.FAILED, reason, () -> Section.EMPTY);
    }

    public Report build() {
      int[] listed = listedEntries();
      int[] places = new int[entries.size()];
      Arrays.fill(places, -1);
      List<Section> details = buildDetails(listed, places);
      List<Contents.Group> groups = new ArrayList<>();
      for (int index : listed) {
        Entry entry = entries.get(index);
        groups.add(
            new Contents.Group(
                clip(entry.name()), entry.status(), clip(entry.message()), places[index]));
      }
      List<Integer> counts = Arrays.stream(Status.values()).map(this::count).toList();
      return new Report(
          new Contents(Contents.FORMAT, title, overview, counts, List.copyOf(groups), details));
    }

    /** Only a long list needs short lines. */
    private String clip(String text) {
      int limit = MAX_LIST_LETTERS / Math.min(entries.size(), MAX_LISTED_GROUPS);
      return text.codePointCount(0, text.length()) <= limit
          ? text
          : text.substring(0, text.offsetByCodePoints(0, limit)) + "…";
    }

    private int count(Status status) {
      return (int) entries.stream().filter(entry -> entry.status() == status).count();
    }

    /** Where the list must be cut, groups with problems are kept first. */
    private int[] listedEntries() {
      return IntStream.range(0, entries.size())
          .boxed()
          .sorted(Comparator.comparing((Integer index) -> entries.get(index).status()).reversed())
          .limit(MAX_LISTED_GROUPS)
          .mapToInt(Integer::intValue)
          .sorted()
          .toArray();
    }

    /** Takes a group with a problem and a sound one in turn, until either limit is reached. */
    private List<Section> buildDetails(int[] listed, int[] places) {
      int[] problems = Arrays.stream(listed).filter(index -> !isSound(index)).toArray();
      int[] sound = Arrays.stream(listed).filter(this::isSound).toArray();
      int[][] queues = {problems, sound};
      int[] next = new int[2];
      List<Section> details = new ArrayList<>();
      int values = 0;
      while (details.size() < MAX_DETAILED_GROUPS
          && values < MAX_DETAIL_VALUES
          && next[0] + next[1] < listed.length) {
        int turn = details.size() % 2;
        int queue = next[turn] < queues[turn].length ? turn : 1 - turn;
        int index = queues[queue][next[queue]++];
        Section section = entries.get(index).detail().get();
        if (!section.equals(Section.EMPTY)) {
          places[index] = details.size();
          details.add(section);
          values += section.size();
        }
      }
      return List.copyOf(details);
    }

    private boolean isSound(int index) {
      return entries.get(index).status() == Status.OK;
    }
  }
}
