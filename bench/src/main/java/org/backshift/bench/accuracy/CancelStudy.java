package org.backshift.bench.accuracy;

import java.lang.management.ManagementFactory;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * How long a cancel can go unnoticed: the longest stretch of processor time between two checks, on
 * jobs that are long, wide or of high order. The figures stand in docs/limits.md. Arguments: the
 * seconds after which a job is cancelled, and a part of the names of the jobs to run.
 */
public final class CancelStudy {
  private static final DataOptions PLAIN = DataOptions.DEFAULT.withThreads(1);
  private static final int MILLION = 1_000_000;

  private CancelStudy() {}

  private record Case(String name, Analysis analysis, Supplier<Table> data, Table model) {
    Case(String name, Analysis analysis, Supplier<Table> data) {
      this(name, analysis, data, Table.of());
    }
  }

  public static void main(String[] arguments) {
    double budget = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 20;
    System.out.println("| job | longest wait | ran for | ended |\n| --- | --- | --- | --- |");
    Stream.concat(learners(), modelUsers())
        .filter(
            job -> arguments.length < 2 || Pattern.compile(arguments[1]).matcher(job.name()).find())
        .forEach(job -> measure(job, budget));
  }

  private static Stream<Case> learners() {
    List<String> y = names(0, 1);
    MultiStageOptions automatic = MultiStageOptions.defaults();
    MultiStageOptions third =
        MultiStageOptions.builder().na(3).nb(3).nc(3).delays(List.of(1)).build();
    MultiStageOptions highest = MultiStageOptions.builder().na(100).nc(100).build();
    ExactArOptions order200 = ExactArOptions.builder().order(200).build();
    ArmmaxOptions mixture = ArmmaxOptions.builder().na(100).nb(100).nc(6).mixtureSize(5).build();
    return Stream.of(
        new Case(
            "ARMAX, 4 x 4, 1,000,000 rows",
            new ArmaxAnalysis(names(0, 4), names(4, 8), PLAIN, third),
            () -> noise(MILLION, 8)),
        new Case(
            "ARMAX, 16 x 50, automatic",
            new ArmaxAnalysis(names(0, 16), names(16, 66), PLAIN, automatic),
            () -> noise(20_000, 66)),
        new Case(
            "ARMAX, 12 x 16, 1,452 coefficients",
            new ArmaxAnalysis(names(0, 12), names(12, 28), PLAIN, third),
            () -> noise(5000, 28)),
        new Case(
            "ARMA(100, 100), two outputs",
            new ArmaxAnalysis(names(0, 2), List.of(), PLAIN, highest),
            () -> noise(5000, 2)),
        new Case(
            "AR, 10,000,000 rows",
            new ArAnalysis(y, PLAIN, ExactArOptions.defaults()),
            () -> noise(10 * MILLION, 1)),
        new Case(
            "AR(200) with gaps",
            new ArAnalysis(y, PLAIN, order200),
            () -> withGaps(noise(20_000, 1))),
        new Case(
            "AR, 1,000,000 shuffled times as text",
            new ArAnalysis(y, PLAIN.withTime("t"), ExactArOptions.defaults()),
            CancelStudy::shuffled),
        new Case(
            "LD², 1,000,000 rows",
            new OrderAnalysis(y, PLAIN, Ld2Options.defaults()),
            () -> noise(MILLION, 1)),
        new Case(
            "LD², orders to 30",
            new OrderAnalysis(y, PLAIN, Ld2Options.builder().maxNa(30).maxNc(30).build()),
            () -> noise(5000, 1)),
        new Case(
            "ARMMAX-QB, 1,000,000 rows",
            new ArmmaxAnalysis(y, names(1, 2), PLAIN, ArmmaxOptions.DEFAULT),
            () -> noise(MILLION, 2)),
        new Case(
            "ARMMAX-QB, 400 regressors, five parts",
            new ArmmaxAnalysis(y, names(1, 4), PLAIN, mixture),
            () -> noise(5000, 4)));
  }

