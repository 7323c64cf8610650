package org.periastron.formats.export;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.math3.complex.Complex;
import org.periastron.formats.ligolw.DocumentWriter;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.source.Binary;

/** A significant candidate as the coinc.xml that GraceDB and BAYESTAR read. */
final class CoincXml {
  /** In a folder named by the id. */
  static final String NAME = "coinc.xml";

  /** BAYESTAR sums over the samples, so they must be closer than a loud signal's timing error. */
  private static final int SNR_RATE = 8192;

  /**
   * Either side of a trigger: 40 ms. The Earth is 43 ms across, and BAYESTAR works from near its
   * middle.
   */
  private static final int SNR_REACH = 328;

  /**
   * The power given to a frequency that was removed. Readers take its logarithm, so 0 will not do.
   */
  private static final double DEAF = 1;

  private static final String PROCESS_ID = "process:process_id";
  private static final String COINC_ID = "coinc_event:coinc_event_id";

  /** Every standard column is there, since readers ask for them by name. */
  private static final String SNGL_INSPIRAL =
      """
      lstring ifo search channel
      int_4s end_time end_time_ns impulse_time impulse_time_ns chisq_dof bank_chisq_dof cont_chisq_dof
      real_8 end_time_gmst template_duration event_duration sigmasq
      real_4 snr coa_phase chisq bank_chisq cont_chisq rsqveto_duration amplitude eff_distance f_final
        mass1 mass2 mchirp mtotal eta spin1x spin1y spin1z spin2x spin2y spin2z kappa chi beta
        tau0 tau2 tau3 tau4 tau5 ttotal psi0 psi3 alpha alpha1 alpha2 alpha3 alpha4 alpha5 alpha6
        Gamma0 Gamma1 Gamma2 Gamma3 Gamma4 Gamma5 Gamma6 Gamma7 Gamma8 Gamma9
      int_8s process:process_id event_id
      """;

  private final Candidate candidate;
  private final List<FollowUp.Detector> detectors;
  private final String triggered;
  private final String observing;

  private CoincXml(Candidate candidate) {
    this.candidate = candidate;
    detectors =
        candidate.followUp().detectors().stream()
            .sorted(Comparator.comparing(FollowUp.Detector::name))
            .toList();
    triggered =
        candidate.triggers().stream().map(Trigger::detector).collect(Collectors.joining(","));
    observing = detectors.stream().map(FollowUp.Detector::name).collect(Collectors.joining(","));
  }

  static byte[] of(Candidate candidate) {
    CoincXml coinc = new CoincXml(candidate);
    return DocumentWriter.document(
        document -> {
          coinc.writeProcesses(document);
          coinc.writeCoincidence(document);
          document.table("sngl_inspiral", SNGL_INSPIRAL, coinc.rows(coinc::single));
          coinc.writeSnrSeries(document);
          document.group("psd", coinc::writeSpectra);
          document.group("periastron", coinc::writeEccentricity);
        });
  }

  /**
   * BAYESTAR looks the sign of the phase up by the coincidence's program, and refuses one that it
   * does not know.
   */
  private void writeProcesses(DocumentWriter document) throws XMLStreamException {
    document.table(
        "process",
        "lstring program version cvs_repository comment node username domain ifos int_4s cvs_entry_time is_online unix_procid start_time end_time jobid int_8s process_id",
        List.of(
            Map.of("program", "periastron", "ifos", observing, "process_id", 0),
            Map.of(
                "program",
                "pycbc",
                "comment",
                "PyCBC was not run. This row only names the phase convention of Periastron's results.",
                "process_id",
                1)));
    // This tells BAYESTAR that the spectra are in the file itself, by a path that no other
    // candidate has.
    document.table(
        "process_params",
        "lstring program param type value int_8s " + PROCESS_ID,
        List.of(
            Map.of(
                "program",
                "periastron",
                "param",
                "--reference-psd",
                "type",
                "lstring",
                "value",
                "../" + candidate.id() + "/" + NAME,
                PROCESS_ID,
                0)));
  }

