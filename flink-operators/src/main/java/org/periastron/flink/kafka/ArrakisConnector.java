package org.periastron.flink.kafka;

import java.net.URI;
import java.util.ServiceLoader;
import org.apache.flink.api.connector.source.Source;
import org.periastron.formats.BadInputException;
import org.periastron.formats.strain.StrainSelection;

/**
 * Reads an Arrakis server. The module arrakis provides it as a service, so that no other jar needs
 * Arrow. It is not a supported interface.
 */
public interface ArrakisConnector {
  /**
   * The connector on the class path.
   *
   * @throws BadInputException if there is none
   */
  static ArrakisConnector find() {
    return ServiceLoader.load(ArrakisConnector.class, ArrakisConnector.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "this jar cannot read Arrakis; run periastron-arrakis-job.jar in its place"));
  }

  /**
   * A source of each detector's {@code ChannelSecond}s, with the GPS second as their offset.
   *
   * @throws BadInputException if the server does not answer, or lacks a channel
   */
  Source<KafkaRecord, ?, ?> source(URI server, StrainSelection selection);
}
