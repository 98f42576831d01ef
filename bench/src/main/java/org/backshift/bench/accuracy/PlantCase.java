package org.backshift.bench.accuracy;

import static org.backshift.bench.accuracy.TruePair.firstOrder;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.backshift.estimators.numerics.Matrices;

/** Simulated plants with known truth, each with one of the troubles of measured records. */
@SuppressWarnings("ImmutableEnumChecker") // The recipes hold no state.
enum PlantCase {
  /** Gain 2, time constant 20, dead time 10, and sensor noise of 10%. */
  DEAD10(random -> deadTime(random, 10, 0.1)),
  DEAD30(random -> deadTime(random, 30, 0.1)),
  DEAD45(random -> deadTime(random, 45, 0.1)),
  DEAD120(random -> deadTime(random, 120, 0.1)),
  /** Three inputs with dead times 2, 25 and 70. */
  MIXED_DELAYS(PlantCase::mixedDelays),
  /** Wood and Berry's distillation column, with a row a minute. */
  WOOD_BERRY(random -> woodBerry(random, 1, 1500)),
  WOOD_BERRY_15S(random -> woodBerry(random, 4, 3000)),
  /** One step after 60 quiet rows. */
  STEP_TEST(random -> step(random, 60)),
  STEP_TEST_EARLY(random -> step(random, 10)),
  /** An integrating level behind a valve's lag. */
  TANK(PlantCase::tank),
  /** PI control with changes of the set point, which is not logged. */
  PI_SETPOINT(random -> loop(random, 1)),
  /** PI control at a fixed set point. */
  PI_REGULATING(random -> loop(random, 0)),
  /** Time constants of 300 and 60 rows. */
  OVERSAMPLED(PlantCase::oversampled),
  /** DEAD10 with a random walk added. */
  DRIFT(PlantCase::drift),
  /** DEAD10 with 1% of the outputs off by ten times their spread. */
  SPIKES(PlantCase::spikes),
  /** A sensor with steps of 0.5 on a range of 4, and next to no other noise. */
  QUANTISED(PlantCase::quantised),
  /** Nine inputs act, each with its own time constant and dead time, and the tenth does not. */
  TEN_INPUTS(PlantCase::tenInputs),
  /** 200 rows of three inputs and three outputs, with sensor noise of 20%. */
  SHORT_MIMO(PlantCase::shortMimo),
  /** Three modes under ambient load, seen by one sensor. */
  STRUCTURE_1(random -> structure(random, 1, 50, 10_000)),
  STRUCTURE_3(random -> structure(random, 3, 50, 10_000)),
  STRUCTURE_FAST(random -> structure(random, 1, 256, 30_000));

  /** The natural frequencies of the structures' modes. */
  static final List<Double> MODE_HERTZ = List.of(2.0, 5.5, 8.1);

  static final List<Double> MODE_DAMPING = List.of(0.01, 0.015, 0.02);

  private static final int SETTLING_ROWS = 1000;

  private final Function<Random, PlantRecord> recipe;

  PlantCase(Function<Random, PlantRecord> recipe) {
    this.recipe = recipe;
  }

