package org.backshift.estimators.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Term.Kind;
import org.backshift.estimators.numerics.Matrices;

/** Makes one model of its rows, and refuses rows that contradict each other. */
final class ModelAssembly {
  /** How far the two halves of a typed covariance may differ, as a share of their size. */
  private static final double ASYMMETRY = 1e-9;

  private final List<ModelRow> rows;
  private final String subject;
  private final List<String> outputs;
  private final List<String> inputs;
  private final Orders orders;

  /** Finds the model's shape and checks the limits. It takes no memory for coefficients yet. */
  ModelAssembly(String group, List<ModelRow> rows) {
    this.rows = rows;
    refuseRepeats(rows);
    outputs = ordered(rows.stream().map(ModelRow::output), false);
    inputs = ordered(rowsOf(RowKind.INPUT).map(ModelRow::source), true);
    subject =
        "model of "
            + Names.list(outputs)
            + (group.isEmpty() ? "" : " in group " + Names.quote(group));
    String remedy = "Make the " + subject + " smaller.";
    Limits.check(outputs.size(), Limits.OUTPUTS, "linked outputs", remedy);
    Limits.check(inputs.size(), Limits.INPUTS, "inputs", remedy);
    orders = orders();
    Limits.check(coefficients(), Limits.COEFFICIENTS, "coefficients, zeros included,", remedy);
    Limits.check(
        (long) outputs.size() * Math.max(orders.na(), orders.nc()),
        Limits.STATES,
        "states (outputs times the longest AR or MA lag)",
        remedy);
  }

  long coefficients() {
    return (long) outputs.size() * orders.termsPerOutput(outputs.size());
  }

  static void refuseRepeats(List<ModelRow> rows) {
    Map<List<Object>, ModelRow> seen = new HashMap<>();
    for (ModelRow row : rows) {
      ModelRow earlier = seen.put(List.of(row.kind(), row.output(), row.source(), row.lag()), row);
      if (earlier != null) {
        throw row.damaged(
            "repeats the term of row %s. Remove one of them, or tell the models apart in a 'group' column."
                .formatted(earlier.number()));
      }
    }
  }

  private Stream<ModelRow> rowsOf(RowKind kind) {
    return rows.stream().filter(row -> row.kind() == kind);
  }

  /** By their position rows, else as they first appear. */
  private List<String> ordered(Stream<String> names, boolean areInputs) {
    Map<String, Double> positions = new HashMap<>();
    rowsOf(RowKind.POSITION)
        .filter(row -> row.source().isEmpty() != areInputs)
        .forEach(row -> positions.put(areInputs ? row.source() : row.output(), row.value()));
    return names
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted(Comparator.comparingDouble(name -> positions.getOrDefault(name, Double.MAX_VALUE)))
        .toList();
  }

  private Orders orders() {
    Map<String, IntSummaryStatistics> lags =
        rowsOf(RowKind.INPUT)
            .collect(
                Collectors.groupingBy(ModelRow::source, Collectors.summarizingInt(ModelRow::lag)));
    return new Orders(
        longestLag(RowKind.AR),
        lags.values().stream().mapToInt(span -> span.getMax() - span.getMin() + 1).max().orElse(0),
        longestLag(RowKind.MA),
        inputs.stream().map(name -> Objects.requireNonNull(lags.get(name)).getMin()).toList());
  }

  private int longestLag(RowKind kind) {
    return rowsOf(kind).mapToInt(ModelRow::lag).max().orElse(0);
  }

  StoredModel build() {
    ArmaxModel.Builder builder = ArmaxModel.builder(outputs, inputs, orders);
    Map<Term, Double> standardErrors = new HashMap<>();
    for (ModelRow row : rows) {
      if (row.kind().isCoefficient()) {
        builder.set(term(row), row.value());
        standardErrors.put(term(row), row.standardError());
      }
    }
    ArmaxModel model = builder.covariance(covariance()).differencing(differencing()).build();
    double[] errors =
        model.terms().stream()
            .mapToDouble(term -> standardErrors.getOrDefault(term, Double.NaN))
            .toArray();
    List<String> warnings = lostRows(model);
    return new StoredModel(
        model, errors, warnings.isEmpty() ? fitted() : Optional.empty(), warnings);
  }

