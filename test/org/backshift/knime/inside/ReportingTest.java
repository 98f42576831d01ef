package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.webui.node.view.NodeViewManager;

/** The view's part in KNIME Reporting, which is played here by a page that sends its messages. */
class ReportingTest extends InWorkflow {
  private static final String HOST =
      """
      <!DOCTYPE html><meta charset="utf-8">
      <body><h1>Another view</h1><div class="reporting-replaceable" style="height: 90px; overflow: hidden"></div>
      <iframe src="view.html" width="900" sandbox="allow-scripts allow-same-origin"></iframe>
      <script>
      addEventListener("message", ({ source, data }) => {
        if (data.type !== "UIExtensionRequest") return;
        if (data.payload.method === "getConfig") {
          const payload = { renderingConfig: { type: "REPORT" } };
          source.postMessage({ type: "UIExtensionResponse", requestId: data.requestId, payload }, "*");
        } else if (data.payload.method === "setReportingContent") {
          const box = document.querySelector("div");
          box.append(new DOMParser().parseFromString(data.payload.params[0], "text/html").body.firstChild);
          document.body.dataset.clipped = box.scrollHeight > box.clientHeight;
          document.body.dataset.otherHeading = getComputedStyle(document.querySelector("h1")).fontSize;
        }
      });
      </script>""";

  @ParameterizedTest
  @EnumSource
  void knimeAdmitsTheView(Backshift kind) throws Exception {
    assertThat(NodeViewManager.getInstance().canBeUsedInReport(kind.add(workflow).container()))
        .isTrue();
  }

  @Test
  void thePageHandsOverAStillCopyWithEveryGroupAndChart() throws Exception {
    // More groups than one page of the list holds. All but two are too short to fit.
    Extra plants = Extra.texts("plant", row -> "plant " + (row < 200 ? row / 100 : row));
    Node node = learner(Plant.simulate(212, 1).add(workflow, plants)).configure("{group: plant}");
    workflow.execute();
    String view = node.view();

    String page = shownIn(view);

    assertThat(page).contains("data-clipped=\"false\"", "data-other-heading=\"32px\"");
    String copy = page.substring(page.indexOf("<main"), page.indexOf("</main>"));
    assertThat(copy)
        .contains("plant 0", "plant 1", "plant 200", "plant 211")
        .doesNotContain("<script", "<canvas", "<input", " hidden=");
    assertThat(count(copy, "src=\"data:image/png;base64,"))
        .isPositive()
        .isEqualTo(count(view, "<div class=\"chart\""));
  }

  private static long count(String text, String part) {
    return Pattern.compile(part, Pattern.LITERAL).matcher(text).results().count();
  }

  /** The host page, once its scripts have come to rest. */
  private String shownIn(String view) throws Exception {
    Path browser = Path.of("/usr/bin/chromium");
    assumeTrue(Files.isExecutable(browser), "Chromium is not installed.");
    Files.writeString(folder.resolve("view.html"), view);
    Path host = Files.writeString(folder.resolve("host.html"), HOST);
    Path result = folder.resolve("result.html");
    Process process =
        new ProcessBuilder(
                browser.toString(),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=30000",
                "--dump-dom",
                host.toUri().toString())
            .redirectOutput(result.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(result);
  }
}
