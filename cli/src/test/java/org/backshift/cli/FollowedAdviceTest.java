package org.backshift.cli;

import static org.backshift.cli.AdviceCases.follow;
import static org.backshift.cli.AdviceCases.numberAfter;
import static org.backshift.cli.AdviceCases.run;
import static org.backshift.cli.AdviceCases.test;
import static org.backshift.cli.AdviceCases.told;
import static org.backshift.cli.AdviceRecords.ar;
import static org.backshift.cli.AdviceRecords.disturbed;
import static org.backshift.cli.AdviceRecords.filtered;
import static org.backshift.cli.AdviceRecords.loop;
import static org.backshift.cli.AdviceRecords.ma;
import static org.backshift.cli.AdviceRecords.noise;
import static org.backshift.cli.AdviceRecords.plant;
import static org.backshift.cli.AdviceRecords.rows;
import static org.backshift.cli.AdviceRecords.scaled;
import static org.backshift.cli.AdviceRecords.seasonal;
import static org.backshift.cli.AdviceRecords.table;
import static org.backshift.cli.AdviceRecords.values;
import static org.backshift.cli.AdviceRecords.with;
import static org.backshift.cli.AdviceRecords.withCell;
import static org.backshift.cli.AdviceRecords.withDays;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Draws each kind of advice, and follows it: the next run must succeed, and no longer give it. A
 * new kind of advice gets a case here.
 */
class FollowedAdviceTest {
  private static final String ARX = "armax --inputs u --na 1 --nb 1 --nc 0 --delay 1";
  private static final String WHITE = "armax --na 0 --nc 0";
  private static final String AR1 = "ar --order 1";
  private static final Table STEADY = ar(200, 0.6);
  private static final Table WALK = ar(200, 1);
  private static final Table PLANT = plant(300, 0.6, 1);

  private static Table growth() {
    double[] logs = filtered(scaled(noise(150, 2), 0.05, 0.03), 1);
    return table(150, row -> 100 * Math.exp(logs[row]));
  }

  /** A step test of a plant with a time constant of 100 rows. */
  private static Table slow(int rows) {
    double[] noise = noise(rows, 3);
    return with(
        table(rows, row -> 1 - Math.exp(-Math.max(0, row - 10) / 100.0) + 0.003 * noise[row]),
        "u",
        values(rows, row -> row < 10 ? 0 : 1));
  }

  /** A lightly damped swing of 200 rows. */
  private static Table ringing() {
    double[] input = noise(6000, 2);
    double[] drive = values(6000, row -> row == 0 ? 0 : input[row - 1]);
    double[] noise = noise(6000, 3);
    double[] swing =
        filtered(
            values(6000, row -> drive[row] + 0.1 * noise[row]),
            2 * 0.998 * Math.cos(Math.PI / 100),
            -0.998 * 0.998);
    return with(table(swing), "u", input);
  }

  private static Table averaged(Table table, int rows) {
    Function<String, double[]> means =
        name -> {
          double[] all = table.column(name).toNumbers();
          return values(
              all.length / rows,
              row -> Arrays.stream(all, row * rows, (row + 1) * rows).sum() / rows);
        };
    return with(table(means.apply("y")), "u", means.apply("u"));
  }

