package org.backshift.estimators.report;

import static j2html.TagCreator.dd;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.span;
import static j2html.TagCreator.sub;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.var;

import j2html.tags.DomContent;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The HTML of a section and its blocks. All text goes through j2html, which escapes it. */
final class Markup {
  private static final Pattern NUMBER =
      Pattern.compile("(below |[<>] ?)?[-+]?[0-9][0-9,.e+± -]*%?|n/a|");

  private static final int MAX_OPEN_SUMMANDS = 50;

  private Markup() {}

  static DomContent section(Section section) {
    String verdict = "verdict " + section.status().name().toLowerCase(Locale.ROOT);
    return each(
        unlessEmpty(section.headline(), p(section.headline()).withClass(verdict)),
        each(section.reading(), paragraph -> p(paragraph).withClass("reading")),
        each(section.warnings(), warning -> p(warning).withClass("warning")),
        div(each(section.blocks(), Markup::block)).withClass("blocks"));
  }

  /** Takes only what {@link Json} wrote. */
  static DomContent data(String json) {
    return script(rawHtml(json)).withType("application/json");
  }

  private static DomContent block(Block block) {
    if (block instanceof Chart chart) {
      return card(
          chart.half() ? "figure half" : "figure",
          chart.title(),
          chart.caption(),
          div(data(Json.GSON.toJson(chart, Block.class))).withClass("chart"));
    }
    if (block instanceof Equation equation) {
      return card("equation", equation.title(), equation.caption(), lines(equation.lines()));
    }
    if (block instanceof TextTable table) {
      return card("table", table.title(), table.caption(), grid(table));
    }
    if (block instanceof Facts facts) {
      return dl(numbered(
              facts.labels().size(),
              index -> div(dt(facts.labels().get(index)), dd(facts.values().get(index)))))
          .withClass("facts");
    }
    Note note = (Note) block;
    return card("note", note.title(), "", p(note.text()));
  }

  private static DomContent card(String kind, String title, String caption, DomContent content) {
    return div(
            unlessEmpty(title, h3(title)),
            content,
            unlessEmpty(caption, p(caption).withClass("caption")))
        .withClass("card " + kind);
  }

  /** Long equations after the first are folded away, or they would bury the charts. */
  private static DomContent lines(List<Equation.Line> lines) {
    long summands =
        lines.stream()
            .flatMap(line -> line.parts().stream())
            .mapToLong(part -> part.summands().size())
            .sum();
    if (lines.size() == 1 || summands <= MAX_OPEN_SUMMANDS) {
      return each(lines, Markup::line);
    }
    List<Equation.Line> rest = lines.subList(1, lines.size());
    return each(
        line(lines.get(0)),
        details(summary(Words.count(rest.size(), "more equation")), each(rest, Markup::line)));
  }

  private static DomContent line(Equation.Line line) {
    DomContent parts =
        each(
            line.parts(),
            part ->
                div(
                        div(each(part.summands(), Markup::summand)).withClass("sum"),
                        span(part.label()).withClass("role"))
                    .withClass("part"));
    return div(
            div(summand(line.left()), text("=")).withClass("left"), div(parts).withClass("parts"))
        .withClass("line");
  }

  private static DomContent summand(Equation.Summand summand) {
    return each(
        span(
                unlessEmpty(summand.sign(), text(summand.sign() + " ")),
                unlessEmpty(summand.factor(), span(summand.factor() + " ").withClass("factor")),
                unlessEmpty(summand.symbol(), var(summand.symbol())),
                unlessEmpty(summand.subscript(), sub(summand.subscript())),
                unlessEmpty(summand.time(), span(summand.time()).withClass("time")))
            .withClass("summand"),
        text(" "));
  }

  private static DomContent grid(TextTable table) {
    List<String> alignments =
        IntStream.range(0, table.header().size())
            .mapToObj(column -> isNumeric(table, column) ? "number" : "words")
            .toList();
    DomContent header =
        numbered(
            alignments.size(),
            column -> th(table.header().get(column)).withClass(alignments.get(column)));
    DomContent rows =
        each(
            table.rows(),
            row ->
                tr(
                    numbered(
                        alignments.size(),
                        column -> td(row.get(column)).withClass(alignments.get(column)))));
    return div(table(thead(tr(header)), tbody(rows))).withClass("scroll");
  }

  private static boolean isNumeric(TextTable table, int column) {
    return table.rows().stream().allMatch(row -> NUMBER.matcher(row.get(column)).matches());
  }

  private static DomContent numbered(int count, IntFunction<DomContent> content) {
    return each(IntStream.range(0, count).mapToObj(content));
  }

  private static DomContent unlessEmpty(String text, DomContent content) {
    return text.isEmpty() ? text("") : content;
  }
}
