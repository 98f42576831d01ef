package org.backshift.knime.inside;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.knime.harness.Outcome;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestExecutionResult.Status;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The Eclipse application that runs JUnit. Arguments: the file for the outcomes, then classes. */
public final class JUnitApplication implements IApplication, TestExecutionListener {
  private final List<Outcome> outcomes = new ArrayList<>();

  @Override
  public Object start(IApplicationContext context) throws IOException {
    String[] arguments =
        (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    // JUnit finds its engine and the tests through the thread's class loader.
    Thread.currentThread().setContextClassLoader(JUnitApplication.class.getClassLoader());
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(
                    Arrays.stream(arguments).skip(1).map(DiscoverySelectors::selectClass).toList())
                .build(),
            this);
    Files.writeString(Path.of(arguments[0]), new Gson().toJson(outcomes));
    return EXIT_OK;
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (test.isTest() || result.getStatus() != Status.SUCCESSFUL) {
      StringWriter trace = new StringWriter();
      result.getThrowable().ifPresent(cause -> cause.printStackTrace(new PrintWriter(trace)));
      outcomes.add(new Outcome(name(test), result.getStatus(), trace.toString()));
    }
  }

  private static String name(TestIdentifier test) {
    return test.getLegacyReportingName() + " " + test.getDisplayName();
  }

  @Override
  public void stop() {}
}