  @TestFactory
  Stream<DynamicTest> ofTrendsAndSeasons() {
    Table events = with(ar(200, 0.8), "u", values(200, row -> row % 23 == 5 ? 1 : 0));
    Table holidays =
        with(
            events,
            "y",
            values(
                200, row -> events.column("y").number(row) - 12 * events.column("u").number(row)));
    return Stream.of(
        told("trend or wander", run(WALK, AR1)),
        told("trend or wander", run(WALK, "order --max-na 2 --max-nc 1")),
        told("trend or wander", run(WALK, "armax --na 1 --nc 0")),
        told("trend or wander", run(WALK, "armmax --na 1 --nc 0")),
        told("set the differences to 2", run(ar(200, 2, -1), AR1 + " --difference 1")),
        follow(
            "take the logarithm if they grow",
            run(growth(), "armax --na 1 --nc 0"),
            run -> run.with("--difference 1, --transform log")),
        told("without fading", run(seasonal(120, 4), "ar --max-order 6")),
        told("is unstable", run(ar(120, 1.02), "armax --na 1 --nc 0")),
        follow(
            "is unstable", run(ar(120, 1.03), "armax --na 1 --nc 0"), run -> run.with("--stable")),
        follow(
            "too much differencing",
            run(ma(200), "armax --na 0 --nc 1 --difference 1"),
            run -> run.without("--difference")),
        told(
            "undoes a difference",
            run(ma(200), "armax --na 0 --nc 1 --difference 1 --seasonal 0,1 --period 4")),
        told("seasonal terms should predict better", run(seasonal(120, 4), WHITE + " --season 4")),
        told(
            "beyond what the inputs explain",
            run(
                    withDays(disturbed(seasonal(140, 7).column("y").toNumbers()), 1),
                    ARX + " --time date")
                .with("--na 7")),
        told(
            "linger through the AR part",
            run(holidays, "armax --inputs u --na 1 --nb 1 --nc 0 --delay 0")),
        told("need a period", run(STEADY, "armax --na 1 --nc 0 --seasonal 0,1")),
        told(
            "Seasonal terms with a period of 12",
            run(rows(STEADY, 0, 12), WHITE + " --seasonal 1,1 --period 12")));
  }

  @TestFactory
  Stream<DynamicTest> ofTheSearch() {
    double[] jitter = noise(100, 2);
    Table swing = table(100, row -> Math.sin(row) + 0.05 * jitter[row]);

    Table third = ar(300, 0.2, 0.1, -0.6);
    return Stream.of(
        follow(
            "Raise the highest order",
            run(third, "ar --max-order 3"),
            run -> run.with("--max-order 8")),
        follow(
            "edge of the search",
            run(third, "order --max-na 3 --max-nc 1"),
            run -> run.with("--max-na 5")),
        follow(
            "edge of the search",
            run(third, "armax --max-na 3 --max-nc 1"),
            run -> run.with("--max-na 5")),
        follow(
            "higher ones were not tried",
            run(rows(swing, 0, 9), "order --max-na 4 --max-nc 1"),
            run -> run.on(swing)),
        follow(
            "The root was held inside",
            run(ma(61), "order --max-na 1 --max-nc 1 --difference 1"),
            run -> run.without("--difference")),
        follow(
            "Switch refinement on",
            run(ar(100, 1.05), "order --max-na 1 --max-nc 0 --no-refine"),
            run -> run.without("--no-refine")),
        follow(
            "within a millionth",
            run(table(100, row -> 1e7 * row + jitter[row]), "order --max-na 2 --max-nc 1"),
            run -> run.with("--difference 1")),
        follow(
            "under the threshold",
            run(STEADY, "order --rule threshold --threshold 1e-12 --max-na 2 --max-nc 1"),
            run -> run.without("--threshold").with("--rule bic")),
        follow(
            "beyond the longest delay",
            run(plant(300, 0.6, 25), "armax --inputs u --na 1 --nc 0 --max-delay 5"),
            run -> run.without("--max-delay")),
        follow(
            "the model has no input terms",
            run(with(STEADY, "u", noise(200, 11)), "armax --inputs u --na 1 --nc 0"),
            run -> run.with("--nb 1, --delay 1")),
        follow(
            "a lower MA order", run(ma(60, -1), "armax --na 1 --nc 3"), run -> run.with("--nc 0")),
        follow(
            "is the highest that is tried",
            run(seasonal(300, 10), "armmax --nc 0"),
            run -> run.with("--season 10, --na 1")),
        told(
            "far from white",
            run(
                disturbed(scaled(filtered(noise(300, 3), 0.9), 0.1, 0)),
                "armax --inputs u --structure output-error --nb 1 --nf 1 --delay 1")));
  }

