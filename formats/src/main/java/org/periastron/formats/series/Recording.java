package org.periastron.formats.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The series in one file.
 *
 * @param name the file, for messages
 * @param format for people to read
 * @param namesChannels false for a format that holds one detector's strain under no name of its own
 */
public record Recording(String name, String format, boolean namesChannels, List<Series> series) {
  /** Each channel's series, in the order of the file. */
  public Map<String, List<Series>> channels() {
    return series.stream()
        .collect(Collectors.groupingBy(Series::channel, LinkedHashMap::new, Collectors.toList()));
  }
}
