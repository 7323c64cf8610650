package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.flink.job.JobMain;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.table.CsvBank;

/** Which topics are made, and how long they keep their results. */
@ExtendWith(SharedBroker.class)
@Timeout(100)
class TopicsIT {
  @Test
  void candidatesLastOrTheirExpiryIsAnnounced(SharedBroker.Broker broker) throws Exception {
    KafkaSettings kafka = new KafkaSettings(broker.address(), "lasting.");
    Topics.createOnly(kafka, List.of(kafka.backgroundTopic()));
    Topics.create(kafka);
    new Results(kafka).close();

    assertThat(Topics.expiry(kafka))
        .hasValueSatisfying(note -> assertThat(note).contains("from lasting.background;"));
  }

  @Test
  void aMistypedNameMakesNoTopic(SharedBroker.Broker broker, @TempDir Path folder)
      throws Exception {
    KafkaSettings kafka = new KafkaSettings(broker.address(), "typed.");
    Topics.create(kafka, List.of("Live_H1"));
    CsvBank.write(folder.resolve("bank.csv"), Jobs.BANK);

    assertThatThrownBy(
            () ->
                JobMain.main(
                    Run.words(
                        broker.flags(),
                        "--bank",
                        folder.resolve("bank.csv"),
                        "--topic-prefix",
                        "typed.",
                        "--lldd",
                        "H1=Life_H1")))
        .hasMessageContaining("did you mean Live_H1?");
    Run watch = Run.of("watch", broker.flags(), "--topic-prefix", "tpyed.");

    assertThat(watch.status()).isEqualTo(2);
    assertThat(watch.err()).contains("did you mean typed.triggers?");
    assertThat(Topics.require(kafka, List.of()))
        .noneMatch(topic -> topic.matches("Life_H1|tpyed.*"));
  }
}
