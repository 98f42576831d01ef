package org.backshift.knime.dialog;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.widget.choices.Label;

/**
 * Rewords advice for a dialog. An analysis names a setting by its flag, in a parenthesis that holds
 * nothing else: "Raise the highest order (--max-nc)." This puts the field's title there, or leaves
 * the parenthesis out if no field has that flag.
 */
public final class FieldNames implements UnaryOperator<String> {
  private static final String FLAG = "(--[a-z][a-z-]*)(?: ([\\w.,+-]*\\w))?";
  private static final Pattern ONE_FLAG = Pattern.compile(FLAG + "(?=, | or | and |\\))");
  private static final Pattern HINT =
      Pattern.compile(" \\(" + FLAG + "(?:(?:, | or | and | )" + FLAG + ")*\\)");

  private final Map<String, Field> fields = new HashMap<>();

  /** A flag that several of the dialogs have names the field of the first. */
  public FieldNames(List<Class<? extends AnalysisParameters>> dialogs) {
    for (Class<?> dialog : dialogs) {
      for (Class<?> type = dialog; type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (field.isAnnotationPresent(Widget.class)) {
            flags(field).forEach(flag -> fields.putIfAbsent(flag, field));
          }
        }
      }
    }
  }

  @Override
  public String apply(String text) {
    return text.contains(" (--")
        ? HINT.matcher(text).replaceAll(hint -> Matcher.quoteReplacement(reword(hint.group())))
        : text;
  }

  private String reword(String hint) {
    List<String> settings = new ArrayList<>();
    Matcher flag = ONE_FLAG.matcher(hint.replaceAll("(?<!,| or| and) --", ", --"));
    while (flag.find()) {
      Field field = fields.get(flag.group(1));
      if (field != null) {
        settings.add(describe(field, flag.group(2)));
      }
    }
    return settings.isEmpty() ? "" : " (" + String.join("; ", settings) + ")";
  }

  private static String describe(Field field, @Nullable String value) {
    Layout section = field.getAnnotation(Layout.class);
    boolean advanced =
        field.isAnnotationPresent(Advanced.class)
            || (section != null && section.value().isAnnotationPresent(Advanced.class));
    return (advanced ? "advanced setting '" : "setting '")
        + field.getAnnotation(Widget.class).title()
        + (value == null ? "'" : "': " + shown(field.getType(), value));
  }

  /** A value as the dialog shows it. */
  private static String shown(Class<?> type, String value) {
    if (type == Optional.class && value.equals("auto")) {
      return "unticked";
    }
    for (Field choice : type.getDeclaredFields()) {
      Label label = choice.getAnnotation(Label.class);
      if (label != null && choice.getName().replace('_', '-').equalsIgnoreCase(value)) {
        return label.value();
      }
    }
    return value.equals("auto") ? "automatic" : value;
  }

  private static List<String> flags(Field field) {
    Flag given = field.getAnnotation(Flag.class);
    return given == null
        ? List.of("--" + field.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT))
        : List.of(given.value());
  }
}
