package org.backshift.knime;

import java.util.function.Function;
import org.backshift.estimators.table.ColumnType;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.OptionalWidget.DefaultValueProvider;

/**
 * The value that an optional field starts from when its box is ticked. Columns need one too: some
 * front ends fail to draw a column picker that has no value.
 */
abstract class Ticked<T> implements DefaultValueProvider<T> {
  private final Function<NodeParametersInput, T> value;

  private Ticked(Function<NodeParametersInput, T> value) {
    this.value = value;
  }

  @Override
  public final T computeState(NodeParametersInput input) {
    return value.apply(input);
  }

  static final class One extends Ticked<Integer> {
    One() {
      super(input -> 1);
    }
  }

  static final class Ten extends Ticked<Integer> {
    Ten() {
      super(input -> 10);
    }
  }

  static final class Hundred extends Ticked<Integer> {
    Hundred() {
      super(input -> 100);
    }
  }

  static final class Thousandth extends Ticked<Double> {
    Thousandth() {
      super(input -> 0.001);
    }
  }

  static final class Time extends Ticked<String> {
    Time() {
      super(input -> new ColumnChoices.Keys().first(input, Ticked::isTime));
    }
  }

  static final class Name extends Ticked<String> {
    Name() {
      super(input -> new ColumnChoices.Keys().first(input, Ticked::isText));
    }
  }

  static final class TimeBesideModel extends Ticked<String> {
    TimeBesideModel() {
      super(input -> new ColumnChoices.KeysBesideModel().first(input, Ticked::isTime));
    }
  }

  static final class NameBesideModel extends Ticked<String> {
    NameBesideModel() {
      super(input -> new ColumnChoices.KeysBesideModel().first(input, Ticked::isText));
    }
  }

  private static boolean isText(ColumnType type) {
    return type == ColumnType.TEXT;
  }

  private static boolean isTime(ColumnType type) {
    return !type.isNumeric() && !isText(type);
  }
}
