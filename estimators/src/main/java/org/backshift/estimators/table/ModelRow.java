package org.backshift.estimators.table;

import org.backshift.estimators.InputException;

/**
 * One row of a model table.
 *
 * @param number counted from 1, for messages
 */
record ModelRow(
    int number,
    RowKind kind,
    String output,
    String source,
    int lag,
    double value,
    double standardError) {

  ModelRow withSource(String name) {
    return new ModelRow(number, kind, output, name, lag, value, standardError);
  }

  /** The value of a row that holds a count. */
  int count(int highest) {
    if (value != Math.rint(value) || value < 0 || value > highest) {
      throw damaged(
          "gives '%s' the value %s. It must be a whole number from 0 to %s."
              .formatted(kind.label(), Column.asText(value), highest));
    }
    return (int) value;
  }

  InputException damaged(String problem) {
    return damaged(number, problem);
  }

  static InputException damaged(int number, String problem) {
    return new InputException("Row " + number + " of the model table " + problem);
  }
}
