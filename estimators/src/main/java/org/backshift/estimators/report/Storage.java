package org.backshift.estimators.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.backshift.estimators.InputException;

/** A report's stored form: its JSON in UTF-8, compressed with gzip. */
final class Storage {
  private static final int MAX_BYTES = 64 << 20;

  private Storage() {}

  static byte[] write(Contents contents) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zipped = new GZIPOutputStream(bytes)) {
      zipped.write(Json.GSON.toJson(contents).getBytes(UTF_8));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  static Contents read(byte[] stored) {
    int format;
    try (InputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(stored))) {
      String text = new String(unzipped.readNBytes(MAX_BYTES), UTF_8);
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      format = json.get("format").getAsInt();
      if (format <= Contents.FORMAT) {
        Contents contents = Json.GSON.fromJson(json, Contents.class);
        // Gson leaves absent members null. Find that now, not when the view is opened.
        Body.of(contents).render();
        return contents;
      }
    } catch (IOException | RuntimeException damaged) {
      throw new InputException("The stored report is damaged. Run the analysis again.", damaged);
    }
    throw new InputException(
        "The stored report has format "
            + format
            + ", from a newer Backshift. Update Backshift, or run the analysis again.");
  }
}