  private void writeCoincidence(DocumentWriter document) throws XMLStreamException {
    document.table(
        "coinc_definer",
        "lstring search description int_4u search_coinc_type int_8s coinc_def_id",
        List.of(
            Map.of(
                "search",
                "inspiral",
                "description",
                "sngl_inspiral<-->sngl_inspiral coincidences",
                "search_coinc_type",
                0,
                "coinc_def_id",
                0)));
    document.table(
        "time_slide",
        "lstring instrument real_8 offset int_8s time_slide_id " + PROCESS_ID,
        rows(
            i ->
                Map.of(
                    "instrument",
                    detectors.get(i).name(),
                    "offset",
                    0,
                    "time_slide_id",
                    0,
                    PROCESS_ID,
                    0)));
    document.table(
        "coinc_event",
        "lstring instruments int_4u nevents real_8 likelihood int_8s coinc_event_id coinc_definer:coinc_def_id time_slide:time_slide_id "
            + PROCESS_ID,
        List.of(
            Map.of(
                "instruments",
                observing,
                "nevents",
                detectors.size(),
                "likelihood",
                candidate.rankingStatistic(),
                "coinc_event_id",
                0,
                "coinc_definer:coinc_def_id",
                0,
                "time_slide:time_slide_id",
                0,
                PROCESS_ID,
                1)));
    document.table(
        "coinc_event_map",
        "char_v table_name int_8s event_id " + COINC_ID,
        rows(i -> Map.of("table_name", "sngl_inspiral", "event_id", i, COINC_ID, 0)));
    Binary binary = candidate.template().binary();
    Map<String, Object> inspiral = timed(candidate.time());
    inspiral.putAll(
        Map.of(
            "ifos",
            triggered,
            "mass",
            binary.totalMass(),
            "mchirp",
            binary.chirpMass(),
            "snr",
            candidate.networkSnr(),
            COINC_ID,
            0));
    Optional.ofNullable(candidate.farHertz())
        .ifPresent(far -> inspiral.putAll(Map.of("combined_far", far, "false_alarm_rate", far)));
    document.table(
        "coinc_inspiral",
        "lstring ifos int_4s end_time end_time_ns real_8 mass mchirp minimum_duration snr false_alarm_rate combined_far int_8s "
            + COINC_ID,
        List.of(inspiral));
  }

  /**
   * A detector with no trigger has a row too, with no SNR, so that its series counts on the sky.
   */
  private Map<String, ?> single(int index) {
    Binary binary = candidate.template().binary();
    Map<String, Object> row = timed(timeIn(index));
    row.putAll(
        Map.of(
            "ifo",
            detectors.get(index).name(),
            "search",
            "periastron",
            "event_id",
            index,
            PROCESS_ID,
            0));
    row.putAll(
        Map.of(
            "mass1",
            binary.mass1(),
            "mass2",
            binary.mass2(),
            "mtotal",
            binary.totalMass(),
            "mchirp",
            binary.chirpMass(),
            "eta",
            binary.symmetricMassRatio()));
    row.putAll(
        Map.of(
            "spin1x",
            0,
            "spin1y",
            0,
            "spin1z",
            binary.spin1z(),
            "spin2x",
            0,
            "spin2y",
            0,
            "spin2z",
            binary.spin2z()));
    lastFrequency().ifPresent(hertz -> row.put("f_final", hertz));
    triggerIn(index)
        .ifPresent(
            trigger -> {
              row.putAll(
                  Map.of(
                      "snr",
                      trigger.snr(),
                      "coa_phase",
                      trigger.phase(),
                      "chisq",
                      trigger.reducedChisq(),
                      "chisq_dof",
                      trigger.chisqDof()));
              if (trigger.sigmaSquared() > 0) {
                row.putAll(
                    Map.of(
                        "sigmasq",
                        trigger.sigmaSquared(),
                        "eff_distance",
                        Math.sqrt(trigger.sigmaSquared()) / trigger.snr()));
              }
            });
    return row;
  }

