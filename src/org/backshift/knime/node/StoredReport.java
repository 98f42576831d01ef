package org.backshift.knime.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.backshift.estimators.InputException;
import org.backshift.estimators.report.Report;
import org.backshift.estimators.report.Section;

/** A node's report. Only its figures are saved; the chart library is added when it is shown. */
final class StoredReport {
  private static final String FILE = "report.json.gz";
  private static final byte[] NONE = {};

  // The view reads it from another thread. The array itself is never changed.
  private final AtomicReference<byte[]> bytes = new AtomicReference<>(NONE);

  void keep(Report report) {
    bytes.set(report.toBytes());
  }

  void clear() {
    bytes.set(NONE);
  }

  void save(Path folder) throws IOException {
    Files.write(folder.resolve(FILE), stored());
  }

  void load(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    bytes.set(Files.exists(file) ? Files.readAllBytes(file) : NONE);
  }

  /** The report as a page that KNIME can show, or take into a PDF. */
  String page(String title) {
    String html = html(title);
    int end = html.lastIndexOf("</body>");
    return html.substring(0, end)
        + "<script>"
        + reportingScript()
        + "</script>"
        + html.substring(end);
  }

  private static String reportingScript() {
    try (InputStream script = StoredReport.class.getResourceAsStream("/view/reporting.js")) {
      return new String(Objects.requireNonNull(script).readAllBytes(), UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** The report, or a page with that title which says why there is none. */
  private String html(String title) {
    byte[] stored = stored();
    try {
      return stored.length == 0
          ? notice(title, "There is no report yet. Execute the node, or reset and execute it.")
          : Report.fromBytes(stored).toHtml();
    } catch (InputException unreadable) {
      return notice(title, String.valueOf(unreadable.getMessage()));
    }
  }

  private byte[] stored() {
    return Objects.requireNonNull(bytes.get());
  }

  private static String notice(String title, String text) {
    return Report.of(title, Section.builder().reading(text).build()).toHtml();
  }
}
