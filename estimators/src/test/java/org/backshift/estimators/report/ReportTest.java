package org.backshift.estimators.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.report.Contents.Group;
import org.backshift.estimators.report.Plot.Tone;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final Report SAMPLE =
      Report.builder("Sample")
          .overview(Section.builder().reading("Two series.").build())
          .group("Düsseldorf", Status.OK, "AR(1)", () -> Samples.everyBlock("</script>"))
          .failedGroup("b", "Column y is constant.")
          .build();

  static Report frozen() throws IOException {
    try (InputStream stored = ReportTest.class.getResourceAsStream("report-format-1.json.gz")) {
      return Report.fromBytes(stored.readAllBytes());
    }
  }

  @Test
  void theStoredFormGivesTheSamePageAndHoldsNoChartLibrary() {
    byte[] stored = SAMPLE.toBytes();

    assertThat(Report.fromBytes(stored).contents()).isEqualTo(SAMPLE.contents());
    assertThat(Report.fromBytes(stored).toHtml())
        .isEqualTo(SAMPLE.toHtml())
        .hasSizeGreaterThan(1_000_000);
    assertThat(stored).hasSizeLessThan(20_000);
  }

  @Test
  void theFirstReleasedFormatIsStillRead() throws IOException {
    Contents contents = frozen().contents();

    assertThat(contents.groups())
        .containsExactly(
            new Group("Düsseldorf", Status.OK, "AR(1)", 0),
            new Group("b", Status.FAILED, "Column y is constant.", -1));
    assertThat(contents.details().get(0).blocks())
        .hasSize(14)
        .contains(
            Blocks.facts("</script>", "</script>", "Rows", "1,200"),
            new Ranking(
                "</script>",
                "</script>",
                "</script>",
                List.of("</script>", "AR(3)", "AR(1)"),
                Values.exact(0, 1.5, 12),
                0));
  }

  @Test
  void aNewerFormatIsRefusedWithTheRemedy() throws IOException {
    byte[] stored = zip("{\"format\": 2, \"groups\": 7}");

    assertThatThrownBy(() -> Report.fromBytes(stored))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Update Backshift");
  }

  @Test
  void damageIsNamed() throws IOException {
    byte[] whole = SAMPLE.toBytes();
    byte[] flipped = whole.clone();
    flipped[whole.length / 2] ^= 4;
    for (byte[] stored :
        List.of(
            new byte[0],
            flipped,
            Arrays.copyOf(whole, whole.length - 9),
            zip("[]"),
            zip("{\"format\": 1}"))) {
      assertThatThrownBy(() -> Report.fromBytes(stored))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void onlyAFewGroupsAreBuiltInFullAndAllProblemsAreListed() {
    List<Integer> built = new ArrayList<>();
    Report.Builder builder = Report.builder("Fleet");
    for (int index = 0; index < 50_000; index++) {
      int number = index;
      builder.group(
          "g" + index,
          index >= 49_900 ? Status.WARNING : Status.OK,
          "",
          () -> {
            built.add(number);
            return Section.builder().reading("Group " + number).build();
          });
    }
    Report report = builder.build();

    assertThat(built).hasSize(24).startsWith(49_900, 0, 49_901, 1);
    assertThat(report.contents().groups())
        .hasSize(20_000)
        .filteredOn(group -> group.status() == Status.WARNING)
        .hasSize(100);
    assertThat(report.toHtml().contains("The list holds 20,000 series")).isTrue();
  }

  @Test
  void longMessagesAreCutOnlyInALongList() {
    String message = "x".repeat(5000);
    Report.Builder builder = Report.builder("Fleet").failedGroup("first", message);
    assertThat(builder.build().contents().groups().get(0).message()).isEqualTo(message);

    for (int index = 1; index < 10_000; index++) {
      builder.failedGroup("g" + index, message);
    }
    assertThat(builder.build().contents().groups().get(0).message()).hasSize(401).endsWith("…");
  }

  @Test
  void largeGroupsAreCappedSooner() {
    double[] noise = new Random(3).doubles(10_000).toArray();
    Section.Builder section = Section.builder();
    for (int chart = 0; chart < 20; chart++) {
      section.add(
          Plot.over("", Domain.rows(), Axis.linear("")).line("", Tone.MODEL, noise).build());
    }
    Report.Builder builder = Report.builder("Fleet");
    for (int index = 0; index < 30; index++) {
      builder.group("g" + index, Status.OK, "", section::build);
    }

    assertThat(builder.build().contents().details()).hasSize(4);
  }

  private static byte[] zip(String json) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream zipped = new GZIPOutputStream(bytes)) {
      zipped.write(json.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
