package org.backshift.estimators.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.table.RowKind.Trait;

/**
 * A cell of the {@code term} column, such as "ar", "effect(above 18)" or "ma #3". The detail and
 * the member stand there so that a store with format 1's columns can hold every model.
 *
 * @param detail what stands in brackets, or empty
 * @param member of an average, counted from 1; 0 for a row of the whole model
 */
record TermText(RowKind kind, String detail, int member) {
  private static final Pattern FORM =
      Pattern.compile("(\\w++)\\s*+(?:\\((.*)\\)\\s*+)?(?:#\\s*+([1-9]\\d{0,8}))?", Pattern.DOTALL);

  static TermText of(RowKind kind) {
    return new TermText(kind, "", 0);
  }

  static Optional<TermText> parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      return Optional.empty();
    }
    String detail = parts.group(2) == null ? "" : parts.group(2);
    int member = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    return RowKind.parse(parts.group(1))
        .filter(kind -> detail.isEmpty() || kind.has(Trait.DETAIL))
        .filter(kind -> member == 0 || kind.has(Trait.PER_MEMBER))
        .map(kind -> new TermText(kind, detail, member));
  }

  @Override
  public String toString() {
    return kind.label()
        + (detail.isEmpty() ? "" : "(" + detail + ")")
        + (member == 0 ? "" : " #" + member);
  }
}
