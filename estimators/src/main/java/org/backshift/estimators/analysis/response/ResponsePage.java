package org.backshift.estimators.analysis.response;

import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.ModelBlocks;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.reading.ResponseCharts;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.ModelRoot;
import org.backshift.estimators.response.ModelRoot.Part;

/** One model's part of the report. */
final class ResponsePage {
  private static final int MOST_OUTPUTS = 6;
  private static final int MOST_LINES = 8;
  private static final int MOST_ZEROS = 500;

  /** Bands would hide each other in one chart, so up to this many pairs get charts of their own. */
  private static final int MOST_BANDED_PAIRS = 12;

  /** Zeros farther out would shrink the unit circle to a dot. */
  private static final double FARTHEST_ZERO = 3;

  private final Described described;
  private final ResponseCharts charts;
  private final Section.Builder section = Section.builder();

  ResponsePage(Described described) {
    this.described = described;
    charts = new ResponseCharts(described.response(), described.facts().time());
  }

  Section section() {
    described.paragraphs().forEach(section::reading);
    section.add(ModelBlocks.equation(described.model())).addAll(described.facts().tables());
    int outputs = described.model().outputNames().size();
    int inputs = described.facts().behaviour().sources().size() - outputs;
    boolean apart = described.response().hasBands() && inputs * outputs <= MOST_BANDED_PAIRS;
    for (int output = 0; output < Math.min(MOST_OUTPUTS, outputs); output++) {
      List<Channel> driven = channels(output, false);
      if (apart) {
        driven.forEach(channel -> addInputCharts(List.of(channel)));
      } else if (!driven.isEmpty()) {
        addInputCharts(driven);
      }
      section.add(charts.noise(channels(output, true)));
      if (!described.spectra().isEmpty()) {
        section.add(charts.spectrum(output, described.spectra().get(output)));
      }
    }
    section.add(described.facts().roots());
    addInputZeros();
    String more =
        outputs > MOST_OUTPUTS || inputs > MOST_LINES
            ? "The charts show the first %s outputs and %s sources. The responses table has them all. "
                .formatted(MOST_OUTPUTS, MOST_LINES)
            : "";
    if (described.response().hasBands() && !apart) {
      more += "The pairs are too many for their bands to be drawn. The responses table has them.";
    }
    if (!more.isEmpty()) {
      section.add(Blocks.note("More in the tables", more.strip()));
    }
    if (!described.export().note().isEmpty()) {
      section.add(Blocks.note("Export", described.export().note()));
    }
    return section.build();
  }

  private List<Channel> channels(int output, boolean noise) {
    return described.channels().stream()
        .filter(
            each ->
                each.output() == output
                    && each.source().noise() == noise
                    && each.firstLag().isPresent())
        .limit(MOST_LINES)
        .toList();
  }

  private void addInputCharts(List<Channel> inputs) {
    section.addAll(
        List.of(
            charts.step(inputs),
            charts.impulse(inputs),
            charts.magnitude(inputs),
            charts.phase(inputs)));
  }

  private void addInputZeros() {
    List<Root> zeros =
        described.roots().stream()
            .filter(root -> root.part() == Part.INPUT)
            .map(ModelRoot::root)
            .toList();
    List<Root> shown =
        zeros.stream().filter(zero -> zero.modulus() < FARTHEST_ZERO).limit(MOST_ZEROS).toList();
    if (!shown.isEmpty()) {
      String caption =
          "A zero beyond 1 on the real axis can make the output move the wrong way at first."
              + (shown.size() < zeros.size()
                  ? " The roots table has " + Words.count(zeros.size() - shown.size()) + " more."
                  : "");
      boolean shared = described.model() instanceof ArmaxModel;
      List<Root> poles =
          described.roots().stream()
              .filter(
                  root ->
                      root.isPole() && (shared ? root.part() == Part.AR : root.input().isPresent()))
              .map(ModelRoot::root)
              .toList();
      section.add(
          Blocks.roots(
              "Poles and zeros of the inputs", caption, poles, "Zeros of the inputs", shown));
    }
  }
}
