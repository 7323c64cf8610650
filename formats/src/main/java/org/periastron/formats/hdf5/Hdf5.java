package org.periastron.formats.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.filter.FilterManager;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;

/** Opens HDF5 files, and takes plain values out of them. */
public final class Hdf5 {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};

  /** A chunk is unpacked whole, however little of it is wanted. */
  private static final int LARGEST_CHUNK_BYTES = 64 << 20;

  private static final int FEW = 64;

  static {
    FilterManager.addFilter(new Fletcher32());
  }

  private Hdf5() {}

  /** Opens a file that is HDF5, and as long as its own header says. */
  public static HdfFile open(Path file) {
    long size = BadInputException.requireFile(file);
    try (InputStream in = Files.newInputStream(file)) {
      if (!Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
        throw new BadInputException(file + ": this is not an HDF5 file");
      }
      long whole = declaredSize(ByteBuffer.wrap(in.readNBytes(56)).order(ByteOrder.LITTLE_ENDIAN));
      if (size < whole) {
        throw new BadInputException(
            file + ": the file is cut off, at " + size + " of " + whole + " bytes");
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": it cannot be read: " + e.getMessage(), e);
    }
    return reading(file, () -> new HdfFile(file));
  }

  /** Opens a file for one step. The file is blamed for a value that the step refuses, too. */
  public static <T> T read(Path file, Function<HdfFile, T> step) {
    try (HdfFile hdf = open(file)) {
      return reading(file, () -> BadInputException.at(file, () -> step.apply(hdf)));
    }
  }

  /** Runs a step that reads, and blames the file for whatever the library throws. */
  public static <T> T reading(Path file, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      String root = ExceptionUtils.getRootCauseMessage(e);
      if (root.contains("filter is not available")) {
        throw new BadInputException(
            file
                + ": it is compressed by a filter that cannot be read, with"
                + root.substring(root.lastIndexOf(':') + 1)
                + "; 'h5repack -f GZIP=4' rewrites it",
            e);
      }
      throw new BadInputException(
          file
              + ": the file is damaged: "
              + Objects.requireNonNullElse(e.getMessage(), "its structure makes no sense"),
          e);
    }
  }

  public static Optional<Dataset> dataset(Group root, String path) {
    Node node = root;
    for (String name : path.split("/", -1)) {
      node = node instanceof Group group ? group.getChildren().get(name) : null;
    }
    return node instanceof Dataset dataset ? Optional.of(dataset) : Optional.empty();
  }

  public static OptionalDouble number(Node node, String attribute) {
    Attribute found = node.getAttribute(attribute);
    return found != null && single(found.getData()) instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  /** What is at the top of a file, by name, in words. */
  public static Map<String, String> contents(Path file) {
    Map<String, String> contents = new TreeMap<>();
    try (HdfFile hdf = open(file)) {
      return reading(
          file,
          () -> {
            hdf.getChildren()
                .forEach(
                    (name, node) ->
                        contents.put(
                            name,
                            node instanceof Group group
                                ? "a group of " + new TreeSet<>(group.getChildren().keySet())
                                : node instanceof Dataset dataset
                                    ? "a dataset of shape "
                                        + Arrays.toString(dataset.getDimensions())
                                    : "a link"));
            return contents;
          });
    }
  }

  /** Empty if it is absent, or is not text. */
  public static String text(Node node, String attribute) {
    Attribute found = node.getAttribute(attribute);
    return found != null && !found.isEmpty() && single(found.getData()) instanceof String text
        ? text.replaceAll("\\p{Cntrl}", " ").strip()
        : "";
  }

  /** Whether it is a one-dimensional array of numbers. */
  public static boolean isColumn(Dataset dataset) {
    Class<?> type = dataset.getJavaType();
    return dataset.getDimensions().length == 1
        && (Number.class.isAssignableFrom(type) || (type.isPrimitive() && type != boolean.class));
  }

  /** All of a dataset that should hold only a few values. */
  public static Object few(Dataset dataset) {
    Require.between("the length of " + dataset.getPath(), (double) dataset.getSize(), 1, FEW);
    requireSmallChunks(dataset);
    return dataset.getData();
  }

  public static void requireSmallChunks(Dataset dataset) {
    if (dataset instanceof ChunkedDataset chunked) {
      double bytes =
          Arrays.stream(chunked.getChunkDimensions())
              .asDoubleStream()
              .reduce(dataset.getDataType().getSize(), (a, b) -> a * b);
      Require.that(
          bytes <= LARGEST_CHUNK_BYTES,
          "the size of a chunk of " + dataset.getPath(),
          bytes,
          "at most " + LARGEST_CHUNK_BYTES + " bytes");
    }
  }

  /** A scalar, which some writers store as an array of one. */
  public static Object single(Object data) {
    return data.getClass().isArray() && Array.getLength(data) == 1 ? Array.get(data, 0) : data;
  }

  /** A one-dimensional array of any kind of number. */
  public static double[] doubles(Object array) {
    if (array instanceof double[] doubles) {
      return doubles;
    }
    double[] values = new double[Array.getLength(array)];
    if (array instanceof float[] floats) {
      Arrays.setAll(values, i -> floats[i]);
    } else {
      Arrays.setAll(values, i -> ((Number) Array.get(array, i)).doubleValue());
    }
    return values;
  }

  /** The end-of-file address in the superblock, which follows the signature. */
  private static long declaredSize(ByteBuffer superblock) {
    if (superblock.limit() < 56) {
      return 64;
    }
    int version = superblock.get(0);
    int addressBytes = superblock.get(version < 2 ? 5 : 1);
    int firstAddress = version == 0 ? 16 : version == 1 ? 20 : 4;
    return addressBytes == Long.BYTES ? superblock.getLong(firstAddress + 2 * Long.BYTES) : 0;
  }
}
