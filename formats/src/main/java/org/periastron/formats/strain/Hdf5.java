package org.periastron.formats.strain;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.periastron.formats.BadInputException;

/** What the readers of HDF5 files share. */
final class Hdf5 {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};

  private Hdf5() {}

  /** Opens a file that is HDF5, and as long as its own header says. */
  static HdfFile open(Path file) {
    long size = BadInputException.requireFile(file);
    try (InputStream in = Files.newInputStream(file)) {
      if (!Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
        throw new BadInputException(
            file + ": this is not an HDF5 file; strain must be in GWOSC's HDF5 format");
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

  /** Runs a step that reads, and blames the file for whatever the library throws. */
  static <T> T reading(Path file, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw new BadInputException(
          file
              + ": the file is damaged: "
              + Objects.requireNonNullElse(e.getMessage(), "its structure makes no sense"),
          e);
    }
  }

  static Optional<Dataset> dataset(Group root, String path) {
    Node node = root;
    for (String name : path.split("/", -1)) {
      node = node instanceof Group group ? group.getChildren().get(name) : null;
    }
    return node instanceof Dataset dataset ? Optional.of(dataset) : Optional.empty();
  }

  static OptionalDouble number(Node node, String attribute) {
    Attribute found = node.getAttribute(attribute);
    return found != null && single(found.getData()) instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  /** A scalar, which some writers store as an array of one. */
  static Object single(Object data) {
    return data.getClass().isArray() && Array.getLength(data) == 1 ? Array.get(data, 0) : data;
  }

  /** A one-dimensional array of any kind of number. */
  static double[] doubles(Object array) {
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