  @TestFactory
  Stream<DynamicTest> ofPlants() {
    Table pair =
        with(
            plant(70, 0.6, 1),
            "z",
            disturbed(scaled(noise(70, 4), 0.1, 0)).column("y").toNumbers());
    Table longPair =
        with(
            plant(600, 0.6, 1),
            "z",
            disturbed(scaled(noise(600, 4), 0.1, 0)).column("y").toNumbers());
    AdvisedRun ringing = run(ringing(), ARX).with("--na 2");
    String outputError = "armax --inputs u --structure output-error --nb 1 --nf 1 --delay 1";
    Table late = with(PLANT, "z", plant(300, 0.5, 40).column("y").toNumbers());

    return Stream.of(
        follow(
            "cannot show how the plant answers",
            run(loop(600, 0), "armax --inputs u --na 1 --nb 1 --nc 1"),
            run -> run.on(loop(600, 1))),
        told(
            "will probably predict new rows badly",
            run(pair, "armax --outputs y,z --inputs u --na 3 --nb 3 --nc 3 --delay 1")),
        follow(
            "the gains are rough",
            run(
                rows(pair, 0, 40),
                "armax --outputs y,z --inputs u --max-na 2 --max-nb 2 --max-nc 1"),
            run -> run.on(longPair)),
        follow(
            "much later than on another output",
            run(late, "armax --outputs y,z --inputs u --na 1 --nb 1 --nc 0"),
            run -> run.with("--outputs z")),
        told(
            "There is a drift",
            run(disturbed(scaled(ar(600, 1).column("y").toNumbers(), 0.15, 0)), ARX)
                .with("--nc 1")),
        follow(
            "does not settle within the record",
            run(slow(60), outputError),
            run -> run.on(slow(600))),
        test(
            "Average every",
            ringing,
            messages ->
                ringing.on(averaged(ringing.data(), numberAfter("Average every", messages)))),
        told(
            "suits only the rows",
            run(pair, "armax --outputs y,z --inputs u --na 3 --nb 3 --nc 3 --delay 1")
                .then("residuals")),
        told("wild value", run(withCell(PLANT, "y", 50, -9999), ARX)),
        follow(
            "is constant in the rows",
            run(with(PLANT, "v", new double[300]), ARX).with("--inputs u,v"),
            run -> run.with("--inputs u")));
  }

  @TestFactory
  Stream<DynamicTest> ofRefusedFits() {
    Table few = rows(STEADY, 0, 6);
    Table copied = with(PLANT, "v", scaled(PLANT.column("u").toNumbers(), 2, 1));
    double[] other = noise(300, 12);
    Table summed =
        with(
            with(PLANT, "v", other),
            "w",
            values(300, row -> other[row] + PLANT.column("u").number(row)));
    Table positive = table(scaled(STEADY.column("y").toNumbers(), 1, 50));
    Table reversed = withDays(STEADY, -1);
    return Stream.of(
        follow("Lower the order", run(few, "ar --order 5"), run -> run.with("--order 1")),
        follow(
            "lower the orders", run(few, "armax --na 4 --nc 2"), run -> run.with("--na 1, --nc 0")),
        follow("lower the orders", run(few, "armmax --na 5 --nc 1"), run -> run.on(STEADY)),
        follow(
            "too few values to compare orders",
            run(rows(STEADY, 0, 3), "order --max-na 1 --max-nc 1"),
            run -> run.on(STEADY)),
        follow(
            "too few rows for this model",
            run(rows(PLANT, 0, 6), ARX).with("--structure box-jenkins, --nf 1, --na 3"),
            run -> run.on(PLANT)),
        follow("rests on only", run(few, AR1), run -> run.on(STEADY)),
        follow(
            "differencing leaves none",
            run(few, AR1 + " --season 12"),
            run -> run.without("--season")),
        told("none is left to fit", run(rows(STEADY, 0, 5), "ar --order 0 --holdout 0.9")),
        follow(
            "could be scored",
            run(
                with(
                    PLANT,
                    "u",
                    values(300, row -> row > 280 ? Double.NaN : PLANT.column("u").number(row))),
                ARX + " --holdout 0.02"),
            run -> run.with("--holdout 0.3")),
        follow(
            "is a weighted sum",
            run(summed, ARX).with("--inputs u,v,w"),
            run -> run.with("--inputs u,v")),
        follow(
            "has no values",
            run(with(PLANT, "v", values(300, row -> Double.NaN)), ARX).with("--inputs u,v"),
            run -> run.with("--inputs u")),
        follow(
            "Give one for all inputs",
            run(PLANT, ARX + " --structure box-jenkins --nf 1,1"),
            run -> run.with("--nf 1")),
        follow(
            "nothing can be learned",
            run(with(PLANT, "u", new double[300]), ARX),
            run -> run.on(PLANT)),
        follow(
            "change its unit",
            run(table(scaled(noise(50, 1), 1e-90, 0)), AR1),
            run -> run.on(table(noise(50, 1)))),
        follow(
            "cannot be told apart",
            run(copied, ARX).with("--inputs u,v"),
            run -> run.with("--inputs u")),
        follow(
            "no logarithm",
            run(withCell(positive, "y", 9, 0), AR1 + " --transform log --keep-wild-values"),
            run -> run.without("--transform")),
        follow(
            "no logarithm",
            run(withCell(positive, "y", 9, 0), AR1 + " --transform log --keep-wild-values"),
            run -> run.on(withCell(positive, "y", 9, Double.NaN))),
        follow(
            "cannot be left unrefined",
            run(PLANT, ARX + " --structure regression --no-refine"),
            run -> run.without("--no-refine")),
        follow(
            "by its inputs alone",
            run(PLANT, "armax --structure output-error --nb 1 --nf 1"),
            run -> run.with("--inputs u")),
        follow(
            "no AR or MA order",
            run(PLANT, ARX + " --structure output-error --nf 1"),
            run -> run.with("--structure box-jenkins")),
        told(
            "threshold rule cannot",
            run(
                seasonal(60, 4),
                "order --rule threshold --seasonal 1,0 --period 4 --max-na 1 --max-nc 1")),
        follow("newest to oldest", run(reversed, AR1), run -> run.with("--time date")));
  }

