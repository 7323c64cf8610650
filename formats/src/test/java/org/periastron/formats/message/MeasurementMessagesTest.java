package org.periastron.formats.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.measurement.Method;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.sampling.Priors;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.WaveformModel;

class MeasurementMessagesTest {
  private static final Path SAMPLE = Path.of("src/test/resources/measurement.json");

  @Test
  void theSampleIsReadAndWrittenAgainAsItIs() throws IOException {
    String text = Files.readString(SAMPLE);

    Measurement measurement = MeasurementMessages.measurement(text);

    assertThat(MeasurementMessages.indented(measurement)).isEqualTo(text.strip());
    assertThat(MeasurementMessages.encode(measurement)).hasLineCount(1);
    assertThat(Objects.requireNonNull(measurement.estimate()).of(Quantity.CHIRP_MASS).median())
        .isBetween(20.0, 40.0);
  }

  @Test
  void aMeasurementWithNoSignalHasNoInterval() {
    WaveformModel model = WaveformModel.ECCENTRIC_IMR;
    Measurement none =
        new Measurement(
            "A",
            GpsTime.of(7, 1),
            List.of("H1"),
            Method.usual(model, 20),
            Priors.around(9, model),
            -2,
            null,
            List.of("Why."));

    String message = MeasurementMessages.encode(none);

    assertThat(message).doesNotContain("median", "Infinity");
    assertThat(MeasurementMessages.measurement(message)).isEqualTo(none);
  }

  @Test
  void aMessageThatLacksAnyFieldIsRefusedByItsName() throws IOException {
    ObjectNode whole = (ObjectNode) new ObjectMapper().readTree(SAMPLE.toFile());

    // This one repeats the best fit's, for people, and is not read.
    whole.remove("network_snr");

    whole
        .fieldNames()
        .forEachRemaining(
            name ->
                assertThatThrownBy(
                        () ->
                            MeasurementMessages.measurement(
                                whole.deepCopy().without(name).toString()))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(name));
  }
}
