package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.table.RowKind.Trait;

/** Makes one model of its rows: finds its kind, and notices rows that were lost. */
final class ModelAssembly {
  /** A model with its standard errors, in the order of its terms. An average has none. */
  static final class Assembled {
    private final DynamicModel model;
    private final double[] standardErrors;
    private final boolean hasCovariance;

    Assembled(DynamicModel model, double[] standardErrors, boolean hasCovariance) {
      this.model = model;
      this.standardErrors = standardErrors;
      this.hasCovariance = hasCovariance;
    }
  }

  private ModelAssembly() {}

  /** Throws {@link InputException} for rows that contradict each other, or are over a limit. */
  static StoredModel read(RowSet rows) {
    Assembled assembled = assemble(rows);
    List<String> warnings = new ArrayList<>();
    Optional<String> lostTerms = lostTerms(rows, assembled.hasCovariance);
    lostTerms.ifPresent(warnings::add);
    ModelMemory.Builder memory = MemoryRows.read(rows).toBuilder();
    lostMemory(rows)
        .ifPresentOrElse(
            warnings::add,
            () -> LastValueRows.read(rows, assembled.model).ifPresent(memory::lastRows));
    return new StoredModel(
        assembled.model,
        assembled.standardErrors,
        lostTerms.isEmpty() ? fitted(rows) : Optional.empty(),
        memory.build(),
        List.copyOf(warnings));
  }

  private static Assembled assemble(RowSet rows) {
    Optional<ModelRow> general =
        rows.all().filter(row -> row.kind().has(Trait.GENERAL) || isMember(row)).findFirst();
    if (general.isEmpty()) {
      return ArmaxRows.read(rows);
    }
    refuseArmaxRows(rows, general.get());
    if (rows.all().anyMatch(ModelAssembly::isMember)) {
      ModelAverage average = AverageRows.read(rows);
      return new Assembled(
          average,
          new double[0],
          average.members().stream().allMatch(member -> member.value().variance() > 0));
    }
    Map<GeneralTerm, Double> errors = new HashMap<>();
    GeneralModel model = GeneralRows.read(rows, errors);
    return new Assembled(
        model,
        model.terms().stream().mapToDouble(term -> errors.getOrDefault(term, Double.NaN)).toArray(),
        model.variance() > 0);
  }

  private static boolean isMember(ModelRow row) {
    return row.term().member() > 0 || row.kind().has(Trait.AVERAGE);
  }

  private static void refuseArmaxRows(RowSet rows, ModelRow general) {
    if (rows.outputs().size() > 1) {
      throw general.damaged(
          "has the term %s, which only a model of one output can have, in the %s. Remove it, or the rows that link those outputs."
              .formatted(Names.quote(general.term().toString()), rows.subject()));
    }
    Optional<ModelRow> input = rows.of(RowKind.INPUT).findFirst();
    if (input.isPresent()) {
      throw input
          .get()
          .damaged(
              "has an 'input' term, which passes through the AR part, but row %s (%s) belongs to a model whose inputs do not. Make it an 'effect', or remove that row."
                  .formatted(general.number(), Names.quote(general.term().toString())));
    }
  }

  /** Deleting a coefficient is a way to make it zero, so only a lost covariance is refused. */
  private static Optional<String> lostTerms(RowSet rows, boolean hasCovariance) {
    long written = written(rows, RowKind.TERMS);
    long present = rows.all().filter(ModelRow::isCounted).count();
    if (present >= written) {
      return Optional.empty();
    }
    String problem =
        "The %s was written with %s terms, and only %s are left"
            .formatted(rows.subject(), written, present);
    if (!hasCovariance) {
      throw new InputException(
          problem
              + ", without its covariance. The table is cut short or filtered: use the whole one.");
    }
    return Optional.of(
        problem + ". The others count as zero. If you mean that, remove its 'terms' row.");
  }

  private static Optional<String> lostMemory(RowSet rows) {
    long written = written(rows, RowKind.REMEMBERED);
    long present = rows.all().filter(row -> row.kind().has(Trait.MEMORY)).count();
    return present >= written
        ? Optional.empty()
        : Optional.of(
            "The %s was written with %s rows about its data, and only %s are left, so it cannot go on from where its data ended. Use the whole table, or remove its 'remembered' row if you mean that."
                .formatted(rows.subject(), written, present));
  }

  private static long written(RowSet rows, RowKind kind) {
    return rows.of(kind).mapToLong(row -> row.count(Integer.MAX_VALUE)).sum();
  }

  private static Optional<Fingerprint> fitted(RowSet rows) {
    return first(rows, RowKind.FITTED_ROWS)
        .flatMap(
            count -> first(rows, RowKind.FINGERPRINT).map(hash -> new Fingerprint(count, hash)));
  }

  private static Optional<Integer> first(RowSet rows, RowKind kind) {
    return rows.of(kind).findFirst().map(row -> row.count(Fingerprint.MODULUS));
  }
}
