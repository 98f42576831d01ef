package org.backshift.knime.dialog;

import java.util.function.Function;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.OptionalWidget.DefaultValueProvider;

/**
 * The value that an optional field starts from when its box is ticked. Columns need one too: some
 * front ends fail to draw a column picker that has no value.
 */
public abstract class Ticked<T> implements DefaultValueProvider<T> {
  private final Function<NodeParametersInput, T> value;

  protected Ticked(Function<NodeParametersInput, T> value) {
    this.value = value;
  }

  @Override
  public final T computeState(NodeParametersInput input) {
    return value.apply(input);
  }

  public static final class Zero extends Ticked<Integer> {
    Zero() {
      super(input -> 0);
    }
  }

  public static final class One extends Ticked<Integer> {
    One() {
      super(input -> 1);
    }
  }

  public static final class Ten extends Ticked<Integer> {
    Ten() {
      super(input -> 10);
    }
  }

  public static final class Twelve extends Ticked<Integer> {
    Twelve() {
      super(input -> 12);
    }
  }

  public static final class Hundred extends Ticked<Integer> {
    Hundred() {
      super(input -> 100);
    }
  }

  public static final class Unit extends Ticked<Double> {
    Unit() {
      super(input -> 1.0);
    }
  }

  public static final class Thousandth extends Ticked<Double> {
    Thousandth() {
      super(input -> 0.001);
    }
  }

  public static final class Time extends Ticked<String> {
    Time() {
      super(input -> new ColumnChoices.Keys().first(input, ColumnKind.TIME));
    }
  }

  public static final class Name extends Ticked<String> {
    Name() {
      super(input -> new ColumnChoices.Keys().first(input, ColumnKind.TEXT));
    }
  }

  public static final class TimeBesideModel extends Ticked<String> {
    TimeBesideModel() {
      super(input -> new ColumnChoices.KeysBesideModel().first(input, ColumnKind.TIME));
    }
  }

  public static final class NameBesideModel extends Ticked<String> {
    NameBesideModel() {
      super(input -> new ColumnChoices.KeysBesideModel().first(input, ColumnKind.TEXT));
    }
  }
}
