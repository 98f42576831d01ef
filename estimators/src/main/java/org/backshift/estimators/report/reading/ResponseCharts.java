package org.backshift.estimators.report.reading;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.Channel.Curve;
import org.backshift.estimators.response.Response;

/** The charts of a response, in the time column's units. A chart of one channel has its band. */
public final class ResponseCharts {
  /** A band that reaches zero cannot be drawn on a logarithmic axis. */
  private static final double LOWEST_SHARE = 0.03;

  private final List<String> outputs;
  private final Sizes sizes;
  private final Domain lags;
  private final Domain frequencies;

  public ResponseCharts(Response response, TimeWords time) {
    outputs = response.behaviour().model().outputNames();
    sizes = new Sizes(response.behaviour().transform());
    lags = time.lags(response.horizon());
    double[] cycles = response.frequencies();
    frequencies = time.frequencies(cycles, cycles[0] > 0);
  }

  /** Like each chart below, it takes channels that all lead to one output. */
  public Block step(List<Channel> inputs) {
    Plot plot =
        Plot.over(title("Step response", inputs), lags, change(inputs))
            .window(0, shownLags(inputs))
            .caption(
                "After "
                    + source(inputs)
                    + " rises by 1 and stays there."
                    + (inputs.size() == 1 && inputs.get(0).hasBands()
                        ? " The band takes the model's form as right."
                        : ""));
    if (inputs.size() == 1 && Double.isFinite(inputs.get(0).gain())) {
      plot.level("Steady state", sizes.change(inputs.get(0).gain()));
    }
    return draw(plot, inputs, Curve.STEP, sizes::change);
  }

  public Block impulse(List<Channel> inputs) {
    Plot plot =
        Plot.over(title("Impulse response", inputs), lags, change(inputs))
            .window(0, shownLags(inputs))
            .caption("After " + source(inputs) + " is 1 higher for one row.");
    return draw(plot, inputs, Curve.IMPULSE, sizes::change);
  }

  public Block magnitude(List<Channel> inputs) {
    Axis axis = Axis.log(sizes.inPerCent() ? "Amplitude (%)" : "Amplitude ratio");
    Plot plot =
        Plot.over(title("Frequency response", inputs), frequencies, axis)
            .caption("How far the output swings when " + source(inputs) + " swings by 1.");
    return draw(plot, inputs, Curve.MAGNITUDE, sizes::amplitude);
  }

  public Block phase(List<Channel> inputs) {
    Plot plot =
        Plot.over(title("Phase", inputs), frequencies, Axis.linear("Degrees"))
            .caption(
                "How far the output's swing trails the input's: -360 is one whole swing, and at -180 they move in opposite directions.");
    return draw(plot, inputs, Curve.PHASE, degrees -> degrees);
  }

  public Block noise(List<Channel> noises) {
    String name = output(noises);
    Plot plot =
        Plot.over(
                "Response of " + name + " to noise",
                lags,
                Axis.linear("Change in " + name + (sizes.inPerCent() ? " (%)" : "")))
            .caption(
                "After one unforeseen disturbance of "
                    + (sizes.inPerCent() ? "1%" : "size 1")
                    + (outputs.size() > 1 ? " in the output named." : "."));
    return draw(plot, noises, Curve.IMPULSE, value -> value);
  }

  public Block spectrum(int output, double[] density) {
    String name = outputs.get(output);
    return Plot.over("Noise spectrum of " + name, frequencies, Axis.log("Power"))
        .caption("How the variation that noise causes is spread over slow and fast swings.")
        .halfWidth()
        .line(name, Tone.MODEL, density)
        .build();
  }

  /** A slow pole that an input hardly drives would squeeze its response into a corner. */
  private static int shownLags(List<Channel> inputs) {
    return inputs.stream()
        .mapToInt(
            each ->
                each.settlingLag().stream()
                    .map(lag -> 3 * lag + 10)
                    .findFirst()
                    .orElse(Integer.MAX_VALUE))
        .max()
        .orElseThrow();
  }

  private String output(List<Channel> channels) {
    return outputs.get(channels.get(0).output());
  }

  private String title(String kind, List<Channel> inputs) {
    return kind + " of " + output(inputs) + (inputs.size() == 1 ? " to " + source(inputs) : "");
  }

  private static String source(List<Channel> inputs) {
    return inputs.size() == 1 ? inputs.get(0).source().name() : "an input";
  }

  private Axis change(List<Channel> inputs) {
    return Axis.linear("Change in " + output(inputs) + (sizes.inPerCent() ? " (%)" : ""));
  }

  private static Block draw(
      Plot plot, List<Channel> channels, Curve curve, DoubleUnaryOperator scale) {
    Tone tone = channels.size() == 1 ? Tone.MODEL : Tone.NEXT;
    for (Channel channel : channels) {
      double[] values = channel.values(curve);
      double[] lower = channel.lower(curve);
      if (channels.size() == 1 && Arrays.stream(lower).anyMatch(Double::isFinite)) {
        if (curve == Curve.MAGNITUDE) {
          Arrays.setAll(lower, at -> Math.max(lower[at], LOWEST_SHARE * values[at]));
        }
        plot.band("95% band", tone, map(lower, scale), map(channel.upper(curve), scale));
      }
      plot.line(channel.source().name(), tone, map(values, scale));
    }
    return plot.halfWidth().build();
  }

  private static double[] map(double[] values, DoubleUnaryOperator scale) {
    return Arrays.stream(values).map(scale).toArray();
  }
}
