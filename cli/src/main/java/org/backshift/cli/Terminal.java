package org.backshift.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where text goes: the reading to the output; warnings, errors and progress to the errors.
 *
 * @param watched whether a person sees the errors as they are written
 */
record Terminal(PrintWriter output, PrintWriter errors, boolean watched) {
  /** Names come from files, and must not move the cursor or change colours. */
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}&&[^\n]]");

  @SuppressWarnings("SystemConsoleNull") // Java 17 gives null, and isTerminal covers the others.
  static Terminal ofProcess() {
    Console console = System.console();
    Charset own = console == null ? UTF_8 : console.charset();
    Charset charset = own.equals(US_ASCII) ? UTF_8 : own;
    // Java cannot tell whether standard error alone is a terminal; the launcher can.
    String told = System.getProperty("backshift.terminal");
    return new Terminal(
        new PrintWriter(System.out, false, charset),
        new PrintWriter(System.err, false, charset),
        told == null ? isTerminal(console) : Boolean.parseBoolean(told));
  }

  /** Java 22 to 24 give a console for a pipe too, and add the method that tells them apart. */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }

  static String printable(String text) {
    return CONTROLS.matcher(text).replaceAll(" ");
  }

  void say(String text) {
    output.println(printable(text));
    output.flush();
  }

  void warn(String text) {
    errors.println("Warning: " + printable(text));
    errors.flush();
  }

  void error(String text) {
    errors.println("Error: " + printable(text));
  }

  void defect(Throwable defect) {
    error("Backshift has a defect, and wrote nothing. Please report it with the lines below.");
    defect.printStackTrace(errors);
  }

  void flush() {
    output.flush();
    errors.flush();
  }
}
