package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.NodeLogger;

/** Gives each test an empty workflow, and fails it if KNIME logs a coding problem meanwhile. */
public abstract class InWorkflow {
  private static final Pattern COMPLAINT =
      Pattern.compile("CODING PROBLEM|does not match spec after execution");

  @TempDir protected Path folder;
  protected Workflow workflow;
  private final StringWriter log = new StringWriter();

  @BeforeEach
  final void createWorkflow() throws IOException {
    NodeLogger.addWriter(log, NodeLogger.LEVEL.DEBUG, NodeLogger.LEVEL.FATAL);
    workflow = Workflow.create(folder.resolve("workflow"));
  }

  @AfterEach
  final void closeWorkflow() {
    workflow.close();
    NodeLogger.removeWriter(log);
    assertThat(log.toString().lines().filter(COMPLAINT.asPredicate())).isEmpty();
  }

  /** Saves the workflow, closes it and opens it again. */
  protected final void reopen() throws Exception {
    workflow.save();
    workflow.close();
    workflow = Workflow.open(workflow.folder());
  }

  /** The ARMAX node, set to the true orders of {@link Plant}. */
  final Node learner(Port data) throws Exception {
    return Backshift.ARMAX
        .add(workflow, data)
        .configure(
            "{outputs: [y], inputs: [u], na: 1, nb: 1, nc: 1, delay: '2', difference: 0, season: 0}");
  }
}
