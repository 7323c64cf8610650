package org.periastron.formats.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.GroupInfoMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/**
 * Writes tables to an HDF5 file row by row, in bounded memory: a group for each table, and a
 * dataset for each column. jHDF's own writer holds whole datasets, so the file is put together from
 * its parts.
 */
public final class ColumnWriter<T> implements Closeable {
  private static final int SUPERBLOCK_BYTES = 64;
  private static final int BUFFERED_ROWS = 4096;

  private final FileChannel file;
  private final List<Column<T>> columns;
  private final Map<String, List<Dataset>> tables = new HashMap<>();
  private long end = SUPERBLOCK_BYTES;

  /** A column's name, its type, and what writes a row's cell. */
  public record Column<T>(String name, DataType type, BiConsumer<T, ByteBuffer> cell) {
    public static <T> Column<T> ofDoubles(String name, ToDoubleFunction<T> value) {
      return new Column<>(
          name,
          DataType.fromObject(new double[1]),
          (row, out) -> out.putDouble(value.applyAsDouble(row)));
    }

    public static <T> Column<T> ofInts(String name, ToIntFunction<T> value) {
      return new Column<>(
          name, DataType.fromObject(new int[1]), (row, out) -> out.putInt(value.applyAsInt(row)));
    }

    public static <T> Column<T> ofLongs(String name, ToLongFunction<T> value) {
      return new Column<>(
          name,
          DataType.fromObject(new long[1]),
          (row, out) -> out.putLong(value.applyAsLong(row)));
    }
  }

  private final class Dataset {
    final ByteBuffer buffer;
    long position = end;

    Dataset(DataType type) {
      buffer = ByteBuffer.allocate(BUFFERED_ROWS * type.getSize()).order(ByteOrder.LITTLE_ENDIAN);
    }

    void flush() throws IOException {
      position = write(buffer.flip(), position);
      buffer.clear();
    }
  }

  /**
   * Lays the file out.
   *
   * @param rows how many each table will get; one with none has no columns
   * @param attributes of the file
   */
  public ColumnWriter(
      Path path, List<Column<T>> columns, Map<String, Long> rows, Map<String, Object> attributes)
      throws IOException {
    this.columns = columns;
    file =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE);
    try {
      List<Message> root = group();
      for (Map.Entry<String, Long> table : rows.entrySet()) {
        root.add(LinkMessage.create(table.getKey(), table(table.getKey(), table.getValue())));
      }
      attributes.forEach(
          (name, value) ->
              root.add(
                  AttributeMessage.create(name, new WritableAttributeImpl(name, null, value))));
      long address = header(root);
      write(new Superblock.SuperblockV2V3(0, address).toBuffer(end), 0);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  public void add(String table, T row) throws IOException {
    List<Dataset> datasets = Objects.requireNonNull(tables.get(table));
    for (int i = 0; i < datasets.size(); i++) {
      Dataset dataset = datasets.get(i);
      columns.get(i).cell.accept(row, dataset.buffer);
      if (!dataset.buffer.hasRemaining()) {
        dataset.flush();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      for (List<Dataset> datasets : tables.values()) {
        for (Dataset dataset : datasets) {
          dataset.flush();
        }
      }
    }
  }

  private long table(String name, long rows) throws IOException {
    List<Message> group = group();
    List<Dataset> datasets = new ArrayList<>();
    for (Column<T> column : rows == 0 ? List.<Column<T>>of() : columns) {
      Dataset dataset = new Dataset(column.type);
      datasets.add(dataset);
      long bytes = rows * column.type.getSize();
      end += bytes;
      group.add(
          LinkMessage.create(
              column.name,
              header(
                  List.of(
                      DataTypeMessage.create(column.type),
                      DataSpaceMessage.create(
                          DataSpace.modifyDimensions(
                              DataSpace.fromObject(new int[1]), new long[] {rows})),
                      FillValueMessage.NO_FILL,
                      DataLayoutMessage.ContiguousDataLayoutMessage.create(
                          dataset.position, bytes)))));
    }
    tables.put(name, datasets);
    return header(group);
  }

  private static List<Message> group() {
    return new ArrayList<>(List.of(GroupInfoMessage.createBasic(), LinkInfoMessage.createBasic()));
  }

  /** Appends an object's header, and returns its address. */
  private long header(List<Message> messages) throws IOException {
    long address = end;
    end = write(new ObjectHeader.ObjectHeaderV2(address, messages).toBuffer(), address);
    return address;
  }

  private long write(ByteBuffer bytes, long from) throws IOException {
    long position = from;
    while (bytes.hasRemaining()) {
      position += file.write(bytes, position);
    }
    return position;
  }
}
