package org.periastron.formats.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.formats.Damage;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class MessagesTest {
  private static final StrainSegment SEGMENT =
      StrainSegment.data(
          "H1",
          1_400_000_000L * 2048 + 3,
          new float[] {1, -2, 0.5f},
          List.of(new Span(0, 1)),
          List.of(new Span(2, 3)),
          new AmplitudeSpectrum(512, new float[] {0, 1e-23f, 2e-23f}));

  @Test
  void avroItselfReadsASegmentByThePublishedSchema() throws IOException {
    GenericRecord record = generic(SEGMENT);

    assertThat(record.get("schema_version")).isEqualTo(1);
    assertThat(record.get("kind")).hasToString("DATA");
    assertThat(record.get("gps_seconds")).isEqualTo(1_400_000_000L);
    assertThat(record.get("gps_nanoseconds")).isEqualTo(1_464_844);
    assertThat(((ByteBuffer) record.get("samples")).order(ByteOrder.LITTLE_ENDIAN).getFloat(4))
        .isEqualTo(-2);
    assertThat(record.get("gated")).hasToString("[{\"from\": 2, \"to\": 3}]");
    assertThat(((GenericRecord) record.get("spectrum")).get("spacing_hz")).isEqualTo(512.0);
  }

  @Test
  void whatAvroWritesInBlocksIsReadBack() throws IOException {
    for (StrainSegment segment :
        List.of(SEGMENT, StrainSegment.gap("L1", 2048, 1L << 33), StrainSegment.end("V1", 4096))) {
      assertThat(StrainMessages.decode(bytes(generic(segment))))
          .usingRecursiveComparison()
          .isEqualTo(segment);
    }
  }

  @ParameterizedTest
  @CsvSource({"schema_version, 2", "sample_rate, 4096", "gps_nanoseconds, 244141"})
  void aMessageThatCannotBeSearchedIsRefusedWithItsField(String field, int value)
      throws IOException {
    GenericRecord record = generic(SEGMENT);
    record.put(field, value);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> StrainMessages.decode(bytes(record)))
        .withMessageStartingWith(field + " is " + value);
  }

  @Test
  void damageGivesASegmentOrAReason() {
    Damage.assertHandled(
        StrainMessages.encode(SEGMENT),
        20_000,
        IllegalArgumentException.class,
        StrainMessages::decode);
  }

  @Test
  void aTriggerIsOneLineOfJson() {
    Trigger trigger =
        new Trigger(
            "L1",
            GpsTime.of(1000, 250_000_001),
            new Template(7, new Binary(3, 2, 0.1, -0.2), 0.3),
            8.5,
            -1.25);
    String line =
        """
        {"schema_version":1,"id":"L1-7-2048512","detector":"L1","gps_seconds":1000,\
        "gps_nanoseconds":250000001,"template_id":7,"mass1":3.0,"mass2":2.0,"spin1z":0.1,\
        "spin2z":-0.2,"eccentricity":0.3,"f_ref":20.0,"snr":8.5,"phase":-1.25}""";

    String added =
        """
        ,"snr_dominant":8.5,"mean_anomaly":0.0,"reduced_chisq":1.0,"chisq_dof":0,\
        "reweighted_snr":8.5,"trials_hz":1.0,"sigmasq":0.0}""";

    assertThat(ResultMessages.encode(trigger)).isEqualTo(line.replace("}", added));
    assertThat(ResultMessages.trigger(line)).isEqualTo(trigger);
  }

  @Test
  void aPhaseMakesItVersionTwoWhoseSchemaReadsVersionOneToo() throws IOException {
    float[] phases = {0, -3, 3};
    StrainSegment causal =
        StrainSegment.data(
            "H1",
            0,
            new float[2],
            List.of(),
            List.of(),
            new AmplitudeSpectrum(512, new float[] {1, 1, 1}, phases));
    Schema second = schema("strain-segment-2.avsc");

    GenericRecord record = read(causal, second, second);

    assertThat(record.get("schema_version")).isEqualTo(2);
    assertThat(((ByteBuffer) record.get("phase")).order(ByteOrder.LITTLE_ENDIAN).getFloat(4))
        .isEqualTo(-3);
    AmplitudeSpectrum spectrum = StrainMessages.decode(bytes(record)).spectrum().orElseThrow();
    assertThat(spectrum.phases()).isEqualTo(phases);
    assertThat(spectrum.phase(768)).isCloseTo(-Math.PI, within(1e-6));
    assertThat(
            ((ByteBuffer) read(SEGMENT, schema("strain-segment.avsc"), second).get("phase"))
                .hasRemaining())
        .isFalse();
    record.put("phase", ByteBuffer.allocate(8));
    assertThatThrownBy(() -> StrainMessages.decode(bytes(record)))
        .hasMessageContaining("the number of phases is 2");
  }

  private static GenericRecord generic(StrainSegment segment) throws IOException {
    return read(segment, schema("strain-segment.avsc"), schema("strain-segment.avsc"));
  }

  private static GenericRecord read(StrainSegment segment, Schema written, Schema wanted)
      throws IOException {
    return new GenericDatumReader<GenericRecord>(written, wanted)
        .read(null, DecoderFactory.get().binaryDecoder(StrainMessages.encode(segment), null));
  }

  private static Schema schema(String name) throws IOException {
    try (InputStream schema = StrainMessages.class.getResourceAsStream(name)) {
      return new Schema.Parser().parse(schema);
    }
  }

  private static byte[] bytes(GenericRecord record) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder encoder = EncoderFactory.get().blockingBinaryEncoder(bytes, null);
    new GenericDatumWriter<GenericRecord>(record.getSchema()).write(record, encoder);
    encoder.flush();
    return bytes.toByteArray();
  }
}
