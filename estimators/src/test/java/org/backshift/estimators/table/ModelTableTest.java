package org.backshift.estimators.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTableTest {
  private static final String HEADER = "term,output,source,lag,value\n";

  private static ModelTable read(Table table) {
    return ModelTable.read(table, Progress.NONE);
  }

  private static List<StoredModel> typed(String rows) {
    return read(Tables.parse(HEADER + rows.replace(';', '\n'))).models("");
  }

  static Fit fit(ArmaxModel model) {
    double[] covariance = Matrices.identity(model.coefficients().length);
    return new Fit(model, covariance, new Likelihood(-1, 100, true), true, true, 1, List.of());
  }

  static ArmaxModel random(List<String> outputs, List<String> inputs, Random random) {
    Orders orders =
        new Orders(
            random.nextInt(3),
            1 + random.nextInt(3),
            random.nextInt(3),
            inputs.stream().map(input -> random.nextInt(4)).toList());
    ArmaxModel.Builder builder =
        ArmaxModel.builder(outputs, inputs, orders)
            .differencing(new Differencing(random.nextInt(3), 12 * random.nextInt(2)));
    builder.coefficients(random.doubles(builder.build().coefficients().length, -1, 1).toArray());
    for (int output = 0; output < outputs.size(); output++) {
      builder
          .covariance(output, 0, 0.1 * random.nextInt(2))
          .covariance(output, output, 1 + random.nextDouble());
    }
    return builder.build();
  }

  private static Table mapped(Table table, UnaryOperator<Column> change) {
    return Table.of(table.columns().stream().map(change).toList());
  }

  @Test
  void survivesSortingExtraColumnsAndText() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      ArmaxModel model =
          random(
              List.of("z", "=a", "007").subList(0, 1 + random.nextInt(3)),
              List.of("v", "1.0").subList(0, random.nextInt(3)),
              random);
      Table written = Tables.shuffled(new ModelTableWriter().add("g", fit(model)).build(), round);
      Table text =
          mapped(
              written,
              column ->
                  Column.of(
                      " " + column.name().toUpperCase(Locale.ROOT),
                      ColumnType.TEXT,
                      Tables.texts(written, column.name())));

      StoredModel stored =
          read(Tables.with(text, Column.missing("note", ColumnType.OTHER, text.rows())))
              .models("g")
              .get(0);

      assertThat(stored.model()).hasToString(model.toString());
      assertThat(stored.standardError(model.terms().get(0))).isEqualTo(1);
      assertThat(stored.warnings()).isEmpty();
    }
  }

  @Test
  void columnsFittedAloneComeBackAlone() {
    ArmaxModel first = ArmaxModel.arma("a", 1, new double[] {0.5}, new double[0], 2);
    ArmaxModel second = ArmaxModel.arma("b", 3, new double[] {0.1, 0.2}, new double[] {0.4}, 5);
    Table table = new ModelTableWriter().add("", fit(first)).add("", fit(second)).build();

    assertThat(read(Tables.shuffled(table, 3)).models(""))
        .map(stored -> stored.model().toString())
        .containsExactlyInAnyOrder(first.toString(), second.toString());
  }

  /** The file is a released promise: never rewrite it. */
  @Test
  void readsAndWritesTheFrozenSampleOfFormatOne() throws IOException {
    Table frozen;
    try (InputStream stream = getClass().getResourceAsStream("model-format-1.csv")) {
      frozen = Tables.parse(new String(stream.readAllBytes(), StandardCharsets.UTF_8));
    }
    ArmaxModel expected =
        ArmaxModel.builder(
                List.of("temperature", "level"),
                List.of("valve", "fan"),
                new Orders(1, 1, 1, List.of(3, 0)))
            .coefficients(
                new double[] {1.5, 0.8, 0.1, 2, -1, 0.3, 0, -0.25, -0.2, 0.6, 0.5, 4, 0.05, 0.4})
            .covariance(new double[] {1, 0.4, 0.4, 0.7})
            .differencing(new Differencing(1, 12))
            .build();

    StoredModel stored = read(frozen).models("north").get(0);
    Table written =
        new ModelTableWriter()
            .add("north", fit(expected), new Fingerprint(100, 123_456_789))
            .build();

    assertThat(stored.model()).hasToString(expected.toString());
    assertThat(stored.fitted()).contains(new Fingerprint(100, 123_456_789));
    for (String name : frozen.spec().names()) {
      assertThat(Tables.texts(written, name)).isEqualTo(Tables.texts(frozen, name));
    }
  }

  @Test
  void theFingerprintOfFormatOneStaysAsItIs() {
    // Python: struct.pack for each float's bits, then the same sum in 64 bits with a sign.
    assertThat(Fingerprint.of(Series.of("y", new double[] {1.5, Double.NaN, -2, 0.1})))
        .isEqualTo(new Fingerprint(3, 140_077_708));
  }

  @Test
  void aTypedModelNeedsOnlyItsOwnTerms() {
    ArmaxModel model =
        typed("AR ,y,,2,0.5;,,,,;input,y,u,3,'-2;ma,y,Y,1.0,\u22120.25").get(0).model();

    assertThat(model.orders()).isEqualTo(new Orders(2, 1, 1, List.of(3)));
    assertThat(model.coefficients()).containsExactly(0, 0, 0.5, -2, -0.25);
    assertThat(model.hasCovariance()).isFalse();
  }

  @Test
  void takesDecimalCommasAndNamesThatBecameNumbers() {
    Table table =
        Table.of(
            Column.texts("term", "ar"),
            Column.numbers("output", 7),
            Column.texts("source", "007"),
            Column.numbers("lag", 1),
            Column.texts("value", "0,5"));

    assertThat(read(table).models("").get(0).model().ar(1, 0, 0)).isEqualTo(0.5);
  }

  @Test
  void aDifferenceWithoutAnOutputServesEveryModel() {
    assertThat(typed("difference,,,,1;ma,a,,1,0.5;covariance,b,,,2"))
        .map(stored -> stored.model().differencing())
        .containsExactly(new Differencing(1, 0), new Differencing(1, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      spline,y,,1,1;format,,,,3 | newer version
      format,,,,0.5 | damaged
      arr,y,y,1,0.5 | Row 1 of the model table has the unknown term 'arr'
      ar,y,y,1,0.5;ar,y,y,1,0.6 | Row 2 of the model table repeats the term of row 1
      ar,y,y,0,0.5 | lag 0
      ar,y,y,1.5,0.5 | lag 1.5
      ar,y,y,,0.5 | nothing in the column 'lag'
      ar,y,y,1,#REF! | '#REF!' in the column 'value'
      ar,y,y,1,1e999 | finite number
      ar,,y,1,0.5 | no output
      ar,y,u,1,0.5 | source 'u', which is not an output
      input,y,,1,0.5 | no source
      input,y,y,1,0.5 | Make the term 'ar'
      intercept,y,,2,0.5 | it has none
      covariance,y,y,0,-1 | impossible
      covariance,a,a,0,1;covariance,b,b,0,1;covariance,a,b,0,2 | impossible
      covariance,a,b,0,1;covariance,b,a,0,2 | second, different value
      ar,a,b,1,0.1;difference,a,,,1;difference,b,,,2 | disagree
      difference,y,,,0.5 | whole number
      season,,,,12 | belongs to no model
      terms,y,,,3;ar,y,y,1,0.5 | cut short
      ar,y,y,2000000000,0.5 | from 1 to 10000
      ar,y,y,9000,0.5 | limit of 500
      input,y,a,0,1;input,y,a,9000,1;input,y,b,0,1;input,y,c,0,1 | limit of 20,000
      """)
  void damageIsRefusedWithTheReason(String rows, String reason) {
    assertThatThrownBy(() -> typed(rows))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void anotherTableIsRefused() {
    assertThatThrownBy(() -> read(Tables.parse("group,status,output")))
        .hasMessageContainingAll("'term'", "not its summary");
  }

  @Test
  void aDeletedCoefficientIsZeroAndIsPointedOut() {
    StoredModel stored =
        typed("terms,y,,,3;fitted_rows,y,,,9;fingerprint,y,,,1;ar,y,y,2,0.5;covariance,y,y,0,1")
            .get(0);

    assertThat(stored.warnings()).singleElement().asString().contains("3 terms", "only 2");
    assertThat(stored.fitted()).isEmpty();
  }
}
