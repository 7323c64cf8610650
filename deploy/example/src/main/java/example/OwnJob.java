package example;

import java.nio.file.Path;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.periastron.flink.EccentricSearch;
import org.periastron.flink.SearchStreams;
import org.periastron.flink.kafka.KafkaResults;
import org.periastron.flink.kafka.KafkaStrain;
import org.periastron.formats.bank.BankFile;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;

/** The search inside another job. Its arguments are Kafka's HOST:PORT and a bank file. */
public final class OwnJob {
  private OwnJob() {}

  public static void main(String[] args) throws Exception {
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    KafkaSettings kafka = new KafkaSettings(args[0], "");
    List<Template> bank = BankFile.read(Path.of(args[1]), System.err::println);
    SearchSettings settings = SearchSettings.defaults().withDetectors(List.of("H1", "L1"));

    DataStream<StrainSegment> strain = KafkaStrain.source(env, kafka);
    SearchStreams found =
        EccentricSearch.builder().bank(bank).settings(settings).build().applyTo(strain);
    found.triggers().filter(trigger -> trigger.reweightedSnr() > 8).print();
    found.candidates().sinkTo(KafkaResults.candidates(kafka));
    env.execute("My search");
  }
}
