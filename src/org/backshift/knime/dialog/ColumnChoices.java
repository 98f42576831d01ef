package org.backshift.knime.dialog;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backshift.estimators.table.ColumnType;
import org.backshift.knime.table.Cells;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.ColumnChoicesProvider;

/** What the column pickers offer. */
public abstract class ColumnChoices implements ColumnChoicesProvider {
  private final int port;
  private final Predicate<ColumnType> offered;

  protected ColumnChoices(int port, Predicate<ColumnType> offered) {
    this.port = port;
    this.offered = offered;
  }

  @Override
  public final List<DataColumnSpec> columnChoices(NodeParametersInput input) {
    return input.getInTableSpec(port).stream()
        .flatMap(DataTableSpec::stream)
        .filter(column -> offered.test(Cells.typeOf(column.getType())))
        .toList();
  }

  /** The first choice of a preferred type, else the first of all, else the empty name. */
  public final String first(NodeParametersInput input, Predicate<ColumnType> preferred) {
    List<DataColumnSpec> choices = columnChoices(input);
    return Stream.concat(
            choices.stream().filter(column -> preferred.test(Cells.typeOf(column.getType()))),
            choices.stream())
        .map(DataColumnSpec::getName)
        .findFirst()
        .orElse("");
  }

  /** The numbers at the first port. */
  public static final class Signals extends ColumnChoices {
    Signals() {
      super(0, ColumnType::isNumeric);
    }
  }

  /** Whatever can be a time, group or segment, at the first port. */
  public static final class Keys extends ColumnChoices {
    Keys() {
      super(0, type -> type != ColumnType.OTHER);
    }
  }

  /** The same at the second port, for nodes whose first port is the model. */
  public static final class KeysBesideModel extends ColumnChoices {
    KeysBesideModel() {
      super(1, type -> type != ColumnType.OTHER);
    }
  }
}
