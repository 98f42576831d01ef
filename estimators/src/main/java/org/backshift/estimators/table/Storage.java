package org.backshift.estimators.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Cells in primitive arrays, so that ten million rows make no ten million objects. */
abstract class Storage implements Cells {
  abstract void resize(int capacity);

  abstract void set(int row, @Nullable Object value);

  /** Sets rows that have not been set before. */
  void fill(int from, int to, @Nullable Object value) {
    for (int row = from; row < to; row++) {
      set(row, value);
    }
  }

  void setNumber(int row, double value) {
    set(row, Double.isNaN(value) ? null : value);
  }

  static Storage of(ColumnType type) {
    return switch (type) {
      case NUMBER -> new Numbers(new double[0]);
      case INTEGER -> new Wholes(value -> ((Number) value).longValue(), Long::valueOf);
      case BOOLEAN -> new Wholes(value -> (Boolean) value ? 1 : 0, whole -> whole != 0);
      case DATE -> new Wholes(value -> ((LocalDate) value).toEpochDay(), LocalDate::ofEpochDay);
      case TIME -> new Wholes(value -> ((LocalTime) value).toNanoOfDay(), LocalTime::ofNanoOfDay);
      case DATE_TIME -> new Moments(false);
      case ZONED_DATE_TIME -> new Moments(true);
      case TEXT, OTHER -> new Texts();
    };
  }

  static final class Numbers extends Storage {
    private double[] values;

    Numbers(double[] values) {
      this.values = values;
    }

    @Override
    void resize(int capacity) {
      values = Arrays.copyOf(values, capacity);
    }

    @Override
    void set(int row, @Nullable Object value) {
      values[row] = value == null ? Double.NaN : ((Number) value).doubleValue();
    }

    @Override
    void fill(int from, int to, @Nullable Object value) {
      set(from, value);
      Arrays.fill(values, from + 1, to, values[from]);
    }

    @Override
    void setNumber(int row, double value) {
      values[row] = value;
    }

    @Override
    public @Nullable Object value(int row) {
      return Double.isNaN(values[row]) ? null : values[row];
    }

    @Override
    public double number(int row) {
      return values[row];
    }
  }

  private static final class Wholes extends Storage {
    private final ToLongFunction<Object> pack;
    private final LongFunction<Object> unpack;
    private final BitSet missing = new BitSet();
    private long[] values = new long[0];

    Wholes(ToLongFunction<Object> pack, LongFunction<Object> unpack) {
      this.pack = pack;
      this.unpack = unpack;
    }

    @Override
    void resize(int capacity) {
      values = Arrays.copyOf(values, capacity);
    }

    @Override
    void set(int row, @Nullable Object value) {
      if (value == null) {
        missing.set(row);
      } else {
        values[row] = pack.applyAsLong(value);
      }
    }

    @Override
    public @Nullable Object value(int row) {
      return missing.get(row) ? null : unpack.apply(values[row]);
    }
  }

  private static final class Moments extends Storage {
    private static final int MISSING = -1;

    private final boolean zoned;
    private final Map<ZoneId, ZoneId> knownZones = new HashMap<>();
    private long[] seconds = new long[0];
    private int[] nanos = new int[0];
    private ZoneId[] zones = new ZoneId[0];

    Moments(boolean zoned) {
      this.zoned = zoned;
    }

    @Override
    void resize(int capacity) {
      seconds = Arrays.copyOf(seconds, capacity);
      nanos = Arrays.copyOf(nanos, capacity);
      zones = Arrays.copyOf(zones, zoned ? capacity : 0);
    }

    @Override
    void set(int row, @Nullable Object value) {
      if (value == null) {
        nanos[row] = MISSING;
        return;
      }
      ZonedDateTime moment =
          zoned ? (ZonedDateTime) value : ((LocalDateTime) value).atZone(ZoneOffset.UTC);
      seconds[row] = moment.toEpochSecond();
      nanos[row] = moment.getNano();
      if (zoned) {
        zones[row] = knownZones.computeIfAbsent(moment.getZone(), zone -> zone);
      }
    }

    @Override
    public @Nullable Object value(int row) {
      if (nanos[row] == MISSING) {
        return null;
      }
      return zoned
          ? Instant.ofEpochSecond(seconds[row], nanos[row]).atZone(zones[row])
          : LocalDateTime.ofEpochSecond(seconds[row], nanos[row], ZoneOffset.UTC);
    }
  }

  /** Repeated texts, such as group names, share one string. */
  private static final class Texts extends Storage {
    private static final int MAX_SHARED = 200_000;

    private final Map<String, String> shared = new HashMap<>();
    private @Nullable String[] values = new String[0];

    @Override
    void resize(int capacity) {
      values = Arrays.copyOf(values, capacity);
    }

    @Override
    void set(int row, @Nullable Object value) {
      if (value != null) {
        String text = (String) value;
        values[row] =
            shared.size() < MAX_SHARED
                ? shared.computeIfAbsent(text, same -> same)
                : shared.getOrDefault(text, text);
      }
    }

    @Override
    void fill(int from, int to, @Nullable Object value) {
      set(from, value);
      Arrays.fill(values, from + 1, to, values[from]);
    }

    @Override
    public @Nullable Object value(int row) {
      return values[row];
    }
  }
}
