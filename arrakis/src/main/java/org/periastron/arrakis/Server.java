package org.periastron.arrakis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.Buffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.arrow.flight.CallOption;
import org.apache.arrow.flight.CallOptions;
import org.apache.arrow.flight.FlightCallHeaders;
import org.apache.arrow.flight.FlightClient;
import org.apache.arrow.flight.FlightDescriptor;
import org.apache.arrow.flight.FlightEndpoint;
import org.apache.arrow.flight.FlightStream;
import org.apache.arrow.flight.HeaderCallOption;
import org.apache.arrow.flight.Location;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.util.AutoCloseables;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.BearerToken;
import org.periastron.search.strain.GpsTime;

/** The requests of the Arrakis protocol, which is Arrow Flight with commands in JSON. */
final class Server {
  static final int PATIENCE_SECONDS = 15;

  /** No block is nearly so large. */
  static final int LARGEST_BYTES = 16 << 20;

  private static final long MOST_MEMORY = 8L * LARGEST_BYTES;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String TOKEN_FILE = "ARRAKIS_TOKEN_FILE";

  private final URI address;

  private interface Reader {
    void read(VectorSchemaRoot batch) throws InterruptedException;
  }

  private interface Call<T> {
    T on(FlightClient client) throws IOException, InterruptedException;
  }

  Server(URI address) {
    this.address = address;
    if (!Buffer.class.getModule().isOpen("java.nio", getClass().getModule())) {
      throw new BadInputException(
          "Arrow needs the Java option --add-opens=java.base/java.nio=ALL-UNNAMED; add it to Flink's env.java.opts.all");
    }
  }

  /** Those of some channels that the server has. */
  List<Channel> find(List<String> names) throws IOException, InterruptedException {
    ObjectNode arguments =
        JSON.createObjectNode()
            .put(
                "pattern",
                names.stream()
                    .map(name -> name.replaceAll("[^\\w:-]", "\\\\$0"))
                    .collect(Collectors.joining("|", "^(", ")$")))
            .put("min_rate", 0)
            .put("max_rate", 1_000_000_000);
    arguments.putNull("time").putArray("data_type");
    arguments.putArray("publisher");
    Map<String, Channel> found = new TreeMap<>();
    for (FlightEndpoint endpoint : endpoints("Find", arguments)) {
      get(
          endpoint,
          true,
          batch -> {
            for (int row = 0; row < batch.getRowCount(); row++) {
              String name = String.valueOf(batch.getVector("channel").getObject(row));
              if (names.contains(name)) {
                found.put(
                    name,
                    new Channel(
                        name,
                        ((Number) batch.getVector("sample_rate").getObject(row)).intValue(),
                        Objects.toString(batch.getVector("partition_id").getObject(row), ""),
                        batch.getVector("partition_index").getObject(row) instanceof Number index
                            ? index.longValue()
                            : -1));
              }
            }
          });
    }
    return List.copyOf(found.values());
  }

  /** Where to read some channels, from a GPS second on or else from now. */
  List<FlightEndpoint> stream(List<Channel> channels, OptionalLong from)
      throws IOException, InterruptedException {
    ObjectNode arguments = JSON.createObjectNode().putNull("start").putNull("end");
    from.ifPresent(second -> arguments.put("start", GpsTime.of(second, 0).totalNanoseconds()));
    channels.stream().map(Channel::name).forEach(arguments.putArray("channels")::add);
    return endpoints("Stream", arguments);
  }

  /** Reads an endpoint of a stream until it ends, fails or is interrupted. */
  void read(FlightEndpoint endpoint, List<Channel> channels, OptionalLong from, Block.Sink sink)
      throws IOException, InterruptedException {
    URI location = location(endpoint);
    if (location.getScheme().equals("kafka")) {
      List<String> own =
          JSON.readTree(endpoint.getTicket().getBytes())
              .path("args")
              .path("channels")
              .valueStream()
              .map(JsonNode::asText)
              .toList();
      try (BufferAllocator memory = new RootAllocator(MOST_MEMORY)) {
        KafkaEndpoint.read(
            location,
            channels.stream().filter(channel -> own.contains(channel.name())).toList(),
            from,
            memory,
            sink);
      }
      return;
    }
    get(
        endpoint,
        false,
        batch -> {
          BigIntVector times = (BigIntVector) batch.getVector("time");
          for (int row = 0; row < batch.getRowCount(); row++) {
            for (FieldVector column : batch.getFieldVectors()) {
              if (column instanceof ListVector lists) {
                sink.accept(Block.of(column.getName(), times.get(row), lists, row));
              }
            }
          }
        });
  }

  private List<FlightEndpoint> endpoints(String request, ObjectNode arguments)
      throws IOException, InterruptedException {
    byte[] command =
        JSON.writeValueAsBytes(
            JSON.createObjectNode().put("request", request).set("args", arguments));
    return call(
        address,
        client -> client.getInfo(FlightDescriptor.command(command), options(true)).getEndpoints());
  }

  private void get(FlightEndpoint endpoint, boolean brief, Reader reader)
      throws IOException, InterruptedException {
    call(
        location(endpoint),
        client -> {
          FlightStream batches = client.getStream(endpoint.getTicket(), options(brief));
          try {
            while (batches.next()) {
              reader.read(batches.getRoot());
            }
            return true;
          } finally {
            // An interrupt has done its work, and would cut the clean-up short.
            Thread.interrupted();
            AutoCloseables.closeNoChecked(batches);
          }
        });
  }

  private URI location(FlightEndpoint endpoint) {
    return endpoint.getLocations().stream()
        .map(Location::getUri)
        .findFirst()
        .filter(uri -> !uri.getScheme().equals("arrow-flight-reuse-connection"))
        .orElse(address);
  }

  @SuppressWarnings("try") // An interrupt while the client closes is passed on.
  private static <T> T call(URI server, Call<T> call) throws IOException, InterruptedException {
    try (BufferAllocator memory = new RootAllocator(MOST_MEMORY);
        FlightClient client =
            FlightClient.builder(memory, new Location(server))
                .maxInboundMessageSize(LARGEST_BYTES)
                .build()) {
      return call.on(client);
    }
  }

  /** The token is read for each call, since another program renews it. */
  private static CallOption[] options(boolean brief) throws IOException {
    List<CallOption> options = new ArrayList<>();
    if (brief) {
      options.add(CallOptions.timeout(PATIENCE_SECONDS, TimeUnit.SECONDS));
    }
    String file = System.getenv(TOKEN_FILE);
    if (file != null && !file.isEmpty()) {
      FlightCallHeaders headers = new FlightCallHeaders();
      headers.insert("authorization", "Bearer " + BearerToken.read(Path.of(file)));
      options.add(new HeaderCallOption(headers));
    }
    return options.toArray(CallOption[]::new);
  }
}
