package io.cyclestream.table.format;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file of plain columns into a grid, with their names as its first row. */
final class ParquetFile {
  /** The column in which pandas keeps an index that has no name. */
  private static final String PANDAS_INDEX = "__index_level_0__";

  private static final long JULIAN_1970 = 2_440_588;

  /** Those that the library reads without Hadoop. */
  private static final Set<CompressionCodecName> CODECS =
      Set.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4_RAW);

  private ParquetFile() {}

  static Content read(byte[] bytes, Notes notes) throws IOException {
    try {
      InputFile file = inMemory(bytes);
      ParquetMetadata metadata = ParquetReader.readMetadata(file);
      List<Type> fields = metadata.getFileMetaData().getSchema().getFields();
      check(metadata, fields, notes);
      notes.countIn("row");
      Grid grid = new Grid(Grid.TYPED, notes);
      List<Type> kept = fields.stream().filter(field -> !isRowNumber(field)).toList();
      Map<String, Integer> places = new HashMap<>();
      kept.forEach(field -> places.put(field.getName(), places.size()));
      grid.add(
          0,
          kept.stream()
              .map(field -> field.getName().replace(PANDAS_INDEX, "period"))
              .toArray(String[]::new));
      try (Stream<String[]> rows =
          ParquetReader.streamContent(
              file, new Rows(kept), path -> places.getOrDefault(path[0], -1))) {
        int[] number = {0};
        rows.forEachOrdered(row -> grid.add(++number[0], row));
      }
      return new Content.Single(grid);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports damage with unchecked exceptions of many types.
      throw new IOException("not valid Parquet", e);
    }
  }

  private static void check(ParquetMetadata metadata, List<Type> fields, Notes notes) {
    for (Type field : fields) {
      if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
        throw notes.fault(
            0,
            "The column "
                + Text.quote(field.getName())
                + " holds lists or records. Write the file without it.");
      }
    }
    double rows = 0;
    double unpacked = 0;
    for (BlockMetaData block : metadata.getBlocks()) {
      rows += block.getRowCount();
      for (ColumnChunkMetaData column : block.getColumns()) {
        unpacked += column.getTotalUncompressedSize();
        if (!CODECS.contains(column.getCodec())) {
          throw notes.fault(
              0, "It is compressed with " + column.getCodec() + ". Write it with snappy or zstd.");
        }
      }
    }
    Limits.checkCells((long) (rows * fields.size()), notes);
    Limits.checkBytes((long) unpacked, Limits.BYTES, "It unpacks to", notes);
    Limits.reserve((long) (2 * unpacked), notes);
  }

  private static boolean isRowNumber(Type field) {
    return field.getName().equals(PANDAS_INDEX)
        && field.getLogicalTypeAnnotation() == null
        && field.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT64;
  }

  /** Makes each row's cells. A column is known by its place, which is -1 if it is left out. */
  private record Rows(List<Type> fields) implements Hydrator<String[], String[], Integer> {
    @Override
    public String[] start() {
      String[] cells = new String[fields.size()];
      Arrays.fill(cells, "");
      return cells;
    }

    @Override
    public String[] add(String[] cells, Integer place, @Nullable Object value) {
      if (place >= 0 && value != null) {
        cells[place] = text(value, fields.get(place).asPrimitiveType());
      }
      return cells;
    }

    @Override
    public String[] finish(String[] cells) {
      return cells;
    }
  }

  private static String text(Object value, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (value instanceof Double || value instanceof Float) {
      // A float keeps the digits that it was given, not those of the nearest double.
      return Grid.typedNumber(
          Numbers.spell(
              value instanceof Double exact ? exact : Double.parseDouble(value.toString())));
    }
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
      ByteBuffer bytes =
          ByteBuffer.wrap(HexFormat.of().parseHex(value.toString().substring(2)))
              .order(ByteOrder.LITTLE_ENDIAN);
      long millis = bytes.getLong() / 1_000_000;
      return time(millis + (bytes.getInt() - JULIAN_1970) * 86_400_000, true);
    }
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Grid.typedNumber(
          value instanceof Number number
              ? BigDecimal.valueOf(number.longValue(), decimal.getScale()).toString()
              : value.toString());
    }
    if (meaning instanceof DateLogicalTypeAnnotation && value instanceof Integer day) {
      return LocalDate.ofEpochDay(day).toString();
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation stamp && value instanceof Long count) {
      long perMilli =
          switch (stamp.getUnit()) {
            case MILLIS -> 1;
            case MICROS -> 1000;
            case NANOS -> 1_000_000;
          };
      return time(Math.floorDiv(count, perMilli), stamp.isAdjustedToUTC());
    }
    return value.toString();
  }

  private static String time(long millis, boolean utc) {
    String text = Instant.ofEpochMilli(millis).toString();
    return utc ? text : text.substring(0, text.length() - 1);
  }

  private static InputFile inMemory(byte[] bytes) {
    return new InputFile() {
      @Override
      public long getLength() {
        return bytes.length;
      }

      @Override
      public SeekableInputStream newStream() {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new DelegatingSeekableInputStream(in) {
          @Override
          public long getPos() {
            return (long) bytes.length - in.available();
          }

          @Override
          public void seek(long position) throws IOException {
            in.reset();
            in.skipNBytes(position);
          }
        };
      }
    };
  }
}
