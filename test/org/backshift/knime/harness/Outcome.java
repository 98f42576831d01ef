package org.backshift.knime.harness;

import org.junit.platform.engine.TestExecutionResult.Status;

/** How one test ended inside KNIME; {@code detail} is the stack trace of a failure. */
public record Outcome(String name, Status status, String detail) {}
