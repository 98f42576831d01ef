package org.backshift.knime.dialog;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;

/** The parts of the dialogs, in order. KNIME leaves out those in which a node has no field. */
public interface Sections {
  @Section(title = "Columns")
  interface Signals {}

  @After(Signals.class)
  @Section(title = "Rows")
  interface Rows {}

  @After(Rows.class)
  @Section(
      title = "Trend and Season",
      description = "Whatever is left unticked is chosen from the data.")
  interface Trend {}

  @After(Trend.class)
  @Section(
      title = "Model Size",
      description = "Whatever is left unticked or empty is chosen from the data.")
  interface Size {}

  @After(Size.class)
  @Section(title = "Noise")
  interface Noise {}

  @After(Noise.class)
  @Section(title = "Results")
  interface Results {}

  @Advanced
  @After(Results.class)
  @Section(title = "Several Group or Time Columns")
  interface MoreKeys {}

  @Advanced
  @After(MoreKeys.class)
  @Section(title = "Search")
  interface Search {}

  @Advanced
  @After(Search.class)
  @Section(title = "Method")
  interface Method {}

  @Advanced
  @After(Method.class)
  @Section(
      title = "Prior",
      description = "What is believed before the first row. It helps while the rows are few.")
  interface Prior {}

  @Advanced
  @After(Prior.class)
  @Section(title = "Execution")
  interface Execution {}
}
