package org.periastron.formats.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class CandidateMessagesTest {
  private static final Template TEMPLATE = new Template(7, Binary.withoutSpin(9, 7), 0.2);
  private static final GpsTime TIME = GpsTime.of(1_400_000_000, 500_000_000);
  private static final List<Trigger> TRIGGERS =
      List.of(
          new Trigger("H1", TIME.plus(0.004), TEMPLATE, 12, 1, 11, 2, 2, 44, 900, 3e6),
          new Trigger("L1", TIME, TEMPLATE, 5, 0));
  private static final FollowUp FOLLOW_UP =
      new FollowUp(
          List.of(
              new FollowUp.Detector(
                  "H1",
                  TIME,
                  new float[] {1, 0.1f},
                  new float[] {3, -4},
                  new float[] {0, 4.2e-24f},
                  TIME,
                  new float[] {1, -2})),
          List.of(new FollowUp.Track(2, new float[] {-1, 0}, new float[] {20, 200})));

  @Test
  void aCandidateHasTheFieldsOfTheContract() throws IOException {
    JsonNode json =
        new ObjectMapper()
            .readTree(
                CandidateMessages.encode(
                    new Candidate(TRIGGERS, 50, null, false, 0, FollowUp.NONE)));

    assertThat(json.fieldNames())
        .toIterable()
        .containsExactly(
            "schema_version",
            "id",
            "gps_seconds",
            "gps_nanoseconds",
            "network_snr",
            "ranking_statistic",
            "far_hz",
            "far_is_upper_limit",
            "revision",
            "triggers");
    assertThat(json.get("far_hz").isNull()).isTrue();
    assertThat(json.get("network_snr").asDouble()).isEqualTo(13);
    assertThat(json.get("gps_nanoseconds").asInt()).isEqualTo(500_000_000);
    assertThat(json.at("/triggers/0").fieldNames())
        .toIterable()
        .contains("snr_dominant", "mean_anomaly", "reduced_chisq", "reweighted_snr");
  }

  @Test
  void aSignificantCandidateComesBackWhole() {
    Candidate candidate = new Candidate(TRIGGERS, 50, 1e-7, true, 1, FOLLOW_UP);

    String message = CandidateMessages.encode(candidate);

    // 1 and -2 as little-endian float32.
    assertThat(message).contains("\"AACAPwAAAMA=\"");
    assertThat(CandidateMessages.candidate(message))
        .usingRecursiveComparison()
        .isEqualTo(candidate);
  }

  @Test
  void theBackgroundComesBackWhole() {
    BackgroundCurve curve =
        new BackgroundCurve(TIME, 30, 9000, List.of(new BackgroundCurve.Point(15.5, 1)), 3, true);

    assertThat(CandidateMessages.background(CandidateMessages.encode(curve))).isEqualTo(curve);
  }

  @Test
  void aDamagedMessageIsReadOrRefusedClearly() {
    String message =
        CandidateMessages.encode(new Candidate(TRIGGERS, 50, 1e-7, true, 1, FOLLOW_UP));
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      StringBuilder damaged = new StringBuilder(message);
      int at = random.nextInt(message.length());
      damaged.replace(
          at,
          at + random.nextInt(4),
          List.of("", "-", "null", "e999", "]", "\"").get(random.nextInt(6)));
      Throwable problem = catchThrowable(() -> CandidateMessages.candidate(damaged.toString()));
      if (problem != null) {
        refused++;
        assertThat(problem).as("%s", damaged).isInstanceOf(IllegalArgumentException.class);
      }
    }
    assertThat(refused).isGreaterThan(1500);
  }
}
