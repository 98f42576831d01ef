package org.backshift.knime;

import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.OptionalWidget.DefaultValueProvider;

/** The value that an optional number starts from when its box is ticked. */
abstract class Ticked<T> implements DefaultValueProvider<T> {
  private final T value;

  private Ticked(T value) {
    this.value = value;
  }

  @Override
  public final T computeState(NodeParametersInput input) {
    return value;
  }

  static final class One extends Ticked<Integer> {
    One() {
      super(1);
    }
  }

  static final class Ten extends Ticked<Integer> {
    Ten() {
      super(10);
    }
  }

  static final class Hundred extends Ticked<Integer> {
    Hundred() {
      super(100);
    }
  }

  static final class Thousandth extends Ticked<Double> {
    Thousandth() {
      super(0.001);
    }
  }
}
