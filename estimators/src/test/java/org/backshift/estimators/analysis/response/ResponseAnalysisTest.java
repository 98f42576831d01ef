package org.backshift.estimators.analysis.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class ResponseAnalysisTest {
  private static final String HEADER = "group,term,output,source,lag,value\n";
  private static final String TANK =
      "tank,ar,level,level,1,0.75\ntank,input,level,flow,2,-0.5\ntank,covariance,level,level,0,4\n";

  private static Result run(Table models, ResponseOptions options) {
    return new ResponseAnalysis(options).run(Map.of(Analysis.MODEL, models), Progress.NONE);
  }

  private static Result run(String rows) {
    return run(Tables.parse(HEADER + rows), ResponseOptions.defaults());
  }

  private static Table rows(Result result, String response, String type) {
    return Tables.where(
        Tables.where(result.table("responses"), "response", response), "source_type", type);
  }

  @Test
  void describesATypedModel() {
    Result result = run(TANK);

    // By hand: the gain is -0.5 / (1 - 0.75), and the spectrum ends at 4 / 1.75^2.
    assertThat(rows(result, "gain", "input").column("value").toNumbers()).containsExactly(-2);
    assertThat(rows(result, "step", "input").column("value").toNumbers())
        .startsWith(0, 0, -0.5, -0.875);
    assertThat(rows(result, "spectrum", "noise").column("value").number(199))
        .isCloseTo(4 / 3.0625, within(1e-12));
    assertThat(Tables.first(rows(result, "frequency", "input"), "phase"))
        .isCloseTo(-180, within(3.0));
    assertThat(Tables.cells(result.table("roots")))
        .singleElement()
        .satisfies(root -> assertThat(root).startsWith("tank", "pole", "ar", "level", "", "0.75"));
    assertThat(result.reading()).contains("When flow rises by 1", "2 rows later", "ends 2 lower");
    assertThat(result.warnings()).isEmpty();
    assertThat(result.variables()).containsEntry("backshift_stable", true);
    assertThat(result.report().toHtml())
        .contains("Step response of level", "Noise spectrum of level");
  }

  @Test
  void timesAndFrequenciesTakeTheUnitsOfTheStoredStep() {
    // Poles at 0.9 exp(±i pi / 2): a turn in 4 rows, which are 0.02 s apart.
    Result result = run(",time_step,y,0.02 seconds,,1\n,ar,y,y,2,-0.81\n,input,y,u,6,1\n");

    assertThat(Tables.first(rows(result, "dead_time", "input"), "value"))
        .isCloseTo(0.1, within(1e-12));
    assertThat(rows(result, "step", "input").column("time").number(3))
        .isCloseTo(0.06, within(1e-12));
    assertThat(Tables.first(result.table("roots"), "frequency_in_unit"))
        .isCloseTo(12.5, within(1e-9));
    assertThat(Tables.first(result.table("modes"), "frequency"))
        .isCloseTo(Math.hypot(Math.log(0.9), Math.PI / 2) / (2 * Math.PI * 0.02), within(1e-9));
    assertThat(Tables.texts(result.table("modes"), "frequency_unit")).containsExactly("Hz");
    assertThat(result.reading()).contains("the dead time is 0.1 seconds", "swings at 12.5 Hz");
    assertThat(result.report().toHtml()).contains("Seconds later");
  }

  @Test
  void effectsOnALogarithmAreInPerCent() {
    Result result = run(",logarithm,y,,,1\n,effect,y,u,0,0.1\n,denominator,y,u,1,0.5\n");

    Table gain = rows(result, "gain", "input");
    assertThat(Tables.first(gain, "value")).isCloseTo(100 * (Math.exp(0.2) - 1), within(1e-9));
    assertThat(Tables.texts(gain, "value_unit")).containsExactly("%");
    assertThat(Tables.texts(result.table("roots"), "term")).containsExactly("denominator");
    assertThat(result.report().toHtml()).contains("Change in y (%)");
  }

  @Test
  void exportsTheSystemAsJson() {
    // By hand: the observer form of -0.5 B^2 / (1 - 0.75 B).
    assertThat(Tables.texts(run(TANK).table("systems"), "json").get(0))
        .contains(
            "\"A\":[[0.75,1.0],[0,0]],\"B\":[[0],[-0.5]],\"C\":[[1.0,0]],\"D\":[[0]],\"K\":[[0.75],[0]]",
            "\"numerator\":[0,0,-0.5],\"denominator\":[1.0,-0.75,0]");
  }

  @Test
  void specsAndVariablesAreKnownBeforehand() {
    Analysis analysis = new ResponseAnalysis(ResponseOptions.defaults());
    Result result = run(TANK);

    assertThat(analysis.variables().keySet()).isEqualTo(result.variables().keySet());
    assertThat(analysis.outputSpecs(Map.of(Analysis.MODEL, ModelTable.spec(List.of("level")))))
        .containsOnlyKeys("responses", "roots", "modes", "systems")
        .allSatisfy((name, spec) -> assertThat(result.table(name).spec()).isEqualTo(spec));
  }

  @Test
  void warnsOfTheGroupThatIsUnstableOrHasNoVariance() {
    Result result = run(TANK + "fire,ar,heat,heat,1,1e10\n");

    assertThat(String.join(" ", result.warnings()))
        .contains("fire", "not stable", "no noise variance", "outgrow")
        .doesNotContain("tank");
    assertThat(Tables.texts(rows(result, "spectrum", "noise"), "group")).containsOnly("tank");
    assertThat(
            Tables.where(rows(result, "gain", "noise"), "group", "fire")
                .column("value")
                .isMissing(0))
        .isTrue();
    assertThat(result.variables()).containsEntry("backshift_stable", false);
    assertThat(result.report().toHtml()).contains("not stable");
  }

  @Test
  void takesALearnersDifferencedModel() {
    Table data = Table.of(Column.numbers("y", Tables.autoregression(1, 200, 1)));
    Table model =
        Tables.run(Tables.arma(0, 0, DataOptions.DEFAULT.withDifference(1)), data).table("model");

    Result result = run(model, ResponseOptions.defaults());

    // A random walk keeps every disturbance.
    assertThat(rows(result, "impulse", "noise").column("value").toNumbers()).containsOnly(1);
    assertThat(Tables.texts(result.table("roots"), "term")).containsExactly("differencing");
    assertThat(result.reading()).contains("for good");
  }

  @Test
  void anInputThatNeverReachesAnOutputHasGainZero() {
    Result result = run(",ar,a,b,1,0.5\n,input,a,u,1,1\n,input,b,v,300,3\n");

    Table gains = rows(result, "gain", "input");
    assertThat(Tables.where(gains, "source", "u").column("value").toNumbers())
        .containsExactly(1, 0);
    assertThat(Tables.where(gains, "source", "v").column("value").toNumbers())
        .containsExactly(1.5, 3);
    assertThat(result.reading()).contains("301 rows later");
  }

  @Test
  void leavesOutTheZerosOfAVeryLongInputAndSaysSo() {
    Result result = run(",input,y,u,0,1\n,input,y,u,900,1\n,covariance,y,y,0,1\n");

    assertThat(result.warnings()).singleElement().asString().contains("too large for the zeros");
    assertThat(Tables.first(rows(result, "gain", "input"), "value")).isEqualTo(2);
  }

  @Test
  void refusesWhatItCannotDescribe() {
    assertThatThrownBy(() -> run(""))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("no model");
    assertThatThrownBy(() -> ResponseOptions.builder().horizon(0).build())
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> ResponseOptions.builder().frequencies(1).build())
        .isInstanceOf(InputException.class);
    Table many =
        Tables.parse(
            HEADER
                + IntStream.range(0, 30)
                    .mapToObj(group -> group + ",ar,y,y,1,0.5\n")
                    .collect(Collectors.joining()));
    assertThatThrownBy(() -> run(many, ResponseOptions.builder().horizon(1_000_000).build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Lower the horizon");
  }

  @Test
  void canBeCancelled() {
    Progress cancelled =
        () -> {
          throw new CancelledException();
        };
    assertThatThrownBy(
            () ->
                new ResponseAnalysis(ResponseOptions.defaults())
                    .run(Map.of(Analysis.MODEL, Tables.parse(HEADER + TANK)), cancelled))
        .isInstanceOf(CancelledException.class);
  }
}
