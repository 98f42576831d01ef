package org.backshift.estimators.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;
import static java.nio.charset.StandardCharsets.UTF_8;

import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;

/** Puts a report's body, its styles, its scripts and the chart library into one file. */
final class Page {
  private static final String CHART_LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final List<String> SCRIPTS =
      List.of("text.js", "axes.js", "curves.js", "panels.js", "figures.js", "groups.js");

  /** The browser itself refuses any request to the network. */
  private static final String POLICY =
      "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

  private Page() {}

  static String render(Contents contents) {
    DomContent head =
        head(
            meta().withCharset("utf-8"),
            meta().attr("http-equiv", "Content-Security-Policy").withContent(POLICY),
            meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
            title(contents.title() + " - Backshift"),
            style(rawHtml(resource("page.css"))));
    String scripts = SCRIPTS.stream().map(Page::resource).collect(Collectors.joining("\n"));
    DomContent body =
        body(
            Body.of(contents),
            script(rawHtml(resource(CHART_LIBRARY))),
            script(rawHtml("\"use strict\";\n" + scripts)));
    return "<!DOCTYPE html>\n" + html(head, body).withLang("en").render();
  }

  private static String resource(String name) {
    try (InputStream stream = Page.class.getResourceAsStream(name)) {
      if (stream == null) {
        throw new IllegalStateException(name + " is missing from this build of Backshift.");
      }
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
