package org.backshift.estimators.report;

import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.header;
import static j2html.TagCreator.input;
import static j2html.TagCreator.main;
import static j2html.TagCreator.noscript;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.report.Contents.Group;

/** The visible part of a page: its title, the overview, the list of groups and their details. */
final class Body {
  private Body() {}

  static DomContent of(Contents contents) {
    return main(
        header(span("Backshift").withClass("brand"), h1(contents.title())),
        noscript(p("Charts and the list of series need JavaScript.").withClass("warning")),
        Markup.section(contents.overview()),
        contents.total() == 1 ? onlyGroup(contents) : groups(contents),
        footer("Made by Backshift. The output tables hold every value at full precision."));
  }

  private static DomContent onlyGroup(Contents contents) {
    Group group = contents.groups().get(0);
    Section detail =
        group.detail() < 0
            ? Section.builder().verdict(group.status(), group.message()).build()
            : contents.details().get(group.detail());
    return group.name().isEmpty()
        ? Markup.section(detail)
        : each(h2(group.name()), Markup.section(detail));
  }

  private static DomContent groups(Contents contents) {
    List<DomContent> parts = new ArrayList<>();
    if (contents.total() > 0) {
      parts.add(Markup.section(tally(contents)));
      parts.add(list(contents));
    }
    for (Group group : contents.groups()) {
      if (group.detail() >= 0) {
        parts.add(
            section(h2(group.name()), Markup.section(contents.details().get(group.detail())))
                .withId("detail-" + group.detail())
                .withClass("detail")
                .withCondHidden(group.detail() > 0));
      }
    }
    return each(parts.stream());
  }

  private static Section tally(Contents contents) {
    String total = Words.count(contents.total());
    int warned = contents.count(Status.WARNING);
    int failed = contents.count(Status.FAILED);
    if (warned + failed == 0) {
      return Section.builder()
          .verdict(Status.OK, "All " + total + " series came out without a warning.")
          .build();
    }
    List<String> clauses = new ArrayList<>();
    if (failed > 0) {
      clauses.add(Words.count(failed) + " failed");
    }
    if (warned > 0) {
      clauses.add(Words.count(warned) + (warned == 1 ? " has a warning" : " have warnings"));
    }
    return Section.builder()
        .verdict(
            failed > 0 ? Status.FAILED : Status.WARNING,
            "Of " + total + " series, " + Words.list(clauses) + ".")
        .build();
  }

  private static DomContent list(Contents contents) {
    DomContent filters =
        div(
                filter("", "All", contents.total()),
                filter("OK", "OK", contents.count(Status.OK)),
                filter("WARNING", "Warning", contents.count(Status.WARNING)),
                filter("FAILED", "Failed", contents.count(Status.FAILED)),
                input()
                    .withType("search")
                    .withPlaceholder("Find a name or message")
                    .attr("aria-label", "Find a name or message"))
            .withClass("filters");
    DomContent pager =
        div(span(), button("Previous").withId("previous"), button("Next").withId("next"))
            .withClass("pager");
    return section(
            filters,
            table(thead(tr(th("Series"), th("Status"), th("Result"))), tbody()),
            pager,
            p(limits(contents)).withClass("caption"),
            Markup.data(Json.GSON.toJson(contents.groups())))
        .withId("groups")
        .withClass("card");
  }

  private static DomContent filter(String status, String label, int count) {
    return button(label + " " + Words.count(count))
        .withData("status", status)
        .withCondDisabled(count == 0);
  }

  private static String limits(Contents contents) {
    int detailed = contents.details().size();
    String text = detailed > 1 ? "Select an underlined name to see that series in full." : "";
    if (detailed < contents.total() - contents.count(Status.FAILED)) {
      text +=
          " To keep this page quick, "
              + detailed
              + " of the "
              + Words.count(contents.total())
              + " series are shown in full. To see another, run the analysis on its rows alone.";
    }
    if (contents.groups().size() < contents.total()) {
      text +=
          " The list holds "
              + Words.count(contents.groups().size())
              + " series, those with problems before any other. The output tables hold all.";
    }
    return text.strip();
  }
}
