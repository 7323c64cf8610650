package org.periastron.formats.message;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;

/**
 * How far an unfinished search had come. It is the form of the file, so a change to it needs a new
 * version.
 *
 * @param inputs what the results depend on, in words
 * @param position null until the search has saved itself once
 */
@SuppressWarnings("ArrayRecordComponent")
public record ResumePoint(
    int schemaVersion, Map<String, String> inputs, @Nullable Position position) {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /**
   * A moment when the job had searched all that it was sent, and its results had been read.
   *
   * @param second the last GPS second that was read
   * @param savepoint the name of the job's savepoint
   * @param spools how many bytes each file of results had
   * @param progress each detector's latest message
   */
  public record Position(
      long second,
      String savepoint,
      Map<String, Long> spools,
      List<String> progress,
      Map<String, Reading> detectors) {}

  /**
   * How far one detector's strain had been whitened.
   *
   * @param checksum of that last second's samples
   * @param reached the sample at which its next segment starts
   */
  public record Reading(
      int checksum, long reached, int conditionerVersion, byte[] conditioner, Tally tally) {}

  /**
   * What had become of it.
   *
   * @param data the starts and ends of its intervals in turn, in GPS nanoseconds
   * @param logSpectrum the sum over so many {@code spectra}
   */
  public record Tally(long[] data, long[] gates, double[] logSpectrum, long spectra) {}

  public ResumePoint(Map<String, String> inputs, @Nullable Position position) {
    this(MessageKind.RESUME.version(), inputs, position);
  }

  public static ResumePoint read(Path file) {
    try {
      JsonNode json = MAPPER.readTree(file.toFile());
      BadInputException.at(file, () -> Json.versioned(json, MessageKind.RESUME));
      return MAPPER.treeToValue(json, ResumePoint.class);
    } catch (IOException e) {
      throw new BadInputException(file + ": this is damaged; search again with --overwrite", e);
    }
  }

  public void write(Path file) {
    WholeFile.writeDurably(file, Uncheck.get(() -> MAPPER.writeValueAsBytes(this)));
  }
}
