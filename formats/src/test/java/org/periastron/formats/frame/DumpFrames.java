package org.periastron.formats.frame;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.periastron.formats.series.Series;

/**
 * For the Python tests, which compare with GWpy: writes every series of some files to a folder, as
 * big-endian doubles.
 */
public final class DumpFrames {
  private DumpFrames() {}

  /** It prints the file, channel, start, rate and place of each. */
  public static void main(String[] args) throws IOException {
    int count = 0;
    for (String file : List.of(args).subList(1, args.length)) {
      for (Series series : FrameFile.read(Path.of(file)).series()) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * (int) series.length());
        bytes.asDoubleBuffer().put(series.samples().read(0, (int) series.length()));
        series.samples().release();
        Path dump = Files.write(Path.of(args[0], count++ + ".f8"), bytes.array());
        System.out.println(
            file
                + "\t"
                + series.channel()
                + "\t"
                + series.start()
                + "\t"
                + series.rate()
                + "\t"
                + dump);
      }
    }
  }
}