  @TestFactory
  Stream<DynamicTest> ofTheResidualTest() {
    Table shifted = table(scaled(STEADY.column("y").toNumbers(), 1, 3));
    Table changed = with(PLANT, "y", scaled(PLANT.column("y").toNumbers(), 1.2, 0));
    Table noisier = table(scaled(STEADY.column("y").toNumbers(), 2, 0));
    double[] echo = new double[9];
    echo[8] = 0.3;
    AdvisedRun moving = run(ma(100, -0.97), "armax --na 0 --nc 1");
    return Stream.of(
        told("follow their own past", run(ma(300, 0.7), WHITE).then("residuals")),
        told(
            "depends on y at lag 2",
            run(with(PLANT, "y", filtered(PLANT.column("y").toNumbers(), -0.5)), ARX)
                .then("residuals")),
        told("own past at lag 9", run(ma(300, echo), WHITE).then("residuals")),
        told("acts on y at lag", run(plant(300, 0.6, 1, 4), ARX).then("residuals")),
        told("starts to act on y", run(plant(300, 0.6, 50), ARX).then("residuals")),
        told("Refit with a season of 30", run(seasonal(240, 30), WHITE).then("residuals")),
        told(
            "set the seasonal orders",
            run(seasonal(150, 6), WHITE + " --season 6").then("residuals")),
        told(
            "Give the noise a model",
            run(
                    disturbed(scaled(filtered(noise(300, 3), 0.7), 0.1, 0)),
                    "armax --inputs u --structure output-error --nb 1 --nf 1 --delay 1")
                .then("residuals")),
        told(
            "errors grow with the level",
            run(growth(), WHITE + " --difference 1").then("residuals")),
        told(
            "describes the controller and not the plant",
            run(loop(900, 0.5), "armax --inputs u --na 1 --nb 2 --nc 1 --delay 0")
                .then("residuals")),
        follow(
            "Refit with an intercept",
            run(table(scaled(noise(200, 1), 1, 1)), WHITE + " --no-intercept").then("residuals"),
            run -> run.without("--no-intercept")),
        told(
            "one difference less",
            run(table(filtered(scaled(noise(200, 1), 1, 1), 2, -1)), WHITE + " --difference 2")
                .then("residuals")),
        follow(
            "The level differs",
            run(STEADY, AR1).then("residuals", shifted),
            run -> run.on(shifted)),
        follow(
            "refit with the same orders",
            run(PLANT, ARX).then("residuals", changed),
            run -> run.on(changed)),
        follow(
            "does not carry over",
            run(STEADY, AR1).then("residuals", table(scaled(noise(200, 2), 1, 30))),
            run -> run.on(table(scaled(noise(200, 2), 1, 30))).with("--holdout 0.25")),
        follow(
            "intervals are too narrow",
            run(STEADY, AR1).then("residuals --significance 0.001", noisier),
            run -> run.on(noisier)),
        follow(
            "a test needs 8",
            run(STEADY, AR1).then("residuals", rows(STEADY, 50, 55)),
            run -> run.then("residuals", rows(STEADY, 50, 59))),
        follow(
            "Test more than 2 lags",
            run(STEADY, "ar --order 2").then("residuals --lags 2"),
            run -> run.with("--lags 3")),
        told("transient can make", moving.then("residuals --method direct")),
        told(
            "discarding it leaves none",
            moving.then("residuals --method discard", rows(moving.data(), 50, 70))),
        told(
            "short for this method",
            moving.then("residuals --method exact", rows(moving.data(), 50, 70))));
  }