  private Term term(ModelRow row) {
    boolean input = row.kind() == RowKind.INPUT;
    if (input && outputs.contains(row.source())) {
      throw row.damaged(
          "has the output %s as an input. Make the term 'ar'."
              .formatted(Names.quote(row.source())));
    }
    return new Term(
        Kind.valueOf(row.kind().name()),
        outputs.indexOf(row.output()),
        Math.max(0, (input ? inputs : outputs).indexOf(row.source())),
        row.lag());
  }

  private double[] covariance() {
    int size = outputs.size();
    double[] matrix = new double[size * size];
    BitSet given = new BitSet();
    for (ModelRow row : rowsOf(RowKind.COVARIANCE).toList()) {
      int entry = outputs.indexOf(row.output()) * size + outputs.indexOf(row.source());
      int mirror = (entry % size) * size + entry / size;
      if (given.get(mirror)
          && Math.abs(matrix[mirror] - row.value()) > ASYMMETRY * Math.abs(row.value())) {
        throw row.damaged(
            "gives the covariance of %s and %s a second, different value. Keep one of the two rows."
                .formatted(Names.quote(row.output()), Names.quote(row.source())));
      }
      given.set(entry);
      matrix[entry] = row.value();
      matrix[mirror] = row.value();
    }
    if (Arrays.stream(matrix).anyMatch(value -> value != 0)
        && Matrices.cholesky(matrix, size).isEmpty()) {
      throw new InputException(
          "The covariance of the %s is impossible. Each output needs a variance above 0, and no correlation may reach 1: correct its 'covariance' rows."
              .formatted(subject));
    }
    return matrix;
  }

  private Differencing differencing() {
    return new Differencing(
        setting(RowKind.DIFFERENCE, Limits.DIFFERENCES), setting(RowKind.SEASON, Limits.SEASON));
  }

  private int setting(RowKind kind, int highest) {
    List<ModelRow> given = rowsOf(kind).toList();
    for (ModelRow row : given) {
      if (row.count(highest) != given.get(0).count(highest)) {
        throw row.damaged(
            "and row %s disagree on the '%s' of the %s. All its outputs share one."
                .formatted(given.get(0).number(), kind.label(), subject));
      }
    }
    return given.isEmpty() ? 0 : given.get(0).count(highest);
  }

  /** Deleting a coefficient is a way to make it zero, so only a lost covariance is refused. */
  private List<String> lostRows(ArmaxModel model) {
    long written = rowsOf(RowKind.TERMS).mapToLong(row -> row.count(Integer.MAX_VALUE)).sum();
    long present =
        rows.stream()
            .filter(row -> row.kind().isCoefficient() || row.kind() == RowKind.COVARIANCE)
            .count();
    if (present >= written) {
      return List.of();
    }
    String problem =
        "The %s was written with %s terms, and only %s are left"
            .formatted(subject, written, present);
    if (!model.hasCovariance()) {
      throw new InputException(
          problem
              + ", without its covariance. The table is cut short or filtered: use the whole one.");
    }
    return List.of(
        problem + ". The others count as zero. If you mean that, remove its 'terms' row.");
  }

  private Optional<Fingerprint> fitted() {
    return first(RowKind.FITTED_ROWS)
        .flatMap(count -> first(RowKind.FINGERPRINT).map(hash -> new Fingerprint(count, hash)));
  }

  private Optional<Integer> first(RowKind kind) {
    return rowsOf(kind).findFirst().map(row -> row.count(Fingerprint.MODULUS));
  }
}
