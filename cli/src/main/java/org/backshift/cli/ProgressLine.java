package org.backshift.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.backshift.estimators.Progress;

/** One line that shows how far a long command is, and is wiped when it ends. */
final class ProgressLine implements Progress, AutoCloseable {
  private static final int QUIET_MILLIS = 1000;
  private static final int REPAINT_MILLIS = 250;
  private static final int WIDTH = 79;

  private final PrintWriter screen;
  private final Timer timer = new Timer("progress", true);
  private final long start = System.nanoTime();
  private volatile double fraction;
  private volatile String message = "Working";
  private boolean painted;
  private boolean closed;

  private ProgressLine(PrintWriter screen) {
    this.screen = screen;
  }

  /** It shows nothing in a log or a pipe, or for a command that is over within a second. */
  static ProgressLine on(Terminal terminal) {
    ProgressLine line = new ProgressLine(terminal.errors());
    if (terminal.watched()) {
      TimerTask repaint =
          new TimerTask() {
            @Override
            public void run() {
              line.paint();
            }
          };
      line.timer.schedule(repaint, QUIET_MILLIS, REPAINT_MILLIS);
    }
    return line;
  }

  /** An interrupt ends the whole process, so there is nothing to check. */
  @Override
  public void checkCancelled() {}

  @Override
  public void report(double done, String doing) {
    fraction = done;
    message = doing;
  }

  synchronized void paint() {
    if (!closed) {
      long seconds = (System.nanoTime() - start) / 1_000_000_000;
      show(String.format(Locale.ROOT, "%3.0f%%  %d s  %s", 100 * fraction, seconds, message));
      painted = true;
    }
  }

  private void show(String text) {
    String padded = Terminal.printable(text).replace('\n', ' ') + " ".repeat(WIDTH);
    screen.print(padded.substring(0, WIDTH) + "\r");
    screen.flush();
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    if (painted) {
      show("");
    }
  }
}
