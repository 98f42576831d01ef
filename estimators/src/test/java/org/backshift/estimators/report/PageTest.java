package org.backshift.estimators.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.backshift.estimators.report.Samples.values;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.backshift.estimators.report.Plot.Tone;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The blocks and the list of groups, in a real browser. */
@ExtendWith(Browser.Resolver.class)
class PageTest {
  @BeforeAll
  static void needsBrowser() {
    Browser.skipUnlessInstalled();
  }

  @Test
  void drawsEveryKindOfBlock(Browser browser) {
    browser.check("blocks", Report.of("Blocks", Samples.everyBlock("flow")));

    assertThat(browser.tooltips())
        .hasSize(10)
        .contains("flow 2020-01-01flow: 5095% interval: 48 to 52");
    assertThat(browser.drawnTexts()).contains("2022", "100%", "1e-22", "best, chosen", "+12");
  }

  @Test
  void drawsTheFirstReleasedFormat(Browser browser) throws IOException {
    browser.check("format-1", ReportTest.frozen());

    assertThat(browser.tooltips()).hasSize(10).doesNotContain("");
  }

  @Test
  void namesStayText(Browser browser) {
    String name = String.join("", Samples.AWKWARD_NAMES.subList(0, 3));
    String longer = String.join("", Samples.AWKWARD_NAMES);
    browser.check(
        "names",
        Report.builder(longer)
            .group(longer, Status.WARNING, longer, () -> Samples.everyBlock(name))
            .failedGroup(name, longer)
            .build());

    assertThat(browser.texts("h1, h2, #groups td button")).hasSize(3).containsOnly(longer);
    assertThat(browser.texts(".detail :is(.reading, .verdict, .warning, .note p)"))
        .containsOnly(name);
    assertThat(browser.texts(".key button")).contains(name);
    assertThat(browser.tooltips()).filteredOn(tooltip -> tooltip.contains(name)).hasSize(9);
    assertThat(browser.drawnTexts()).contains(name);
  }

  @Test
  void theInspectionFindsEachKindOfFault(Browser browser) {
    Block flat =
        Plot.over("Empty", Domain.rows(), Axis.linear("y"))
            .line("y", Tone.MODEL, new double[] {1, 2})
            .build();
    String page = Report.of("Faults", Section.builder().add(flat).build()).toHtml();
    String faults =
        "<b style='display:block;width:900px'>NaN</b><img src='absent.png'>"
            + "<script>seriesOf = () => ({type: 'line', data: []}); absent()</script></body>";
    browser.open(
        "faults",
        page.substring(0, page.lastIndexOf("</body>")).replaceFirst("<meta http-equiv[^>]*>", "")
            + faults);
    browser.element("h1").click();
    browser.strings("document.querySelector('.surface').style.width = '300px'; return []");

    assertThat(String.join("\n", browser.problems()))
        .contains(
            "Markup from text: B",
            "wider than the window",
            "absent is not defined",
            "Requested",
            "No marks: Empty",
            "Unreadable");
  }

  @Test
  void stackedAreasRestOnEachOtherAndTheLegendHidesOne(Browser browser) {
    Block chart =
        Plot.over("Shares", Domain.rows(), Axis.share("p"))
            .stacked("a", new double[] {0.25, 0.5})
            .stacked("b", new double[] {0.75, 0.5})
            .build();
    String tops =
        "return echarts.getInstanceByDom(document.querySelector('.surface')).getOption().series.map(area => area.data.map(point => point[1]).join())";
    browser.check("stack", Report.of("Stack", Section.builder().add(chart).build()));

    assertThat(browser.strings(tops)).containsExactly("0.25,0.5", "1,1");
    browser.element(".key button").click();
    assertThat(browser.strings(tops)).containsExactly("0.75,0.5");
  }

  @Test
  void axesStayReadableAtAnyScale(Browser browser) {
    Section.Builder section = Section.builder();
    for (double[] offsetAndSize : new double[][] {{0, 1e-12}, {1e9, 0.01}, {0, 1e25}, {7, 0}}) {
      double[] wave = values(50, row -> offsetAndSize[0] + offsetAndSize[1] * Math.sin(row / 3.0));
      section.add(
          Plot.over("Wave", Domain.rows(), Axis.linear("y"))
              .halfWidth()
              .line("y", Tone.MODEL, wave)
              .build());
    }
    section.add(
        Plot.over("One row", Domain.rows(), Axis.linear("y"))
            .halfWidth()
            .line("y", Tone.MODEL, new double[] {3})
            .build());
    section.add(
        Plot.over("No rows", Domain.rows(), Axis.linear("y"))
            .halfWidth()
            .line("y", Tone.MODEL, new double[] {Double.NaN})
            .build());
    Domain morning = new Domain(Axis.time("clock"), row -> 36e5 * (8 + row));
    section.add(
        Plot.over("Nearly flat", morning, Axis.log("y"))
            .line("y", Tone.MODEL, new double[] {0.11, 0.112, 0.113})
            .build());
    Domain years =
        new Domain(
            Axis.time("date"), row -> LocalDate.of(1959 + 25 * row, 4, 1).toEpochDay() * 864e5);
    section.add(
        Plot.over("Fifty years", years, Axis.linear("y"))
            .line("y", Tone.MODEL, new double[] {1, 3, 2})
            .build());
    browser.check("scales", Report.of("Scales", section.build()));

    assertThat(browser.drawnTexts())
        .contains("5e-13", "1,000,000,000.005", "5e24", "0.1", "09:00", "1960", "2000")
        .doesNotContain("0.11");
    assertThat(browser.text()).contains("no values to draw", "clock (08:00 to 10:00)");
  }

  @Test
  void problemGroupsAreFoundAmongTenThousand(Browser browser) {
    Report.Builder builder = Report.builder("Fleet");
    for (int index = 0; index < 10_000; index++) {
      String name = "sensor " + index;
      Block chart =
          Plot.over(name, Domain.rows(), Axis.linear("y"))
              .line("y", Tone.MODEL, new double[] {1, 3, 2})
              .build();
      if (index == 9_876) {
        builder.failedGroup(name, "Column y is constant.");
      } else {
        builder.group(
            name,
            index == 7_000 ? Status.WARNING : Status.OK,
            "AR(1)",
            () -> Section.builder().add(chart).build());
      }
    }
    browser.check("fleet", builder.build());

    assertThat(names(browser)).hasSize(10).startsWith("sensor 9876", "sensor 7000", "sensor 0");
    assertThat(browser.texts("h2")).containsExactly("sensor 7000");
    assertThat(browser.text())
        .contains(
            "Of 10,000 series, 1 failed and 1 has a warning.",
            "24 of the 10,000 series are shown in full");
    browser.element("#next").click();
    browser.element("#groups td button").click();
    assertThat(browser.texts("h2, h3")).containsExactly("sensor 8", "sensor 8");
    browser.element("#groups input").sendKeys("CONSTANT");
    assertThat(names(browser)).containsExactly("sensor 9876");
    browser.element("[data-status=OK]").click();
    assertThat(names(browser)).isEmpty();
    assertThat(browser.problems()).isEmpty();
  }

  private static List<String> names(Browser browser) {
    return browser.texts("#groups td:first-child");
  }
}
