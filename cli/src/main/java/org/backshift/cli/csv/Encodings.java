package org.backshift.cli.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.backshift.estimators.InputException;
import org.backshift.estimators.table.Names;
import org.jspecify.annotations.Nullable;

/** Finds how a file's text is encoded. */
final class Encodings {
  private static final int HEAD_BYTES = 512;
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "PK\u0003\u0004", "a spreadsheet or a zip archive",
          "\u00d0\u00cf\u0011\u00e0", "an Excel workbook",
          "\u001f\u008b", "compressed with gzip",
          "PAR1\u0015", "a Parquet file",
          "%PDF-", "a PDF document");

  private Encodings() {}

  /** The code page serves only a file that is not Unicode, so it can be given for several. */
  static Source detect(
      String name, Path path, @Nullable Charset codePage, Consumer<String> warnings)
      throws IOException {
    String head;
    try (InputStream bytes = Files.newInputStream(path)) {
      head = new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
    SIGNATURES.forEach(
        (signature, kind) -> {
          if (head.startsWith(signature)) {
            throw new InputException(name + " is " + kind + ". Save the table as plain CSV.");
          }
        });
    Optional<Charset> marked = marked(head);
    Source source = new Source(name, path, marked.orElseGet(() -> unmarked(head)));
    if (decodes(source)) {
      return source;
    }
    if (marked.isPresent() || !source.encoding().equals(UTF_8)) {
      throw damaged(source);
    }
    if (codePage == null) {
      return Legacy.western(source, warnings);
    }
    Source legacy = new Source(name, path, codePage);
    if (!decodes(legacy)) {
      throw damaged(legacy);
    }
    return legacy;
  }

  private static Optional<Charset> marked(String head) {
    if (head.startsWith("\u00ef\u00bb\u00bf")) {
      return Optional.of(UTF_8);
    } else if (head.startsWith("\u00ff\u00fe\0\0")) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (head.startsWith("\0\0\u00fe\u00ff")) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (head.startsWith("\u00ff\u00fe")) {
      return Optional.of(UTF_16LE);
    }
    return head.startsWith("\u00fe\u00ff") ? Optional.of(UTF_16BE) : Optional.empty();
  }

  /** In UTF-16, every second byte of digits and separators is zero. */
  private static Charset unmarked(String head) {
    int balance = 0;
    for (int index = 0; index < head.length(); index++) {
      if (head.charAt(index) == 0) {
        balance += index % 2 == 0 ? 1 : -1;
      }
    }
    if (Math.abs(balance) <= head.length() / 4) {
      return UTF_8;
    }
    return balance > 0 ? UTF_16BE : UTF_16LE;
  }

  private static boolean decodes(Source source) throws IOException {
    try (Reader strict =
        new InputStreamReader(
            Files.newInputStream(source.path()), source.encoding().newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException otherEncoding) {
      return false;
    }
  }

  private static InputException damaged(Source source) throws IOException {
    return new InputException(
        "The text on %s is not valid %s. Retype it and save the file as UTF-8, or name the right code page with --encoding."
            .formatted(
                source.line(find(source, Pattern.compile("\ufffd")).map(Match::line).orElse(1L)),
                source.encoding()));
  }

  private record Match(long line, String text) {}

  private static Optional<Match> find(Source source, Pattern pattern) throws IOException {
    try (var reader = source.open()) {
      long number = 1;
      for (String line = reader.readLine(); line != null; line = reader.readLine(), number++) {
        if (pattern.matcher(line).find()) {
          return Optional.of(new Match(number, line));
        }
      }
      return Optional.empty();
    }
  }

  /** A code page is not marked in the file. Only the commonest is assumed, and never silently. */
  private static final class Legacy {
    private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\x00-\\x7f]");

    /** Western text has single accents between plain letters; other scripts give long runs. */
    private static final Pattern OTHER_SCRIPT = Pattern.compile("[^\\x00-\\x7f]{3}|\ufffd");

    /** A lead byte and a continuation byte of UTF-8, as they look in windows-1252. */
    private static final Pattern UTF_8_LETTER = Pattern.compile("[\u00c2\u00c3][\u00a1-\u00bf]");

    private Legacy() {}

    static Source western(Source unicode, Consumer<String> warnings) throws IOException {
      Source source = new Source(unicode.name(), unicode.path(), Charset.forName("windows-1252"));
      Optional<Match> foreign = find(source, OTHER_SCRIPT);
      if (foreign.isPresent()) {
        throw new InputException(
            "The text on %s is in an encoding that the file does not name. Save it as UTF-8, or add --encoding with its code page, such as windows-1251, GBK, Shift_JIS or EUC-KR."
                .formatted(source.line(foreign.get().line())));
      }
      if (find(source, UTF_8_LETTER).isPresent()) {
        throw damaged(unicode);
      }
      Match example = find(source, BEYOND_ASCII).orElseThrow();
      warnings.accept(
          "%s is not UTF-8, and was read as windows-1252: line %s gives %s. If that is wrong, name the code page with --encoding."
              .formatted(source.name(), example.line(), Names.quote(example.text())));
      return source;
    }
  }
}
