package org.backshift.estimators.table;

import java.util.List;
import org.backshift.estimators.InputException;

/**
 * One row of a model table.
 *
 * @param number counted from 1, for messages; 0 for a row that is being written
 */
record ModelRow(
    int number,
    TermText term,
    String output,
    String source,
    int lag,
    double value,
    double standardError) {

  /** A row to write that has no lag and no standard error. */
  static ModelRow fact(RowKind kind, String output, String source, double value) {
    return new ModelRow(0, TermText.of(kind), output, source, 0, value, Double.NaN);
  }

  RowKind kind() {
    return term.kind();
  }

  /** Whether the {@code terms} row counts it. */
  boolean isCounted() {
    return kind().has(RowKind.Trait.COUNTED) || term.member() > 0;
  }

  /** What no two rows of a model may share. */
  List<Object> key() {
    return List.of(term, output, source, lag);
  }

  ModelRow withSource(String name) {
    return new ModelRow(number, term, output, name, lag, value, standardError);
  }

  ModelRow withMember(int member) {
    return new ModelRow(
        number,
        new TermText(kind(), term.detail(), member),
        output,
        source,
        lag,
        value,
        standardError);
  }

  /** The value of a row that holds a count. */
  int count(int highest) {
    return whole(0, highest);
  }

  int whole(int lowest, int highest) {
    if (value != Math.rint(value) || value < lowest || value > highest) {
      throw damaged(
          "gives '%s' the value %s. It must be a whole number from %s to %s."
              .formatted(kind().label(), Column.asText(value), lowest, highest));
    }
    return (int) value;
  }

  InputException repeats(ModelRow earlier) {
    return damaged(
        "repeats the term of row %s. Remove one of them, or tell the models apart in a 'group' column. If the table was collected from a loop over groups, choose the loop's column as the learner's group column."
            .formatted(earlier.number));
  }

  InputException hasOutputAsInput() {
    return damaged(
        "has the output %s as an input. Make the term 'ar'.".formatted(Names.quote(source)));
  }

  InputException damaged(String problem) {
    return damaged(number, problem);
  }

  static InputException damaged(int number, String problem) {
    return new InputException("Row " + number + " of the model table " + problem);
  }
}
