package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  @Test
  void staysOnOneLineAndIsWipedAtTheEnd() {
    StringWriter screen = new StringWriter();
    PrintWriter writer = new PrintWriter(screen);

    try (ProgressLine line = ProgressLine.on(new Terminal(writer, writer, false))) {
      line.report(0.25, "Group\n" + "x".repeat(100));
      line.paint();
    }

    assertThat(screen.toString()).matches(" 25%  \\d+ s  Group x{50,62}\r {79}\r");
  }
}
