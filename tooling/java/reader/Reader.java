// Reads each file that a list names, and prints a line of JSON for it: the table in the form of
// tooling/python/plain.py, or the error.

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.stream.LongStream;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.complex.*;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.*;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;

public class Reader {
  public static void main(String[] args) throws IOException {
    var json = new ObjectMapper();
    var allocator = new RootAllocator();
    for (String path : Files.readAllLines(Path.of(args[0]))) {
      Object result;
      try (ArrowReader reader = open(Files.readAllBytes(Path.of(path)), allocator)) {
        result = plainTable(reader);
      } catch (IOException | RuntimeException error) {
        result = Map.of("error", error.toString());
      }
      System.out.write(json.writeValueAsBytes(result));
      System.out.println();
    }
  }

  static ArrowReader open(byte[] bytes, BufferAllocator allocator) {
    var channel = new ByteArrayReadableSeekableByteChannel(bytes);
    var codecs = CommonsCompressionFactory.INSTANCE;
    boolean isFile = new String(bytes, 0, 6, StandardCharsets.ISO_8859_1).equals("ARROW1");
    return isFile ? new ArrowFileReader(channel, allocator, codecs) : new ArrowStreamReader(channel, allocator, codecs);
  }

  static Map<String, Object> plainTable(ArrowReader reader) throws IOException {
    VectorSchemaRoot batch = reader.getVectorSchemaRoot();
    List<String> names = batch.getSchema().getFields().stream().map(Field::getName).toList();
    List<ArrayList<Object>> columns = names.stream().map(name -> new ArrayList<Object>()).toList();
    var values = new Values(reader);
    while (reader.loadNextBatch()) {
      for (int k = 0; k < columns.size(); k++) {
        columns.get(k).addAll(values.range(batch.getVector(k), 0, batch.getRowCount()));
      }
    }
    return Map.of("names", names, "columns", columns);
  }

  /** Java leaves a dictionary column as its indices, at any depth, so `getObject` will not do. */
  record Values(DictionaryProvider dictionaries) {
    List<Object> range(ValueVector vector, long start, long end) {
      return LongStream.range(start, end).mapToObj(index -> at(vector, (int) index)).toList();
    }

    Object at(ValueVector vector, int index) {
      if (vector instanceof RunEndEncodedVector runs) return at(runs.getValuesVector(), runs.getPhysicalIndex(index));
      if (vector instanceof DenseUnionVector union) {
        return at(union.getVectorByType(union.getTypeId(index)), union.getOffset(index));
      }
      if (vector.isNull(index)) return null;
      var encoding = vector.getField().getDictionary();
      if (encoding != null) {
        int entry = (int) ((BaseIntVector) vector).getValueAsLong(index);
        return at(dictionaries.lookup(encoding.getId()).getVector(), entry);
      }
      if (vector instanceof StructVector struct) {
        return struct.getChildrenFromFields().stream().map(child -> at(child, index)).toList();
      }
      if (vector instanceof BaseListVector list) {
        ValueVector items = list.getChildrenFromFields().get(0);
        return range(items, list.getElementStartIndex(index), list.getElementEndIndex(index));
      }
      if (vector instanceof LargeListVector list) {
        return range(list.getDataVector(), list.getElementStartIndex(index), list.getElementEndIndex(index));
      }
      if (vector instanceof LargeListViewVector list) {
        long start = list.getOffsetBuffer().getLong(index * 8L);
        return range(list.getDataVector(), start, start + list.getSizeBuffer().getLong(index * 8L));
      }
      return leaf(vector, index);
    }
  }

  static Object leaf(ValueVector vector, int index) {
    return switch (vector.getField().getType().getTypeID()) {
      case Bool -> vector.getObject(index);
      case Int -> integer((BaseIntVector) vector, index);
      case FloatingPoint -> ((FloatingPointVector) vector).getValueAsDouble(index);
      case Decimal -> ((java.math.BigDecimal) vector.getObject(index)).toPlainString();
      case Date, Time, Timestamp, Duration -> stored(vector, index);
      case Interval -> interval(vector, index);
      case Utf8, LargeUtf8, Utf8View -> vector.getObject(index).toString();
      default -> HexFormat.of().formatHex((byte[]) vector.getObject(index));
    };
  }

  static String integer(BaseIntVector vector, int index) {
    long value = vector.getValueAsLong(index);
    return vector instanceof UInt8Vector ? Long.toUnsignedString(value) : Long.toString(value);
  }

  static String stored(ValueVector vector, int index) {
    var buffer = vector.getDataBuffer();
    boolean isNarrow = ((BaseFixedWidthVector) vector).getTypeWidth() == 4;
    return Long.toString(isNarrow ? buffer.getInt(index * 4L) : buffer.getLong(index * 8L));
  }

  static Object interval(ValueVector vector, int index) {
    var buffer = vector.getDataBuffer();
    if (vector instanceof IntervalDayVector) {
      return List.of(
          "" + IntervalDayVector.getDays(buffer, index),
          "" + IntervalDayVector.getMilliseconds(buffer, index));
    }
    if (vector instanceof IntervalMonthDayNanoVector) {
      return List.of(
          "" + IntervalMonthDayNanoVector.getMonths(buffer, index),
          "" + IntervalMonthDayNanoVector.getDays(buffer, index),
          "" + IntervalMonthDayNanoVector.getNanoseconds(buffer, index));
    }
    return stored(vector, index);
  }
}
