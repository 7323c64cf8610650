package org.periastron.formats.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;

/**
 * Parameters as PyCBC keeps them: a dataset at the root for each that varies, and an attribute of
 * the root for each that all rows share.
 */
public final class PycbcTable {
  /** The attribute that names a bank's columns. */
  public static final String LISTED = "parameters";

  public static final int MOST_ROWS = 10_000_000;

  private static final String STATIC = "static_args";
  private static final String APPROXIMANT = "approximant";

  /** In LALSuite 8, these take the eccentricity at the start of the waveform. */
  private static final Set<String> IGNORING_REFERENCE = Set.of("EccentricFD", "EccentricTD");

  private final Group hdf;
  private final Set<String> columns;
  private final Map<String, Double> shared = new TreeMap<>();
  private final Map<String, double[]> loaded = new HashMap<>();
  private @Nullable BitSet ignoringReference;

  /** The file must stay open while this is used. */
  public PycbcTable(Group hdf) {
    this.hdf = hdf;
    columns =
        listed(LISTED).orElse(List.copyOf(new TreeSet<>(hdf.getChildren().keySet()))).stream()
            .filter(name -> hdf.getChildren().containsKey(name) || hdf.getAttribute(name) == null)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    for (String name : listed(STATIC).orElse(List.copyOf(hdf.getAttributes().keySet()))) {
      if (!columns.contains(name)
          && hdf.getAttribute(name) != null
          && !hdf.getAttribute(name).isEmpty()) {
        Hdf5.number(hdf, name).ifPresent(value -> shared.put(name, value));
      }
    }
  }

  /** The parameters that are numbers. */
  public List<String> names() {
    return Stream.concat(
            columns.stream().filter(name -> column(name).isPresent()), shared.keySet().stream())
        .toList();
  }

  public boolean has(String name) {
    return columns.contains(name) || shared.containsKey(name);
  }

  /** The length of mass1, or else of the first column. With none, there is one row. */
  public int rows() {
    long count =
        Stream.concat(Stream.of("mass1"), columns.stream())
            .flatMap(name -> column(name).stream())
            .mapToLong(Dataset::getSize)
            .findFirst()
            .orElse(1);
    return (int) Require.between("the number of rows", (double) count, 1, MOST_ROWS);
  }

  /**
   * Empty if there is no such parameter. For an approximant that ignores f_ref, that is f_lower.
   */
  public OptionalDouble value(String name, int row) {
    if (name.equals("f_ref") && has("f_lower") && ignoresReference(row)) {
      return value("f_lower", row);
    }
    if (columns.contains(name)) {
      return OptionalDouble.of(loaded.computeIfAbsent(name, this::load)[row]);
    }
    Double value = shared.get(name);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /**
   * A row's f_ref. To LALSuite, a reference frequency of 0 means the start of the waveform, so
   * f_lower stands in for an f_ref that is 0 or absent.
   */
  public static OptionalDouble referenceFrequency(Function<String, OptionalDouble> row) {
    double stated = row.apply("f_ref").orElse(0);
    return stated == 0 ? row.apply("f_lower") : OptionalDouble.of(stated);
  }

  private boolean ignoresReference(int row) {
    if (ignoringReference == null) {
      ignoringReference = new BitSet();
      Optional<Dataset> names =
          Hdf5.dataset(hdf, APPROXIMANT)
              .filter(
                  found ->
                      found.getJavaType() == String.class
                          && found.getSize() == rows()
                          && has("eccentricity"));
      names.ifPresent(Hdf5::requireSmallChunks);
      if (names.isPresent() && names.get().getData() instanceof String[] each) {
        IntStream.range(0, each.length)
            .filter(i -> IGNORING_REFERENCE.contains(each[i].strip()))
            .forEach(ignoringReference::set);
      } else if (IGNORING_REFERENCE.contains(Hdf5.text(hdf, APPROXIMANT))) {
        ignoringReference.set(0, rows());
      }
    }
    return ignoringReference.get(row);
  }

  private double[] load(String name) {
    Dataset column =
        column(name)
            .orElseThrow(() -> new IllegalArgumentException(name + " is not a column of numbers"));
    Require.that(
        column.getSize() == rows(),
        "the length of " + name,
        (double) column.getSize(),
        rows() + ", that of mass1");
    Hdf5.requireSmallChunks(column);
    return Hdf5.doubles(column.getData());
  }

  private Optional<Dataset> column(String name) {
    return Hdf5.dataset(hdf, name).filter(Hdf5::isColumn);
  }

  private Optional<List<String>> listed(String attribute) {
    Attribute found = hdf.getAttribute(attribute);
    return found != null && found.getData() instanceof String[] names
        ? Optional.of(List.of(names))
        : Optional.empty();
  }
}
