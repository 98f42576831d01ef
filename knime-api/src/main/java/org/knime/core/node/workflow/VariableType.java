package org.knime.core.node.workflow;

public abstract class VariableType<T> {
  public static final class BooleanType extends VariableType<Boolean> {
    public static final BooleanType INSTANCE = null;
  }
}
