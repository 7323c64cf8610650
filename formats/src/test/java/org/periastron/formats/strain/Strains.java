package org.periastron.formats.strain;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.periastron.search.strain.Interval;

/** Reads all the strain in some files, with no channel named. */
public final class Strains {
  private Strains() {}

  /** By detector. A second that lacks any of the quality flags is bad. */
  public static List<DetectorStrain> of(List<Path> paths, List<String> requiredFlags) {
    StrainSelection selection = new StrainSelection(List.of(), requiredFlags, Map.of(), Map.of());
    return new StrainFiles(paths, selection, Interval.ALWAYS, note -> {}).detectors();
  }
}
