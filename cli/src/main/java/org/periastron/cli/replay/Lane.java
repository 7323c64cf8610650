package org.periastron.cli.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.StrainMessages;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.strain.RawSecond;

/** One detector's way from its files to messages of whitened strain. */
final class Lane {
  private final DetectorStrain strain;
  private final Conditioner conditioner;
  private final List<ProducerRecord<String, byte[]>> ready = new ArrayList<>();

  Lane(
      DetectorStrain strain,
      ConditioningSettings settings,
      StrainTally tally,
      KafkaSettings kafka) {
    this.strain = strain;
    conditioner =
        new Conditioner(
            strain.detector(),
            settings,
            segment -> {
              tally.add(segment);
              ready.add(
                  new ProducerRecord<>(
                      kafka.strainTopic(), segment.detector(), StrainMessages.encode(segment)));
            });
  }

  /** Reads a GPS second, and returns the work of conditioning it. */
  Runnable read(long second) {
    Optional<RawSecond> raw = strain.second(second);
    return () -> {
      if (raw.isPresent()) {
        conditioner.accept(raw.get());
        if (second + 1 == strain.stopSecond()) {
          conditioner.finish();
        }
      } else if (second < strain.stopSecond()) {
        conditioner.miss(second);
      }
    };
  }

  /** Sends what has been conditioned. */
  void sendTo(Publisher publisher) {
    ready.forEach(publisher::publish);
    ready.clear();
  }
}