  private static Stream<Case> modelUsers() {
    Analysis residuals = new ResidualAnalysis(PLAIN, ResidualOptions.defaults());
    Analysis freeRun =
        new PredictAnalysis(
            PLAIN, PredictOptions.builder().kind(PredictOptions.Kind.FREE_RUN).build());
    Analysis forecast =
        new PredictAnalysis(PLAIN, PredictOptions.builder().horizon(MILLION).build());
    Analysis response = new ResponseAnalysis(ResponseOptions.defaults());
    return Stream.of(
        new Case(
            "Residuals, four outputs, 1,000,000 rows",
            residuals,
            () -> noise(MILLION, 4),
            model(4, 3)),
        new Case("Residuals, 400 states", residuals, () -> noise(5000, 1), model(1, 400)),
        new Case("Residuals, 32 outputs", residuals, () -> noise(5000, 32), model(32, 4)),
        new Case(
            "Forecast of 1,000,000 steps, four outputs",
            forecast,
            () -> noise(MILLION, 4),
            model(4, 3)),
        new Case("Free run, 400 states", freeRun, () -> noise(5000, 1), model(1, 400)),
        new Case("Response, 400 states", response, Table::of, model(1, 400)),
        new Case("Response, 32 outputs", response, Table::of, model(32, 4)));
  }

  private static void measure(Case job, double budget) {
    Map<String, Table> tables =
        Map.of(Analysis.DATA, job.data().get(), Analysis.MODEL, job.model());
    Stopwatch watch = new Stopwatch(budget);
    String ending = "done";
    try {
      Result result = job.analysis().run(tables, watch);
      watch.checkCancelled();
      result.report().toBytes();
    } catch (CancelledException | FitException | InputException stop) {
      ending = String.valueOf(stop.getMessage());
    }
    watch.lap();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f s | %.1f s | %s |%n",
        job.name(),
        watch.longest,
        watch.last - watch.start,
        ending);
    if (watch.longest > 0.5) {
      System.err.println("    from " + watch.longestBetween);
    }
  }

  /** Counts processor time, so that other programs do not lengthen a wait. */
  private static final class Stopwatch implements Progress {
    private static final long NANOS_BETWEEN_READINGS = 10_000_000;

    private final double budget;
    private final double start = seconds();
    private double last = start;
    private long lastReading = System.nanoTime();
    private double longest;
    private String lastPlace = "the start";
    private String longestBetween = "";

    Stopwatch(double budget) {
      this.budget = budget;
    }

    private static double seconds() {
      return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    @Override
    public void checkCancelled() {
      if (System.nanoTime() - lastReading > NANOS_BETWEEN_READINGS) {
        lap();
        if (last - start > budget) {
          throw new CancelledException();
        }
      }
    }

    void lap() {
      double now = seconds();
      String place =
          Arrays.stream(new Throwable().getStackTrace())
              .skip(2)
              .filter(frame -> frame.getClassName().startsWith("org.backshift"))
              .limit(5)
              .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
              .collect(Collectors.joining(" < "));
      if (now - last > longest) {
        longest = now - last;
        longestBetween = lastPlace + "\n    to " + place;
      }
      last = now;
      lastPlace = place;
      lastReading = System.nanoTime();
    }
  }

  private static List<String> names(int from, int to) {
    return IntStream.range(from, to).mapToObj(index -> "x" + index).toList();
  }

  /** Independent ARMA(1, 1) columns. */
  private static Table noise(int rows, int columns) {
    SplittableRandom random = new SplittableRandom(1);
    return Table.of(
        names(0, columns).stream()
            .map(name -> ArmaxModel.arma(name, 0, new double[] {0.7}, new double[] {0.4}, 1))
            .map(
                model ->
                    Column.numbers(
                        model.outputNames().get(0), Simulation.draw(model, rows, random).output(0)))
            .toList());
  }

  private static Table withGaps(Table table) {
    return table.select(
        IntStream.range(0, table.rows()).map(row -> row % 97 == 0 ? -1 : row).toArray());
  }

  private static Table shuffled() {
    Column.Builder times = Column.builder("t", ColumnType.TEXT, MILLION);
    ZonedDateTime start = ZonedDateTime.parse("2000-01-01T00:00+01:00");
    for (long row = 0; row < MILLION; row++) {
      times.add(start.plusMinutes(row * 7919 % MILLION).toString());
    }
    return Table.of(noise(MILLION, 1).columns().get(0), times.build());
  }

  /** Each output follows the next one, and its own noise, at lag 1 and at the given lag. */
  private static Table model(int outputs, int lag) {
    Table.Builder table = Table.builder(TableSpec.of(ModelTable.SPEC.columns().subList(1, 6)));
    for (int output = 0; output < outputs; output++) {
      String name = "x" + output;
      table.row("covariance", name, name, 0, 1);
      for (int back : new int[] {1, lag}) {
        table
            .row("ar", name, "x" + (output + 1) % outputs, back, 0.3)
            .row("ma", name, name, back, 0.3);
      }
    }
    return table.build();
  }
}