  static PlantCase named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  static List<PlantCase> withInputs() {
    return Arrays.stream(values()).filter(each -> each.compareTo(STRUCTURE_1) < 0).toList();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A structure's rows per second. */
  double hertz() {
    return this == STRUCTURE_FAST ? 256 : 50;
  }

  PlantRecord draw(long seed) {
    // Random's first values are nearly the same for neighbouring seeds.
    return recipe.apply(new Random(seed * 0x9E3779B97F4A7C15L));
  }

  private static PlantRecord deadTime(Random random, int deadTime, double noise) {
    return driven(random, List.of(firstOrder(0, 0, 2, 20, deadTime)), 1, 3000, 20, noise);
  }

  private static PlantRecord mixedDelays(Random random) {
    List<TruePair> pairs =
        List.of(
            firstOrder(0, 0, 1, 5, 2), firstOrder(0, 1, -2, 20, 25), firstOrder(0, 2, 1.5, 40, 70));
    return driven(random, pairs, 3, 3000, 20, 0.1);
  }

  private static PlantRecord woodBerry(Random random, int perMinute, int rows) {
    List<TruePair> pairs =
        List.of(
            firstOrder(0, 0, 12.8, 16.7 * perMinute, perMinute),
            firstOrder(0, 1, -18.9, 21.0 * perMinute, 3 * perMinute),
            firstOrder(1, 0, 6.6, 10.9 * perMinute, 7 * perMinute),
            firstOrder(1, 1, -19.4, 14.4 * perMinute, 3 * perMinute));
    return driven(random, pairs, 2, rows, 10 * perMinute, 0.1);
  }

  private static PlantRecord step(Random random, int quietRows) {
    double[] moves = new double[quietRows + 300];
    Arrays.fill(moves, quietRows, moves.length, 5);
    return fromRest(random, firstOrder(0, 0, 2, 40, 12), moves, 40, 60, 0.2);
  }

  private static PlantRecord tank(Random random) {
    TruePair pair = new TruePair(0, 0, 0.05, 4, 0, 5, true);
    return fromRest(random, pair, binary(random, 2000, 20), 50, 30, 0.1);
  }

  private static PlantRecord loop(Random random, double setPointSize) {
    TruePair pair = firstOrder(0, 0, 2, 20, 5);
    double pole = Math.exp(-1 / pair.timeConstant());
    double[] setPoint = binary(random, 3000, 100);
    double[] input = new double[setPoint.length];
    double[] output = new double[setPoint.length];
    double state = 0;
    double load = 0;
    double integral = 0;
    for (int row = 0; row < output.length; row++) {
      double acting = row < pair.delay() ? 0 : input[row - pair.delay()];
      state = pole * state + pair.gain() * (1 - pole) * acting;
      load = 0.98 * load + 0.03 * random.nextGaussian();
      output[row] = state + load + 0.05 * random.nextGaussian();
      double error = setPointSize * setPoint[row] - output[row];
      integral += error;
      input[row] = 0.8 * (error + integral / 20);
    }
    return PlantRecord.of(new double[][] {output}, new double[][] {input}, List.of(pair));
  }

  private static PlantRecord oversampled(Random random) {
    List<TruePair> pairs = List.of(new TruePair(0, 0, 2, 300, 60, 20, false));
    return driven(random, pairs, 1, 20_000, 400, 0.05, 4000);
  }

  private static PlantRecord drift(Random random) {
    PlantRecord record = deadTime(random, 10, 0.1);
    double[] output = record.series().output(0);
    double walk = 0;
    for (int row = 0; row < output.length; row++) {
      walk += 0.04 * random.nextGaussian();
      output[row] += walk;
    }
    return record;
  }

  private static PlantRecord spikes(Random random) {
    PlantRecord record = deadTime(random, 10, 0.1);
    double[] output = record.series().output(0);
    double size = 10 * spread(output);
    List<Integer> rows =
        random.ints(0, output.length).distinct().limit(30).sorted().boxed().toList();
    rows.forEach(row -> output[row] += random.nextBoolean() ? size : -size);
    return new PlantRecord(record.series(), record.pairs(), rows);
  }

  private static PlantRecord quantised(Random random) {
    PlantRecord record = deadTime(random, 10, 0.01);
    double[] output = record.series().output(0);
    Arrays.setAll(output, row -> Math.rint(2 * output[row]) / 2);
    return record;
  }

  private static PlantRecord tenInputs(Random random) {
    List<TruePair> pairs =
        IntStream.range(0, 9)
            .mapToObj(
                input ->
                    firstOrder(
                        0,
                        input,
                        Math.pow(-1, input) * (1 + input / 8.0),
                        4 + 3 * input,
                        7 * input % 20))
            .toList();
    return driven(random, pairs, 10, 3000, 15, 0.1);
  }

  private static PlantRecord shortMimo(Random random) {
    List<TruePair> pairs =
        IntStream.range(0, 9).mapToObj(pair -> shortMimoPair(pair / 3, pair % 3)).toList();
    return driven(random, pairs, 3, 200, 3, 0.2);
  }

  private static TruePair shortMimoPair(int output, int input) {
    double gain = output == input ? 1 : 0.4 * Math.pow(-1, input);
    return firstOrder(output, input, gain, 2 + 2 * output + 3 * input, 0);
  }

  private static PlantRecord structure(Random random, int sensors, double hertz, int rows) {
    double[] sizes = {1, 0.6, 0.3};
    double[][] shapes = {{0.74, -0.59, 0.33}, {0.59, 0.33, -0.74}, {0.33, 0.74, 0.59}};
    double[][] outputs = new double[sensors][rows];
    for (int mode = 0; mode < sizes.length; mode++) {
      double speed = 2 * Math.PI * MODE_HERTZ.get(mode) / hertz;
      double damping = MODE_DAMPING.get(mode);
      double radius = Math.exp(-damping * speed);
      double first = 2 * radius * Math.cos(speed * Math.sqrt(1 - damping * damping));
      double[] swing = new double[rows + 5000];
      for (int row = 2; row < swing.length; row++) {
        swing[row] =
            first * swing[row - 1] - radius * radius * swing[row - 2] + random.nextGaussian();
      }
      swing = Arrays.copyOfRange(swing, 5000, swing.length);
      for (int sensor = 0; sensor < sensors; sensor++) {
        Matrices.addTo(outputs[sensor], shapes[sensor][mode] * sizes[mode] / spread(swing), swing);
      }
    }
    for (double[] output : outputs) {
      addNoise(random, output, 0, 0.1 * spread(output));
    }
    return PlantRecord.of(outputs, new double[0][], List.of());
  }

  private static PlantRecord fromRest(
      Random random,
      TruePair pair,
      double[] moves,
      double inputLevel,
      double outputLevel,
      double noise) {
    double[] output = pair.response(moves);
    addNoise(random, output, outputLevel, noise);
    double[] input = Arrays.stream(moves).map(move -> inputLevel + move).toArray();
    return PlantRecord.of(new double[][] {output}, new double[][] {input}, List.of(pair));
  }

  /**
   * Binary inputs that are held for {@code hold} rows, and white sensor noise as a share of each
   * output's spread. The record starts in motion.
   */
  static PlantRecord driven(
      Random random, List<TruePair> pairs, int inputCount, int rows, int hold, double noise) {
    return driven(random, pairs, inputCount, rows, hold, noise, SETTLING_ROWS);
  }

  private static PlantRecord driven(
      Random random,
      List<TruePair> pairs,
      int inputCount,
      int rows,
      int hold,
      double noise,
      int settling) {
    double[][] inputs = new double[inputCount][];
    Arrays.setAll(inputs, unused -> binary(random, settling + rows, hold));
    int outputCount = 1 + pairs.stream().mapToInt(TruePair::output).max().orElse(0);
    double[][] outputs = new double[outputCount][rows];
    for (TruePair pair : pairs) {
      Matrices.addTo(
          outputs[pair.output()], 0, 1, pair.response(inputs[pair.input()]), settling, rows);
    }
    for (double[] output : outputs) {
      addNoise(random, output, 0, noise * spread(output));
    }
    Arrays.setAll(inputs, input -> Arrays.copyOfRange(inputs[input], settling, settling + rows));
    return PlantRecord.of(outputs, inputs, pairs);
  }

  private static double[] binary(Random random, int rows, int hold) {
    double[] values = new double[rows];
    for (int row = 0; row < rows; row += hold) {
      Arrays.fill(values, row, Math.min(rows, row + hold), random.nextBoolean() ? 1 : -1);
    }
    return values;
  }

  private static void addNoise(Random random, double[] values, double level, double deviation) {
    Arrays.setAll(values, row -> level + values[row] + deviation * random.nextGaussian());
  }

  private static double spread(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Math.sqrt(Matrices.dot(values, values) / values.length - mean * mean);
  }
}
