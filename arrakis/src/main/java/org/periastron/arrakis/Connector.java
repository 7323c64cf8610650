package org.periastron.arrakis;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.arrow.flight.FlightRuntimeException;
import org.apache.flink.api.connector.source.Source;
import org.periastron.flink.kafka.ArrakisConnector;
import org.periastron.flink.kafka.KafkaRecord;
import org.periastron.formats.BadInputException;
import org.periastron.formats.strain.QualityRule;
import org.periastron.formats.strain.StrainSelection;

/** Chooses each detector's channels, and checks that the server has the channels that are named. */
public final class Connector implements ArrakisConnector {
  @Override
  public Source<KafkaRecord, ?, ?> source(URI server, StrainSelection selection) {
    Map<String, List<String>> channels = new TreeMap<>();
    List<String> named = new ArrayList<>();
    for (String strain : selection.channels()) {
      String detector = StrainSelection.detectorOf(strain);
      List<String> own =
          Stream.concat(
                  Stream.of(strain),
                  Stream.of(selection.requiredBits(), selection.vetoBits())
                      .flatMap(bits -> bits.entrySet().stream())
                      .filter(
                          bits -> bits.getValue() != 0 && bits.getKey().startsWith(detector + ":"))
                      .map(Map.Entry::getKey))
              .toList();
      named.addAll(own);
      channels.put(
          detector,
          Stream.concat(own.stream(), QualityRule.usualChannels(detector).stream())
              .distinct()
              .toList());
    }
    require(server, named);
    return new ArrakisSource(server, channels);
  }

  private static void require(URI server, List<String> named) {
    try {
      List<String> absent = new ArrayList<>(named);
      absent.removeAll(new Server(server).find(named).stream().map(Channel::name).toList());
      if (!absent.isEmpty()) {
        throw new BadInputException(
            "Arrakis at " + server + " has no channel " + String.join(", ", absent));
      }
    } catch (IOException | FlightRuntimeException | IllegalArgumentException problem) {
      throw new BadInputException(
          "Arrakis at " + server + " cannot be used: " + problem.getMessage(), problem);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }
}
