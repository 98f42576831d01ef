package org.backshift.estimators.analysis.response;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.learning.ChangeFigures;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.reading.BehaviourReading;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.Disturbance.Fate;
import org.backshift.estimators.response.LastingChange;
import org.backshift.estimators.response.LastingChange.Kind;
import org.backshift.estimators.response.ModelRoot;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.StoredModel;

/** All that is known of one model's behaviour. */
record Described(
    Response response,
    BehaviourReading facts,
    List<Channel> channels,
    List<double[]> spectra,
    List<ModelRoot> roots,
    SystemJson export,
    List<String> warnings)
    implements Finding {
  static Described of(
      String group,
      StoredModel stored,
      Optional<Supplier<Sample>> data,
      boolean keepsWildValues,
      ResponseOptions options,
      Progress progress) {
    Background background = Background.of(stored, data, keepsWildValues, progress);
    Behaviour behaviour = new Behaviour(stored.dynamicModel(), background.uncertainty());
    Response response = new Response(behaviour, options);
    List<String> outputs = stored.dynamicModel().outputNames();
    List<LastingChange> changes =
        behaviour.lastingChanges(progress).stream()
            .map(
                each ->
                    ChangeFigures.restore(
                        each, outputs.get(each.output()), stored.memory().changes()))
            .toList();
    Described described =
        new Described(
            response,
            new BehaviourReading(
                behaviour, changes, behaviour.modes(progress), new TimeWords(background.step())),
            response.channels(progress),
            response.spectra(progress),
            response.roots(progress),
            SystemJson.of(group, behaviour, background.step(), progress),
            new ArrayList<>(background.warnings()));
    described.addOwnWarnings();
    return described;
  }

  private void addOwnWarnings() {
    String subject = "The model of " + Words.list(model().outputNames());
    if (isUnstable()) {
      warnings.add(
          subject
              + " is not stable (largest pole "
              + Words.number(response.largestPole(), 6)
              + "), so its gains are left empty, and its frequency response and spectrum describe no steady state. Check the signs of typed AR terms, or fit it again held stable.");
    }
    if (channels.stream().anyMatch(channel -> !Matrices.isFinite(channel.step()))) {
      warnings.add(
          subject
              + " has responses that outgrow the largest number, and are left empty from there. Lower the horizon.");
    }
    if (spectra.isEmpty()) {
      warnings.add(
          subject
              + " has no noise variance, so its spectrum is left out. Add a covariance row for each output to get it.");
    }
    if (!response.hasInputZeros()) {
      warnings.add(
          subject
              + " is too large for the zeros of its inputs to be listed. Use fewer signals or lags to get them.");
    }
    if (facts.behaviour().uncertainty().hasSpread() && !response.hasBands()) {
      warnings.add(
          subject
              + " is too large for bands on so many points. Lower the horizon and the number of frequencies (--horizon, --frequencies).");
    }
  }

  DynamicModel model() {
    return facts.behaviour().model();
  }

  /** A pole at 1 that makes a ramp or a creep is no fault. */
  private boolean isUnstable() {
    boolean explained = facts.has(Kind.RAMPS) || facts.has(Kind.CREEPS);
    return facts.has(Kind.NEVER_SETTLES)
        || facts.behaviour().disturbance().fate() == Fate.GROWS
        || (!response.isStable() && !explained);
  }

  boolean settles() {
    return response.isStable() && !facts.has(Kind.RAMPS);
  }

  @Override
  public String headline() {
    String state = facts.behaviour().isDifferenced() ? ", stable after differencing" : ", stable";
    if (isUnstable()) {
      state = ", not stable";
    } else if (facts.has(Kind.RAMPS)) {
      state = ", integrating";
    } else if (!settles() || facts.behaviour().disturbance().fate() == Fate.LINGERS) {
      state = ", at the edge of stability";
    }
    return ModelReading.name(model()) + state;
  }

  List<String> paragraphs() {
    List<String> paragraphs = new ArrayList<>(facts.paragraphs());
    if (model() instanceof ModelAverage average) {
      boolean mixed =
          average.members().stream()
              .anyMatch(member -> member.value().transform() != average.leader().transform());
      paragraphs.add(
          "The responses are the weighted mean of the members'"
              + (mixed ? ", as far as they are on the same scale as the heaviest one" : "")
              + ". Roots and modes are the heaviest member's.");
    } else if (!facts.behaviour().uncertainty().hasSpread()
        && facts.behaviour().uncertainty().rows().isPresent()) {
      paragraphs.add(
          "For confidence bands%s, also give the data that the model was fitted to."
              .formatted(facts.modes().isEmpty() ? "" : " and the intervals of the modes"));
    }
    return paragraphs;
  }

  @Override
  public String reading() {
    return (headline() + ".\n" + String.join("\n", paragraphs())).strip();
  }

  @Override
  public Section section() {
    return new ResponsePage(this).section();
  }
}
