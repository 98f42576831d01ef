package org.backshift.estimators.table;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable column with a name and a type. Any cell may be missing. */
public final class Column {
  /** Whole numbers below this are exact in a double. */
  private static final double LARGEST_WHOLE = 0x1p53;

  private final String name;
  private final ColumnType type;
  private final int size;
  private final Cells cells;

  private Column(String name, ColumnType type, int size, Cells cells) {
    this.name = name;
    this.type = type;
    this.size = size;
    this.cells = cells;
  }

  /** Numbers, with NaN for a missing cell. The array is shared: do not change it afterwards. */
  public static Column numbers(String name, double... values) {
    return new Column(name, ColumnType.NUMBER, values.length, new Storage.Numbers(values));
  }

  /** Cells of the type's class, with null for a missing one. */
  public static Column of(
      String name, ColumnType type, Iterable<? extends @Nullable Object> values) {
    Builder builder = builder(name, type, 0);
    for (Object value : values) {
      builder.add(value);
    }
    return builder.build();
  }

  public static Column texts(String name, @Nullable String... values) {
    return of(name, ColumnType.TEXT, Arrays.asList(values));
  }

  /** A column that takes no memory, to stand in for one that the analysis does not read. */
  public static Column missing(String name, ColumnType type, int size) {
    return new Column(name, type, size, row -> null);
  }

  /** Starts a column with room for the expected rows. It grows if there are more. */
  public static Builder builder(String name, ColumnType type, int expectedRows) {
    return new Builder(name, type, expectedRows);
  }

  public String name() {
    return name;
  }

  public ColumnType type() {
    return type;
  }

  public int size() {
    return size;
  }

  public boolean isMissing(int row) {
    return value(row) == null;
  }

  /** The cell as the class that {@link ColumnType} names, or null if it is missing. */
  public @Nullable Object value(int row) {
    return cells.value(Objects.checkIndex(row, size));
  }

  /** NaN if the cell is missing, or the type is not numeric. */
  public double number(int row) {
    return cells.number(Objects.checkIndex(row, size));
  }

  /**
   * The cell as text, empty if it is missing. Numbers keep full precision, and whole ones have no
   * decimals. Dates and times are in ISO form.
   */
  public String text(int row) {
    return asText(value(row));
  }

  /** Any cell's value as {@link #text} gives it. */
  public static String asText(@Nullable Object value) {
    if (value instanceof Double number
        && number == Math.rint(number)
        && Math.abs(number) < LARGEST_WHOLE) {
      return Long.toString(number.longValue());
    }
    return Objects.toString(value, "");
  }

  /** A copy of all cells, as {@link #number} gives them. */
  public double[] toNumbers() {
    double[] numbers = new double[size];
    Arrays.setAll(numbers, cells::number);
    return numbers;
  }

  public Column named(String newName) {
    return new Column(newName, type, size, cells);
  }

  /** The given rows, where -1 gives a missing cell. Neither cells nor the array are copied. */
  public Column select(int[] rows) {
    return new Column(name, type, rows.length, row -> rows[row] < 0 ? null : value(rows[row]));
  }

  /** These cells and then those of another column of the same type. Nothing is copied. */
  public Column followedBy(Column more) {
    if (more.type != type) {
      throw new IllegalArgumentException("Only columns of one type can be joined.");
    }
    return more.size == 0
        ? this
        : new Column(
            name, type, size + more.size, row -> row < size ? value(row) : more.value(row - size));
  }

  /** Collects a column's cells, on one thread. */
  public static final class Builder {
    private final String name;
    private final ColumnType type;
    private final Storage storage;
    private int capacity;
    private int size;

    private Builder(String name, ColumnType type, int expectedRows) {
      this.name = name;
      this.type = type;
      storage = Storage.of(type);
      capacity = expectedRows;
      storage.resize(capacity);
    }

    /**
     * Adds a cell of the type's class, or null. Any {@code Number} serves for both number types.
     */
    public Builder add(@Nullable Object value) {
      storage.set(nextRow(), value);
      return this;
    }

    /** Adds the same cell so many times. */
    public Builder repeat(@Nullable Object value, int count) {
      if (count > 0) {
        reserve(count);
        storage.fill(size, size + count, value);
        size += count;
      }
      return this;
    }

    /** Adds a number without boxing it. NaN is a missing cell. */
    public Builder addNumber(double value) {
      storage.setNumber(nextRow(), value);
      return this;
    }

    private int nextRow() {
      reserve(1);
      return size++;
    }

    private void reserve(int count) {
      if (size + count > capacity) {
        capacity = Math.max(size + count, capacity + Math.max(16, capacity / 2));
        storage.resize(capacity);
      }
    }

    public Column build() {
      if (capacity > size) {
        capacity = size;
        storage.resize(capacity);
      }
      return new Column(name, type, size, storage);
    }
  }
}
