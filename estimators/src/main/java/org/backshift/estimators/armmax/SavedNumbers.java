package org.backshift.estimators.armmax;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.backshift.estimators.InputException;

/** Named arrays of numbers: what one run hands to the next. Reading checks length and range. */
final class SavedNumbers {
  private final Map<String, double[]> items = new LinkedHashMap<>();

  static SavedNumbers copyOf(Map<String, double[]> items) {
    SavedNumbers copy = new SavedNumbers();
    items.forEach(copy::put);
    return copy;
  }

  Map<String, double[]> toMap() {
    return copyOf(items).items;
  }

  void put(String name, double... values) {
    items.put(name, values.clone());
  }

  /** Stores the upper triangle of a matrix, row by row. */
  void putTriangle(String name, double[] matrix, int size, int stride) {
    double[] packed = new double[size * (size + 1) / 2];
    for (int row = 0, index = 0; row < size; index += size - row, row++) {
      System.arraycopy(matrix, row * stride + row, packed, index, size - row);
    }
    put(name, packed);
  }

  void readTriangle(String name, double[] matrix, int size, int stride) {
    double[] packed = finite(name, size * (size + 1) / 2);
    for (int row = 0, index = 0; row < size; index += size - row, row++) {
      System.arraycopy(packed, index, matrix, row * stride + row, size - row);
    }
  }

  int length(String name) {
    return items.getOrDefault(name, new double[0]).length;
  }

  /** Values that are finite or missing. */
  double[] withGaps(String name, int length) {
    if (length(name) != length) {
      throw new InputException(
          "'" + name + "' has " + length(name) + " values where " + length + " belong");
    }
    double[] values = items.getOrDefault(name, new double[0]).clone();
    require(Arrays.stream(values).noneMatch(Double::isInfinite), name);
    return values;
  }

  double[] finite(String name, int length) {
    return atLeast(name, length, -Double.MAX_VALUE);
  }

  double[] atLeast(String name, int length, double lowest) {
    double[] values = withGaps(name, length);
    require(Arrays.stream(values).allMatch(value -> value >= lowest), name);
    return values;
  }

  long whole(String name, long lowest, long highest) {
    double value = atLeast(name, 1, (double) lowest)[0];
    require(value <= highest && value == Math.rint(value), name);
    return (long) value;
  }

  static void require(boolean valid, String name) {
    if (!valid) {
      throw new InputException("'" + name + "' holds a value that is missing or impossible");
    }
  }
}
