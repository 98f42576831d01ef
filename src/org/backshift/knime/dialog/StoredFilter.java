package org.backshift.knime.dialog;

import java.util.List;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;

/**
 * Stores a column filter under two keys. The first is the plain list of the columns that are picked
 * by name, as version 1.0.0 saved it and as a flow variable can set it. The second holds KNIME's
 * own form, with its pattern and types.
 */
public abstract class StoredFilter implements NodeParametersPersistor<ColumnFilter> {
  private final String namesKey;
  private final String formKey;

  protected StoredFilter(String key) {
    namesKey = key;
    formKey = key + "_filter";
  }

  /** The columns that are picked by name, in their order. A pattern or a type picks none so. */
  public static List<String> names(ColumnFilter filter) {
    return List.of(filter.getMissingSelected(List.of()));
  }

  @Override
  public final ColumnFilter load(NodeSettingsRO settings) throws InvalidSettingsException {
    String[] names = settings.getStringArray(namesKey, new String[0]);
    if (settings.containsKey(formKey)) {
      ColumnFilter filter =
          SavedParameters.load(Form.class, settings.getNodeSettings(formKey)).filter;
      if (names(filter).equals(List.of(names))) {
        return filter;
      }
    }
    return new ColumnFilter(names);
  }

  @Override
  public final void save(ColumnFilter filter, NodeSettingsWO settings) {
    settings.addStringArray(namesKey, names(filter).toArray(String[]::new));
    Form form = new Form();
    form.filter = filter;
    SavedParameters.save(form, settings.addNodeSettings(formKey));
  }

  @Override
  public final String[][] getConfigPaths() {
    return new String[][] {{namesKey}, {formKey, "filter", "patternFilter", "pattern"}};
  }

  static final class Form implements NodeParameters {
    ColumnFilter filter = new ColumnFilter();
  }

  public static final class MoreTimes extends StoredFilter {
    MoreTimes() {
      super("moreTimes");
    }
  }

  public static final class MoreGroups extends StoredFilter {
    MoreGroups() {
      super("moreGroups");
    }
  }

  public static final class Outputs extends StoredFilter {
    Outputs() {
      super("outputs");
    }
  }

  public static final class Inputs extends StoredFilter {
    Inputs() {
      super("inputs");
    }
  }
}
