package org.periastron.arrakis;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * How far each detector has been read. It is the source's only split, and all its saved state.
 *
 * @param next by detector, the GPS second after the last that was emitted
 */
record Position(Map<String, Long> next) implements SourceSplit {
  /** Writes it as a JSON object. */
  static final class Serializer implements SimpleVersionedSerializer<Position> {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Override
    public int getVersion() {
      return 1;
    }

    @Override
    public byte[] serialize(Position position) throws IOException {
      return JSON.writeValueAsBytes(new TreeMap<>(position.next));
    }

    @Override
    public Position deserialize(int version, byte[] bytes) throws IOException {
      if (version != getVersion()) {
        throw new IOException(
            "the saved place in Arrakis has version "
                + version
                + ", which needs a later release of Periastron");
      }
      Map<String, Long> next = new TreeMap<>();
      JSON.readTree(bytes).forEachEntry((detector, second) -> next.put(detector, second.asLong()));
      return new Position(next);
    }
  }

  @Override
  public String splitId() {
    return "arrakis";
  }
}