  private void writeSnrSeries(DocumentWriter document) throws XMLStreamException {
    for (int index = 0; index < detectors.size(); index++) {
      int id = index;
      GpsTime start = timeIn(id).plus((double) -SNR_REACH / SNR_RATE);
      List<Complex> snr =
          IntStream.rangeClosed(0, 2 * SNR_REACH)
              .mapToObj(n -> detectors.get(id).snrAt(start.plus((double) n / SNR_RATE)))
              .toList();
      document.group(
          "COMPLEX8TimeSeries",
          series -> {
            series.timeSeries(
                "snr",
                start,
                1.0 / SNR_RATE,
                snr.stream().mapToDouble(Complex::getReal).toArray(),
                snr.stream().mapToDouble(Complex::getImaginary).toArray());
            series.parameter("event_id", "int_8s", id);
          });
    }
  }

  private void writeSpectra(DocumentWriter document) throws XMLStreamException {
    for (FollowUp.Detector detector : detectors) {
      double[] power =
          IntStream.range(0, detector.spectrum().length)
              .mapToDouble(bin -> detector.spectrum()[bin])
              .map(amplitude -> amplitude > 0 ? amplitude * amplitude : DEAF)
              .toArray();
      document.group(
          "REAL8FrequencySeries",
          series -> {
            series.frequencySeries("psd", "s", candidate.time(), FollowUp.SPECTRUM_SPACING, power);
            series.parameter("instrument", "lstring", detector.name());
          });
    }
  }

  /** The standard tables have no columns for these. */
  private void writeEccentricity(DocumentWriter document) throws XMLStreamException {
    document.parameter("candidate_id", "lstring", candidate.id());
    document.parameter("revision", "int_4s", candidate.revision());
    document.parameter("far_is_upper_limit", "int_4s", candidate.farIsUpperLimit() ? 1 : 0);
    if (candidate.isSingle()) {
      document.parameter("far_is_extrapolated", "int_4s", 1);
    }
    if (candidate.isWarning()) {
      document.parameter("seconds_before_merger", "real_8", candidate.secondsBeforeMerger());
    }
    if (candidate.firstWarning() != null) {
      document.parameter("first_warning", "lstring", candidate.firstWarning());
    }
    document.parameter("template_id", "int_4s", candidate.template().id());
    document.parameter("eccentricity", "real_8", candidate.template().eccentricity());
    document.parameter("f_ref", "real_8", candidate.template().referenceFrequency());
    document.parameter("mean_anomaly", "real_8", loudest().meanAnomaly());
  }

  /**
   * Where the dominant harmonic of an inspiral or a warning stops. BAYESTAR ends its own template
   * there. A track that goes far past the last stable orbit ends in a merger, and has no such
   * place.
   */
  private Optional<Float> lastFrequency() {
    double lastStable =
        1 / (Math.PI * Math.pow(6, 1.5) * candidate.template().binary().totalMassSeconds());
    return candidate.followUp().tracks().stream()
        .filter(track -> track.j() == 2 && track.hertz().length > 0)
        .map(track -> track.hertz()[track.hertz().length - 1])
        .filter(hertz -> hertz < 1.75 * lastStable)
        .findFirst();
  }

  private List<Map<String, ?>> rows(IntFunction<Map<String, ?>> row) {
    return IntStream.range(0, detectors.size()).mapToObj(row).toList();
  }

  private Optional<Trigger> triggerIn(int index) {
    return candidate.triggers().stream()
        .filter(trigger -> trigger.detector().equals(detectors.get(index).name()))
        .findFirst();
  }

  private GpsTime timeIn(int index) {
    return triggerIn(index).orElse(loudest()).time();
  }

  private Trigger loudest() {
    return Collections.min(candidate.triggers(), Trigger.LOUDEST_FIRST);
  }

  private static Map<String, Object> timed(GpsTime time) {
    return new HashMap<>(Map.of("end_time", time.seconds(), "end_time_ns", time.nanoseconds()));
  }
}
