package org.backshift.estimators.analysis.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.batch.Cancellation;

/**
 * Recognises summer time in local times that carry no zone: an hour that occurs twice, or a lone
 * absent one, at a moment when some zone's clocks did change.
 *
 * @param stamps the same rows with times in such a zone
 * @param date of the change that was recognised
 */
record ClockChange(RowTimes stamps, LocalDate date) {
  private static final int HOUR = 3600;

  /** With more absent hours than a year's changes explain, one may fall on a change by chance. */
  private static final int MAX_ABSENT_HOURS = 2;

  /** Takes sorted stamps of local dates and times, and their distances. */
  static Optional<ClockChange> find(RowTimes local, double[] elapsed) {
    for (LocalDateTime moment : suspects(local, elapsed)) {
      for (ZoneId zone : zonesChangingAt(moment)) {
        Optional<RowTimes> zoned = inZone(local, zone);
        if (zoned.isPresent()) {
          return Optional.of(new ClockChange(zoned.get(), moment.toLocalDate()));
        }
      }
    }
    return Optional.empty();
  }

  /** The first time that occurs twice, or else the starts of the absent hours. */
  private static List<LocalDateTime> suspects(RowTimes local, double[] elapsed) {
    IntFunction<LocalDateTime> before =
        index -> TimeArithmetic.local(local.time().apply(local.pair(index).earlier()));
    OptionalInt repeat =
        IntStream.range(0, elapsed.length).filter(index -> elapsed[index] == 0).findFirst();
    if (repeat.isPresent()) {
      return List.of(before.apply(repeat.getAsInt()));
    }
    double step = elapsed.length == 0 ? Double.NaN : Spacing.median(elapsed);
    int[] absent =
        IntStream.range(0, elapsed.length).filter(index -> elapsed[index] == step + HOUR).toArray();
    return step <= HOUR && absent.length <= MAX_ABSENT_HOURS
        ? Arrays.stream(absent)
            .mapToObj(index -> TimeArithmetic.local(TimeArithmetic.plus(before.apply(index), step)))
            .filter(moment -> moment.getDayOfWeek() == DayOfWeek.SUNDAY)
            .toList()
        : List.of();
  }

  /** Sorted by name, so that the result does not depend on the computer's own zone. */
  private static List<ZoneId> zonesChangingAt(LocalDateTime moment) {
    return ZoneId.getAvailableZoneIds().stream()
        .sorted()
        .map(ZoneId::of)
        .filter(zone -> zone.getRules().getTransition(moment) != null)
        .toList();
  }

  /** Empty if a time does not exist in the zone, or occurs more often than the zone explains. */
  private static Optional<RowTimes> inZone(RowTimes local, ZoneId zone) {
    Set<Integer> secondTimes = new HashSet<>();
    for (int[] rows : local.segments()) {
      // Equal times keep the table's order, which may run from new to old.
      boolean newestFirst = rows.length > 1 && rows[0] > rows[rows.length - 1];
      int repeats = 0;
      for (int index = 0; index < rows.length; index++) {
        Cancellation.checkAtRow(local.progress(), index);
        LocalDateTime time = TimeArithmetic.local(local.time().apply(rows[index]));
        repeats = index > 0 && time.equals(local.time().apply(rows[index - 1])) ? repeats + 1 : 0;
        if (repeats >= zone.getRules().getValidOffsets(time).size()) {
          return Optional.empty();
        }
        if (repeats == 1) {
          secondTimes.add(rows[newestFirst ? index - 1 : index]);
        }
      }
    }
    IntFunction<Object> zoned =
        row -> {
          ZonedDateTime first = TimeArithmetic.local(local.time().apply(row)).atZone(zone);
          return secondTimes.contains(row) ? first.withLaterOffsetAtOverlap() : first;
        };
    return Optional.of(new RowTimes(local.segments(), zoned, local.progress()).sorted());
  }
}