  @TestFactory
  Stream<DynamicTest> ofThePredictor() {
    Table dated = withDays(STEADY, 2);
    Table wild = withCell(STEADY, "y", 199, 9);
    Table shifted = table(scaled(noise(200, 2), 1, 30));
    Table positive = table(scaled(STEADY.column("y").toNumbers(), 1, 5));
    AdvisedRun early = run(rows(dated, 0, 150), AR1);
    return Stream.of(
        told("needs future values", run(PLANT, ARX).then("predict --horizon 5")),
        told(
            "Gaps in the input",
            run(PLANT, ARX).then("predict", withCell(PLANT, "u", 100, Double.NaN))),
        told("Nothing shows whether", early.then("predict", rows(STEADY, 150, 200))),
        follow(
            "which this table lacks",
            early.with("--time date").then("predict", rows(STEADY, 150, 200)),
            run -> run.then("predict", rows(dated, 150, 200))),
        told(
            "dynamics do not hold", early.with("--time date").then("predict", withDays(STEADY, 1))),
        follow(
            "remembers too few rows",
            early.with("--time date").then("predict --steps 20", rows(dated, 150, 200)),
            run -> run.then("predict --steps 20", rows(dated, 100, 200))),
        told("wild value", run(STEADY, AR1).then("predict", withCell(STEADY, "y", 100, -9999))),
        follow(
            "do not keep wild values",
            run(STEADY, AR1)
                .then("predict --horizon 1 --keep-wild-values", withCell(STEADY, "y", 199, -9999)),
            run -> run.without("--keep-wild-values")),
        follow(
            "make its cell empty",
            run(STEADY, AR1)
                .then(
                    "predict --horizon 1",
                    withCell(wild, "y", 199, 0.6 * STEADY.column("y").number(198) + 7)),
            run -> run.then("predict --horizon 1", withCell(wild, "y", 199, Double.NaN))),
        follow(
            "until it is refitted",
            run(STEADY, AR1).then("predict", shifted),
            run -> run.on(shifted)),
        told(
            "predictions do not settle",
            run(ar(120, 1.03), "armax --na 1 --nc 0").then("predict --horizon 5")),
        follow(
            "reads as gaps",
            run(positive, AR1 + " --transform log").then("predict", STEADY),
            run -> run.without("--transform")),
        follow(
            "Give more rows, or set a horizon",
            run(WALK, "ar --order 0 --difference 1")
                .then("predict --continues no", rows(WALK, 50, 51)),
            run -> run.with("--horizon 1")),
        follow(
            "steady state",
            run(PLANT, ARX).then("predict --kind free-run", Table.of(PLANT.column("u"))),
            run -> run.then("predict --kind free-run", PLANT)));
  }
}
