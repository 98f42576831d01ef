package org.backshift.estimators.analysis.response;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.ModelRoot;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.StoredModel;

/** All that is known of one model's behaviour. */
record Described(
    Response response,
    List<Channel> channels,
    List<double[]> spectra,
    List<ModelRoot> roots,
    List<String> warnings)
    implements Finding {
  static Described of(StoredModel stored, ResponseOptions options, Progress progress) {
    Response response = new Response(stored.model(), options);
    List<Channel> channels = response.channels(progress);
    List<String> warnings = new ArrayList<>(stored.warnings());
    String subject = "The model of " + Words.list(stored.model().outputNames());
    if (!response.isStable()) {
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
    if (!stored.model().hasCovariance()) {
      warnings.add(
          subject
              + " has no noise variance, so its spectrum is left out. Add a covariance row for each output to get it.");
    }
    if (!response.hasInputZeros()) {
      warnings.add(
          subject
              + " is too large for the zeros of its inputs to be listed. Use fewer signals or lags to get them.");
    }
    return new Described(
        response, channels, response.spectra(progress), response.roots(progress), warnings);
  }

  ArmaxModel model() {
    return response.model();
  }

  @Override
  public String headline() {
    return ModelReading.name(model()) + (response.isStable() ? ", stable" : ", not stable");
  }

  @Override
  public String reading() {
    return headline() + ".\n" + String.join("\n", ResponseReading.of(this));
  }

  @Override
  public Section section() {
    return new ResponsePage(this).section();
  }
}
