package org.periastron.formats.strain;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.api.WritableGroup;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.periastron.formats.WholeFile;
import org.periastron.search.strain.RawSecond;

/** Writes strain in GWOSC's HDF5 layout. */
public final class GwoscWriter {
  private static final String[] FLAGS = {
    "DATA", "CBC_CAT1", "CBC_CAT2", "CBC_CAT3", "BURST_CAT1", "BURST_CAT2", "BURST_CAT3"
  };

  private GwoscWriter() {}

  /** The name that the field's convention gives such a file. */
  public static String fileName(String detector, long firstSecond, long seconds) {
    return "%s-%s_PERIASTRON-%s-%s.hdf5"
        .formatted(detector.charAt(0), detector, firstSecond, seconds);
  }

  /** The seconds must follow one another at one rate. One with a NaN in it is flagged as bad. */
  public static void write(Path file, String detector, List<RawSecond> seconds) {
    int rate = seconds.get(0).samples().length;
    long first = seconds.get(0).gpsSecond();
    double[] samples = new double[rate * seconds.size()];
    int[] mask = new int[seconds.size()];
    for (int s = 0; s < mask.length; s++) {
      System.arraycopy(seconds.get(s).samples(), 0, samples, s * rate, rate);
      mask[s] =
          Arrays.stream(seconds.get(s).samples()).anyMatch(Double::isNaN)
              ? 0
              : (1 << FLAGS.length) - 1;
    }
    WholeFile.write(
        file,
        draft -> {
          try (WritableHdfFile out = HdfFile.write(draft)) {
            WritableDataset strain = out.putGroup("strain").putDataset("Strain", samples);
            strain.putAttribute("Xstart", first);
            strain.putAttribute("Xspacing", 1.0 / rate);
            strain.putAttribute("Npoints", (long) samples.length);
            strain.putAttribute("Xunits", "second");
            strain.putAttribute("Yunits", "strain");
            WritableGroup meta = out.putGroup("meta");
            meta.putDataset("Detector", detector);
            meta.putDataset("GPSstart", first);
            meta.putDataset("Duration", (long) seconds.size());
            WritableGroup quality = out.putGroup("quality").putGroup("simple");
            quality.putDataset("DQShortnames", FLAGS);
            quality.putDataset("DQmask", mask);
          }
        });
  }
}
