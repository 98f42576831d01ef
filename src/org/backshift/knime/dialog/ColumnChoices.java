package org.backshift.knime.dialog;

import java.util.List;
import java.util.stream.Stream;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.ColumnChoicesProvider;

/** What the column pickers offer. */
public abstract class ColumnChoices implements ColumnChoicesProvider {
  private final int port;
  private final ColumnKind offered;

  protected ColumnChoices(int port, ColumnKind offered) {
    this.port = port;
    this.offered = offered;
  }

  @Override
  public final List<DataColumnSpec> columnChoices(NodeParametersInput input) {
    return input.getInTableSpec(port).stream()
        .flatMap(DataTableSpec::stream)
        .filter(offered::admits)
        .toList();
  }

  /** The first choice of a preferred kind, else the first of all, else the empty name. */
  public final String first(NodeParametersInput input, ColumnKind preferred) {
    List<DataColumnSpec> choices = columnChoices(input);
    return Stream.concat(choices.stream().filter(preferred::admits), choices.stream())
        .map(DataColumnSpec::getName)
        .findFirst()
        .orElse("");
  }

  /** Whatever can be an output or an input, at the first port. */
  public static final class Signals extends ColumnChoices {
    Signals() {
      super(0, ColumnKind.SIGNAL);
    }
  }

  /** Whatever can be a time, group or segment, at the first port. */
  public static final class Keys extends ColumnChoices {
    Keys() {
      super(0, ColumnKind.KEY);
    }
  }

  /** The same at the second port, for nodes whose first port is the model. */
  public static final class KeysBesideModel extends ColumnChoices {
    KeysBesideModel() {
      super(1, ColumnKind.KEY);
    }
  }
}
