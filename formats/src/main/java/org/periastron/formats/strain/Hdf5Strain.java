package org.periastron.formats.strain;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.hdf5.Hdf5;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Samples;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;

/**
 * HDF5 files of strain, in the layout of the Gravitational Wave Open Science Center, of GWpy or of
 * PyCBC. MLGWSC-1 has the last.
 */
final class Hdf5Strain {
  private static final String GWOSC_STRAIN = "strain/Strain";

  /** MLGWSC-1 names each of a detector's series by its start. */
  private static final Pattern NAMED_BY_START = Pattern.compile("/[\\d.]+$");

  private static final int MOST_OBJECTS = 10_000;

  private final Path path;
  private final List<Series> series = new ArrayList<>();

  /** A group can be linked into itself. */
  private final Set<Long> entered = new HashSet<>();

  private int visited;
  private String format = "HDF5";

  /** The attributes in which a program keeps a series' times. */
  private record Layout(String program, String start, String step) {
    static final Layout GWPY = new Layout("GWpy", "x0", "dx");
    static final Layout PYCBC = new Layout("PyCBC", "start_time", "delta_t");

    /** Empty unless it is a time series. */
    static Optional<Layout> of(Dataset dataset) {
      return Stream.of(GWPY, PYCBC)
          .filter(
              layout ->
                  dataset.getAttribute(layout.start) != null
                      && dataset.getAttribute(layout.step) != null
                      && List.of("", "s").contains(Hdf5.text(dataset, "xunit"))
                      && Hdf5.isColumn(dataset)
                      && dataset.getSize() > 0)
          .findFirst();
    }
  }

  private Hdf5Strain(Path path) {
    this.path = path;
  }

  /** A file of no such layout has no series. */
  static Recording read(Path path) {
    return Hdf5.read(path, new Hdf5Strain(path)::describe);
  }

  private Recording describe(HdfFile file) {
    Optional<Dataset> strain =
        Hdf5.dataset(file, GWOSC_STRAIN).filter(found -> Layout.of(found).isEmpty());
    if (strain.isPresent()) {
      addGwosc(file, strain.get());
      return new Recording(path.toString(), "GWOSC HDF5", false, series);
    }
    addAll(file);
    return new Recording(path.toString(), format, true, series);
  }

  private void addGwosc(HdfFile file, Dataset strain) {
    if (strain.getDimensions().length != 1
        || !(strain.getJavaType() == double.class || strain.getJavaType() == float.class)) {
      throw new IllegalArgumentException(
          GWOSC_STRAIN + " is not a series of floating-point numbers");
    }
    String detector =
        StrainSegment.requireDetector(
            Hdf5.single(Hdf5.few(part(file, "meta/Detector"))).toString().strip());
    GpsTime start = time(strain, "Xstart");
    add(detector + ":Strain", strain, start, 1 / attribute(strain, "Xspacing"), "strain");
    Optional<Dataset> mask = Hdf5.dataset(file, "quality/simple/DQmask");
    if (mask.isPresent()) {
      double seconds = Math.floor((double) strain.getSize() / series.get(0).rate());
      Require.between("the length of DQmask", (double) mask.get().getSize(), seconds, seconds + 1);
      add(detector + ":DQmask", mask.get(), start, 1, legend(file, "quality/simple/DQShortnames"));
    }
    Hdf5.dataset(file, "quality/injections/Injmask")
        .filter(injections -> injections.getSize() > 0)
        .ifPresent(
            injections ->
                add(
                    detector + ":Injmask",
                    injections,
                    start,
                    1,
                    legend(file, "quality/injections/InjShortnames")));
  }

  /** The names of a mask's bits, as a frame gives them: "0:DATA 1:CBC_CAT1". */
  private static String legend(HdfFile file, String names) {
    String[] flags =
        Hdf5.dataset(file, names).map(found -> (String[]) Hdf5.few(found)).orElse(new String[0]);
    return IntStream.range(0, flags.length)
        .mapToObj(bit -> bit + ":" + flags[bit].strip())
        .collect(Collectors.joining(" "));
  }

  private void addAll(Group group) {
    for (Node node : new TreeMap<>(group.getChildren()).values()) {
      if (++visited > MOST_OBJECTS) {
        throw new IllegalArgumentException("it has over " + MOST_OBJECTS + " groups and datasets");
      }
      if (node instanceof Group inner && entered.add(inner.getAddress())) {
        addAll(inner);
      } else if (node instanceof Dataset dataset) {
        Layout.of(dataset).ifPresent(layout -> addSeries(dataset, layout));
      }
    }
  }

  private void addSeries(Dataset dataset, Layout layout) {
    format = layout.program + " HDF5";
    String place = dataset.getPath().substring(1);
    // Of the three names that GWpy keeps, one that says the detector is the most use.
    String channel =
        Stream.of(Hdf5.text(dataset, "channel"), Hdf5.text(dataset, "name"), dataset.getName())
            .filter(name -> ChannelChoice.detectorIn(name).isPresent())
            .findFirst()
            .orElse(
                layout.equals(Layout.PYCBC)
                    ? NAMED_BY_START.matcher(place).replaceFirst("")
                    : place);
    add(
        channel,
        dataset,
        time(dataset, layout.start),
        1 / attribute(dataset, layout.step),
        Hdf5.text(dataset, "unit"));
  }

  private void add(String channel, Dataset dataset, GpsTime start, double rate, String unit) {
    Hdf5.requireSmallChunks(dataset);
    String type =
        dataset.getJavaType() == double.class || dataset.getJavaType() == float.class
            ? "float"
            : "int";
    series.add(
        new Series(
            channel,
            start,
            rate,
            dataset.getSize(),
            unit,
            type + Byte.SIZE * dataset.getDataType().getSize(),
            new Slices(path, dataset.getPath().substring(1))));
  }

  private static Dataset part(HdfFile file, String name) {
    return Hdf5.dataset(file, name)
        .orElseThrow(() -> new IllegalArgumentException("it has no " + name));
  }

  private static GpsTime time(Dataset dataset, String name) {
    return Series.startAt(new BigDecimal(Require.finite(name, attribute(dataset, name))));
  }

  private static double attribute(Dataset dataset, String name) {
    return Hdf5.number(dataset, name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    dataset.getPath() + " has no attribute " + name + " that is a number"));
  }

  private static final class Slices implements Samples {
    private final Path path;
    private final String name;
    private @Nullable HdfFile open;

    Slices(Path path, String name) {
      this.path = path;
      this.name = name;
    }

    @Override
    public double[] read(long from, int count) {
      HdfFile file = open == null ? Hdf5.open(path) : open;
      open = file;
      return Hdf5.reading(
          path, () -> Hdf5.doubles(part(file, name).getData(new long[] {from}, new int[] {count})));
    }

    @Override
    public void release() {
      if (open != null) {
        open.close();
        open = null;
      }
    }
  }
}
