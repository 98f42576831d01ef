package org.backshift.cli;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.backshift.cli.SeasonalOption.SeasonalOrders;
import org.backshift.cli.csv.CellText;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Turns arguments into values, with messages that name no Java type. */
final class Converters {
  private Converters() {}

  static CommandLine register(CommandLine parser) {
    ITypeConverter<Integer> whole = reading(Integer::valueOf, "a whole number");
    ITypeConverter<Double> number = reading(Double::valueOf, "a number, such as 0.95");
    parser
        .registerConverter(Integer.class, whole)
        .registerConverter(int.class, whole)
        .registerConverter(Double.class, number)
        .registerConverter(double.class, number)
        .registerConverter(CountOrAuto.class, reading(CountOrAuto::parse, "a whole number or auto"))
        .registerConverter(
            SeasonalOrders.class,
            reading(SeasonalOrders::parse, "two orders, such as 0,1, or auto"))
        .registerConverter(String.class, CellText::tidy)
        .registerConverter(Character.class, Converters::delimiter)
        .registerConverter(Path.class, Converters::path)
        .registerConverter(
            Charset.class, reading(Charset::forName, "a known encoding, such as windows-1252"));
    for (CommandLine command : parser.getSubcommands().values()) {
      for (OptionSpec option : command.getCommandSpec().options()) {
        if (option.type().isEnum()) {
          registerChoice(command, option.type());
        }
      }
    }
    return parser;
  }

  private static <T> ITypeConverter<T> reading(Function<String, T> parse, String expected) {
    return text -> {
      try {
        return parse.apply(text.strip());
      } catch (IllegalArgumentException wrong) {
        throw new TypeConversionException("'" + text + "' is not " + expected);
      }
    };
  }

  private static Character delimiter(String text) {
    if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
      return '\t';
    }
    if (text.length() != 1) {
      throw new TypeConversionException("'" + text + "' is neither one character nor 'tab'");
    }
    return text.charAt(0);
  }

  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the name is empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException wrong) {
      throw new TypeConversionException(
          "'" + text + "' is no file name here; names beyond ASCII need a UTF-8 locale");
    }
  }

  private static <T> void registerChoice(CommandLine command, Class<T> type) {
    T[] choices = type.getEnumConstants();
    command.registerConverter(
        type,
        text ->
            Arrays.stream(choices)
                .filter(choice -> word(choice).equals(word(text)))
                .findFirst()
                .orElseThrow(
                    () ->
                        new TypeConversionException(
                            Arrays.stream(choices)
                                .map(Converters::word)
                                .collect(
                                    Collectors.joining(", ", "'" + text + "' is none of ", "")))));
  }

  /** NEWTON_RAPHSON is typed as newton-raphson. */
  static String word(Object choice) {
    String name = choice instanceof Enum<?> constant ? constant.name() : choice.toString();
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
