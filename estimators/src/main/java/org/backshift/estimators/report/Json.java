package org.backshift.estimators.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The JSON of a report, both as stored and as the page's script reads it. */
final class Json {
  /** Gson escapes angle brackets, so that no text can end the page's script element. */
  static final Gson GSON =
      new GsonBuilder()
          .registerTypeAdapter(Values.class, new ValuesAdapter())
          .registerTypeAdapter(Block.class, new BlockAdapter())
          .create();

  private Json() {}

  /** A block is an object with one member, named after its kind. */
  private static final class BlockAdapter extends TypeAdapter<Block> {
    private static final Map<String, Class<? extends Block>> KINDS =
        Map.of(
            "note", Note.class,
            "facts", Facts.class,
            "table", TextTable.class,
            "equation", Equation.class,
            "curves", Curves.class,
            "intervals", Intervals.class,
            "ranking", Ranking.class,
            "heatMap", HeatMap.class);

    @Override
    public void write(JsonWriter writer, Block block) throws IOException {
      writer.beginObject();
      for (Map.Entry<String, Class<? extends Block>> kind : KINDS.entrySet()) {
        if (kind.getValue().isInstance(block)) {
          GSON.toJson(block, kind.getValue(), writer.name(kind.getKey()));
        }
      }
      writer.endObject();
    }

    @Override
    public Block read(JsonReader reader) throws IOException {
      reader.beginObject();
      Class<? extends Block> kind = KINDS.get(reader.nextName());
      if (kind == null) {
        throw new JsonParseException("Unknown block at " + reader.getPath());
      }
      Block block = GSON.getAdapter(kind).read(reader);
      reader.endObject();
      return block;
    }
  }

  /** Gaps are null, and whole numbers have no decimal point. */
  private static final class ValuesAdapter extends TypeAdapter<Values> {
    @Override
    public void write(JsonWriter writer, Values values) throws IOException {
      writer.beginArray();
      for (int index = 0; index < values.size(); index++) {
        double value = values.get(index);
        if (Double.isNaN(value)) {
          writer.nullValue();
        } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
          writer.value((long) value);
        } else {
          writer.value(value);
        }
      }
      writer.endArray();
    }

    @Override
    public Values read(JsonReader reader) throws IOException {
      DoubleStream.Builder values = DoubleStream.builder();
      reader.beginArray();
      while (reader.hasNext()) {
        if (reader.peek() == JsonToken.NULL) {
          reader.nextNull();
          values.add(Double.NaN);
        } else {
          values.add(reader.nextDouble());
        }
      }
      reader.endArray();
      return Values.exact(values.build().toArray());
    }
  }
}
